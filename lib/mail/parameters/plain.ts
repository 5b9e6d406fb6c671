// Most headers are just what the standard asks for, in its simplest form. They need none of the reader's guesses.

const VALUE = /[ \t\r\n]*([\w.+-]+(?:\/[\w.+-]+)?)[ \t]*/y;
/** A name with no section, and a value with no escape or fold. */
const PARAMETER = /;[ \t\r\n]*([A-Za-z][\w.-]*)=(?:"([^"\\\r\n]*)"|([\w.+/-]+))[ \t]*/y;
const END = /;?[ \t\r\n]*$/y;

/** What a Content-Type or Content-Disposition header says. */
export interface ContentHeader {
  /** The media type or the disposition, in lower case and without comments. It is empty if the header has none. */
  value: string;
  /** As `decodeParameters` gives them. */
  parameters: Record<string, string>;
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Gives nothing for a header that is not plain. */
export function readPlainHeader(text: string): ContentHeader | undefined {
  const value = matchAt(VALUE, text, 0);
  if (!value || text.includes('=?')) return undefined;
  const parameters: Record<string, string> = {};
  for (let at = VALUE.lastIndex; at < text.length; at = PARAMETER.lastIndex) {
    const match = matchAt(PARAMETER, text, at);
    if (!match && !matchAt(END, text, at)) return undefined;
    if (!match) break;
    const name = match[1].toLowerCase();
    if (!Object.hasOwn(parameters, name)) parameters[name] = match[2] ?? match[3];
  }
  return { value: value[1].toLowerCase(), parameters };
}
