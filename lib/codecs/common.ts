// The options that most codecs share, and the tables that they compile to.
import { WHITESPACE } from '../base/ascii.js';
import { optionError } from '../base/misuse.js';
import { asciiString, type Checks, flag, oneOf, wholeNumber } from '../base/options.js';
import { MAX_MARK_LENGTH, Meaning, Mode, type Wrap } from '../base/plans.js';
import { asciiCodes } from '../base/text.js';

/**
 * What a decoder accepts.
 * - `strict`: only the one spelling of each value.
 * - `normal`: what people save and paste, such as whitespace, either case and missing padding.
 * - `lenient`: what mail clients read. Bad data never throws.
 */
export type DecodingMode = 'strict' | 'normal' | 'lenient';

/** The options of every codec. */
export interface CommonOptions {
  /** What the decoder accepts. The default is `'normal'`, or `'lenient'` for `qp` and `base64Mime`. */
  mode?: DecodingMode | undefined;
  /** What ends a line: 1 to 16 ASCII characters. The default is `'\n'`, or `'\r\n'` for `qp` and `base64Mime`. */
  newline?: string | undefined;
}

/** The options of the codecs whose text can be cut into lines anywhere. */
export interface LineOptions extends CommonOptions {
  /** Characters in a line, or 0 for no wrapping. The default is 0, or 76 for `base64Mime`. */
  lineLength?: number | undefined;
  /** Ends output that is not empty with `newline`. The default is `false`. */
  finalNewline?: boolean | undefined;
}

export const commonChecks: Checks<CommonOptions> = {
  mode: oneOf('normal', 'strict', 'lenient'),
  newline: asciiString(1, MAX_MARK_LENGTH),
};

export const lineChecks: Checks<LineOptions> = { ...commonChecks, lineLength: wholeNumber(0), finalNewline: flag };

export const NO_WRAP: Wrap = { width: 0, mark: new Uint8Array(0) };

export function modeOf({ mode }: CommonOptions): Mode {
  return mode === 'strict' ? Mode.Strict : mode === 'lenient' ? Mode.Lenient : Mode.Normal;
}

export function linesOf({ lineLength = 0, newline = '\n' }: LineOptions): Wrap {
  return { width: lineLength, mark: asciiCodes(newline) };
}

/** A decoder's table before the digits go in: what the mode skips, and what it refuses. */
export function emptyValues(mode: Mode): Uint8Array {
  const values = new Uint8Array(256).fill(mode === Mode.Lenient ? Meaning.Skip : Meaning.Invalid);
  if (mode === Mode.Normal) for (const byte of WHITESPACE) values[byte] = Meaning.Skip;
  return values;
}

/** Lets a decoder read the line ends that the same options write. Call it when the table is otherwise complete. */
export function skipNewline(values: Uint8Array, options: LineOptions): void {
  if (!options.lineLength && !options.finalNewline) return;
  for (const byte of linesOf(options).mark) {
    if (values[byte] === Meaning.Separator || values[byte] === Meaning.Skip || values[byte] === Meaning.Invalid) {
      if (options.mode !== 'strict') values[byte] = Meaning.Skip;
    } else {
      throw optionError(RangeError, 'newline', 'free of the characters of the encoding, to decode', options.newline);
    }
  }
}

/** Checks an alphabet that is given as its characters. */
export function checkAlphabet(name: string, value: unknown, names: readonly string[], size: number): void {
  const wanted = `${names.map((choice) => `'${choice}'`).join(', ')} or ${size} distinct visible ASCII characters`;
  if (typeof value !== 'string') throw optionError(TypeError, name, wanted, value);
  if (names.includes(value)) return;
  if (value.length !== size || new Set(value).size !== size || /[^!-~]/.test(value)) {
    throw optionError(RangeError, name, wanted, value);
  }
}

/**
 * The remedy that is left when no option of the format's own would help. Even normal mode has a risk: it reads the
 * `Basic` of `Basic Y2F0` as digits, and takes a text that was cut for one without padding.
 */
export function modeRemedy(mode: Mode, normalAccepts: boolean): string {
  if (mode === Mode.Strict && normalAccepts) {
    return "mode: 'normal' accepts it, but may give wrong bytes if the text is cut or holds other words";
  }
  return "mode: 'lenient' reads past it, but may give wrong bytes";
}

export const DATA_URL_HEAD = /^data:/i;
/** A decoder stops at the first dash, and a chunk may end before the word that would settle it. */
export const PEM_HEAD = /^(-----B|-{1,5}$)/;

/** An envelope's own letters would be read as digits, so no option helps. */
export function envelopeRemedy(head: string): string | undefined {
  if (DATA_URL_HEAD.test(head)) return 'this looks like a data: URL, which dataUrl.decode() reads';
  return PEM_HEAD.test(head) ? 'this looks like PEM, which pem.decode() reads' : undefined;
}

/** The start of a JSON object in base64, or of the header that carries a token. */
export const JWT_HEAD = /^(e[yw]|Bearer)/;

/** Lenient mode would read the `3D` of `%3D` and the `n` of `\n` as digits, so the escapes have to be undone. */
export function escapeRemedy(character: string): string | undefined {
  if (character === '%')
    return 'if the text has URL escapes such as %3D, undo them first with decodeURIComponent(text)';
  if (character === '"') return 'if the text is a JSON string, read it first with JSON.parse(text)';
  return character === '\\'
    ? `if the text has JSON escapes such as \\n, undo them first with JSON.parse('"' + text + '"')`
    : undefined;
}
