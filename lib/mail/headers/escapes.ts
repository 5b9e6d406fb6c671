// The escapes of header words (=XX) and of parameters (%XX).

/** What each byte is written as: itself if it matches `literal`, else `mark` and two hex digits. */
export function escapeTable(mark: string, literal: RegExp): string[] {
  return Array.from({ length: 256 }, (_, byte) => {
    const character = String.fromCharCode(byte);
    return literal.test(character) ? character : mark + byte.toString(16).toUpperCase().padStart(2, '0');
  });
}

export function escapeBytes(bytes: Uint8Array, table: readonly string[]): string {
  let text = '';
  for (const byte of bytes) text += table[byte];
  return text;
}
