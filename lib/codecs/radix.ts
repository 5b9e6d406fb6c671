// What hex, base32 and base64 share: each is the input as a stream of bits, in some alphabet.
import { EQUALS } from '../base/ascii.js';
import type { Source } from '../base/bytes.js';
import { Status } from '../base/coder.js';
import { optionError } from '../base/misuse.js';
import type { Checks } from '../base/options.js';
import { groupOf, Meaning, Mode, type Wrap, wrappedLength } from '../base/plans.js';
import { asciiCodes } from '../base/text.js';
import { type Recipe, Sizing } from '../driver/recipe.js';
import { nativeBackend } from '../engine/index.js';
import type { RadixDecoderPlan, RadixEncoderPlan } from '../fallback/radix/plans.js';
import { RadixDecoder, RadixEncoder } from '../fallback/radix/radix.js';
import { runtimeEncoder } from '../fallback/runtime/radix.js';
import {
  emptyValues,
  envelopeRemedy,
  type LineOptions,
  linesOf,
  modeOf,
  modeRemedy,
  NO_WRAP,
  skipNewline,
} from './common.js';
import type { Format } from './settings.js';

/** How a radix codec spells its digits. */
export interface Spelling {
  /** 16, 32 or 64 characters. */
  alphabet: string;
  /** Whether the encoder pads; `undefined` where the format knows no padding. */
  padding: boolean | undefined;
  /** More spellings of the whole alphabet, which every mode reads. */
  equals?: readonly string[];
  /** More spellings of the whole alphabet, which strict mode refuses. */
  aliases?: readonly string[];
  /** Characters that strict mode refuses and the others skip. */
  ignored?: string;
  /** A separator between groups of digits. */
  groups?: Wrap;
  /** The format's own way past a character, in words. `head` is as in a recipe's `remedy`. */
  remedy?(character: string, head: string): string | undefined;
}

export function radixFormat<Options extends LineOptions>(
  checks: Checks<Options>,
  spell: (options: Options) => Spelling,
  Decoder?: typeof RadixDecoder,
): Format<Options> {
  return {
    checks,
    encoder: (codec, options) => radixEncoder(codec, spell(options), options),
    decoder: (codec, options) => radixDecoder(codec, spell(options), options, Decoder),
  };
}

function bitsOf({ alphabet, padding }: Spelling): number {
  if (padding && alphabet.includes('=')) {
    throw optionError(RangeError, 'alphabet', "free of '=', unless padding is false", alphabet);
  }
  return Math.log2(alphabet.length);
}

/** `indent` is how many characters already stand on the first line. */
export function radixEncoder(
  codec: string,
  spelling: Spelling,
  options: LineOptions,
  indent = 0,
): Recipe<RadixEncoderPlan> {
  const { alphabet, padding = false, groups = NO_WRAP } = spelling;
  const bits = bitsOf(spelling);
  const group = groupOf(bits);
  const lines = linesOf(options);
  const finalNewline = options.finalNewline ?? false;
  const digits = asciiCodes(alphabet.repeat(64 / alphabet.length));

  function maxLength(length: number): number {
    const count = padding ? Math.ceil(length / group.bytes) * group.digits : Math.ceil((length * 8) / bits);
    const ending = finalNewline && count + indent > 0 ? lines.mark.length : 0;
    return wrappedLength(lines, indent, wrappedLength(groups, 0, count)) + ending;
  }

  const plan = {
    kind: 'radixEncoder',
    Fallback: RadixEncoder,
    bits,
    digits,
    padding,
    groups,
    lines,
    indent,
    finalNewline,
  } as const;
  return {
    codec,
    plan,
    // The runtime's base64 is vector code too, and writes a long string without a copy.
    runtimeText: bits === 6 || nativeBackend() === undefined ? runtimeEncoder(plan) : undefined,
    sizing: Sizing.Exact,
    maxLength,
    expectedLength: maxLength,
  };
}

function valuesOf(spelling: Spelling, mode: Mode): Uint8Array {
  const { alphabet, equals = [], aliases = [], ignored = '', groups = NO_WRAP } = spelling;
  const values = emptyValues(mode);
  if (spelling.padding !== undefined) values[EQUALS] = Meaning.Padding;
  if (mode !== Mode.Strict) for (const byte of asciiCodes(ignored)) values[byte] = Meaning.Skip;
  for (const byte of groups.mark) if (values[byte] === Meaning.Invalid) values[byte] = Meaning.Separator;
  for (const digits of [...(mode === Mode.Strict ? [] : aliases), ...equals, alphabet]) {
    for (let value = 0; value < digits.length; value++) values[digits.charCodeAt(value)] = value;
  }
  return values;
}

/** Padding and a line end are within this many characters of the end. */
const LONGEST_ENDING = 8;

export function radixDecoder(
  codec: string,
  spelling: Spelling,
  options: LineOptions,
  Fallback = RadixDecoder,
): Recipe<RadixDecoderPlan> {
  const { padding = false, groups = NO_WRAP } = spelling;
  const bits = bitsOf(spelling);
  const mode = modeOf(options);
  const values = valuesOf(spelling, mode);
  skipNewline(values, options);

  const maxLength = (length: number): number => Math.floor((length * bits) / 8);

  function expectedLength(length: number, source?: Source): number {
    let end = length;
    while (source !== undefined && end > 0 && end > length - LONGEST_ENDING) {
      const byte = typeof source === 'string' ? source.charCodeAt(end - 1) : source[end - 1];
      if (byte < 0x80 && values[byte] < Meaning.Skip) break;
      end--;
    }
    return maxLength(end);
  }

  function remedy(status: Status, byte: number, head: string): string {
    if (status === Status.BadCharacter) {
      const normalAccepts = valuesOf(spelling, Mode.Normal)[byte] !== Meaning.Invalid;
      return (!normalAccepts && spelling.remedy?.(String.fromCharCode(byte), head)) || modeRemedy(mode, normalAccepts);
    }
    if (status === Status.BadPadding && mode === Mode.Strict && !padding) return 'padding: true expects it';
    return modeRemedy(mode, status === Status.CutPadding || status === Status.SpareBits);
  }

  const plan = { kind: 'radixDecoder', Fallback, bits, values, mode, padding, groups } as const;
  return {
    codec,
    plan,
    sizing: Sizing.Tight,
    maxLength,
    expectedLength,
    highBytesAlike: true,
    skipsByteOrderMark: mode === Mode.Normal,
    remedy: (status, byte, head) => envelopeRemedy(head) ?? remedy(status, byte, head),
  };
}
