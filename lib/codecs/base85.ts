import { ASCII85, RFC_1924, Z85 } from '../base/alphabets.js';
import { TILDE, WHITESPACE } from '../base/ascii.js';
import { Status } from '../base/coder.js';
import { FormatError, IncompleteError, InvalidCharacterError } from '../base/errors.js';
import { optionError } from '../base/misuse.js';
import { flag, oneOf } from '../base/options.js';
import { Meaning, Mode, wrappedLength } from '../base/plans.js';
import { asciiCodes } from '../base/text.js';
import { type Faults, type Recipe, Sizing } from '../driver/recipe.js';
import { Base85Decoder, type Base85DecoderPlan, Base85Encoder, type Base85EncoderPlan } from '../fallback/base85.js';
import { type BuiltInCodec, createCodec } from './codec.js';
import {
  emptyValues,
  envelopeRemedy,
  type LineOptions,
  lineChecks,
  linesOf,
  modeOf,
  modeRemedy,
  skipNewline,
} from './common.js';

/** The options of `base85`. */
export interface Base85Options extends LineOptions {
  /** `'ascii85'` (the default) writes `z` for four zero bytes. `'rfc1924'` is the alphabet of Git and of Python's b85. */
  alphabet?: 'ascii85' | 'rfc1924' | 'z85' | undefined;
  /**
   * Ascii85 only: frames the text with `<~` and `~>`. The decoder needs the `~>`, and in strict mode the `<~` too.
   * As in PDF, NUL is then white space.
   */
  adobe?: boolean | undefined;
  /** Ascii85 only: `y` stands for four spaces, as in btoa. */
  foldSpaces?: boolean | undefined;
}

/** The digits of RFC 1924 or Z85 that mean nothing in Ascii85. */
const OF_OTHER_ALPHABETS = 'vwx{|}';
const NUL = 0x00;
const LETTER_Y = 0x79;
const LETTER_Z = 0x7a;

function digitsOf(options: Base85Options): Uint8Array {
  const { alphabet = 'ascii85' } = options;
  if (alphabet === 'ascii85') return asciiCodes(ASCII85);
  for (const name of ['adobe', 'foldSpaces'] as const) {
    if (options[name]) throw optionError(RangeError, name, `false for the alphabet '${alphabet}'`, true);
  }
  return asciiCodes(alphabet === 'z85' ? Z85 : RFC_1924);
}

function encoder(codec: string, options: Base85Options): Recipe<Base85EncoderPlan> {
  const { alphabet = 'ascii85', adobe = false, foldSpaces = false, finalNewline = false } = options;
  const foldZeros = alphabet === 'ascii85';
  const lines = linesOf(options);

  function maxLength(length: number): number {
    // A frame adds four characters, and may end one line a character early.
    const count = length + Math.ceil(length / 4) + (adobe ? (lines.width > 0 ? 5 : 4) : 0);
    return wrappedLength(lines, 0, count) + (finalNewline && count > 0 ? lines.mark.length : 0);
  }

  return {
    codec,
    plan: {
      kind: 'base85Encoder',
      Fallback: Base85Encoder,
      digits: digitsOf(options),
      foldZeros,
      foldSpaces,
      adobe,
      lines,
      finalNewline,
    },
    sizing: foldZeros ? Sizing.Loose : Sizing.Exact,
    maxLength,
    minLength: (length) => length / 4,
    expectedLength: maxLength,
  };
}

const faults: Faults = {
  [Status.Overflow]: [FormatError, 'a group overflows 32 bits'],
  [Status.LongForm]: [FormatError, 'a group that has a one-letter form is spelled out'],
  [Status.LoneDigit]: [FormatError, "a lone digit stands before '~>'"],
  [Status.NoOpening]: [FormatError, "the input does not start with '<~'"],
  [Status.NoClosing]: [IncompleteError, "the input ends without '~>'"],
  [Status.DataAfterEnd]: [InvalidCharacterError, "data after '~>'"],
};

export function base85Decoder(codec: string, options: Base85Options): Recipe<Base85DecoderPlan> {
  const { alphabet = 'ascii85', adobe = false, foldSpaces = false } = options;
  const isAscii85 = alphabet === 'ascii85';
  const mode = modeOf(options);
  const values = emptyValues(mode);
  for (const [value, digit] of digitsOf(options).entries()) values[digit] = value;
  if (isAscii85) {
    values[LETTER_Z] = Meaning.FourZeros;
    // To skip a `y`, or to read the `<` of a frame as a digit, would give wrong bytes.
    if (foldSpaces || mode === Mode.Lenient) values[LETTER_Y] = Meaning.FourSpaces;
    if (adobe || mode === Mode.Lenient) values[TILDE] = Meaning.Frame;
  }
  if (adobe && mode === Mode.Normal) values[NUL] = Meaning.Skip;
  skipNewline(values, options);

  function remedy(status: Status, byte: number): string {
    if (status !== Status.BadCharacter) {
      return modeRemedy(mode, status === Status.SpareBits || status === Status.LongForm || status === Status.NoOpening);
    }
    if (isAscii85 && byte === TILDE && !adobe) return "adobe: true reads Adobe's frame, '<~' to '~>'";
    if (isAscii85 && byte === LETTER_Y && !foldSpaces) {
      return 'foldSpaces: true accepts it, but gives wrong bytes if the text is in another alphabet';
    }
    if (isAscii85 && !adobe && !foldSpaces && OF_OTHER_ALPHABETS.includes(String.fromCharCode(byte))) {
      return "alphabet: 'rfc1924' or 'z85' may be meant, but the wrong one gives wrong bytes";
    }
    return modeRemedy(mode, WHITESPACE.includes(byte) || (adobe && byte === NUL));
  }

  return {
    codec,
    plan: { kind: 'base85Decoder', Fallback: Base85Decoder, values, mode, adobe },
    faults,
    sizing: Sizing.Close,
    maxLength: (length) => (isAscii85 ? 4 * length : Math.floor((4 * length) / 5)),
    // The decoder wants room for one more group at the end.
    expectedLength: (length) => Math.floor((4 * length) / 5) + 8,
    skipsByteOrderMark: mode === Mode.Normal,
    remedy: (status, byte, head) => envelopeRemedy(head) ?? remedy(status, byte),
  };
}

const checks = { ...lineChecks, alphabet: oneOf('ascii85', 'rfc1924', 'z85'), adobe: flag, foldSpaces: flag };

/** Base85: Ascii85, RFC 1924's alphabet, or Z85. A last group of n bytes takes n + 1 characters in each. */
export const base85: BuiltInCodec<Base85Options> = /* @__PURE__ */ createCodec<Base85Options>(
  'base85',
  { checks, encoder, decoder: base85Decoder },
  {},
);
