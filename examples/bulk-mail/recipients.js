import { readFileSync } from 'node:fs';
import parseAddresses from 'nodemailer/lib/addressparser';

const UTF_16 = { fffe: 'utf-16le', feff: 'utf-16be' };

/** A code page cannot be told from the bytes, and a wrong guess would go out in every greeting. */
function readText(path) {
  const bytes = readFileSync(path);
  try {
    const text = new TextDecoder(UTF_16[bytes.toString('hex', 0, 2)] ?? 'utf-8', { fatal: true }).decode(bytes);
    if (!text.includes('\0')) return text;
  } catch {}
  throw new Error(`${path} is neither UTF-8 nor UTF-16 with a byte-order mark; save it as UTF-8`);
}

/** A `{ line, text, to }` for each line that is not empty. `to` is missing unless the line holds just one address. */
export function readRecipients(path) {
  return readText(path)
    .split(/\r\n?|\n/)
    .map((text, index) => {
      const found = parseAddresses(text.trim());
      return { line: index + 1, text: text.trim(), to: found.length === 1 && found[0].address ? found[0] : undefined };
    })
    .filter(({ text }) => text !== '');
}
