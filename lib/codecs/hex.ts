import { HEX_LOWER, HEX_UPPER } from '../base/alphabets.js';
import { Status } from '../base/coder.js';
import { optionError } from '../base/misuse.js';
import { asciiString, oneOf, wholeNumber } from '../base/options.js';
import { MAX_MARK_LENGTH, Mode } from '../base/plans.js';
import { asciiCodes } from '../base/text.js';
import type { Recipe } from '../driver/recipe.js';
import { Spacing } from '../fallback/radix/plans.js';
import { type BuiltInCodec, createCodec } from './codec.js';
import { type LineOptions, lineChecks, modeOf, NO_WRAP } from './common.js';
import { hexRemedy, separatorRemedy } from './hex-advice.js';
import { decoderWithPrefix, encoderWithPrefix } from './prefix.js';
import { radixDecoder, radixEncoder, type Spelling } from './radix.js';
import type { Format } from './settings.js';

/** The options of `hex`. */
export interface HexOptions extends LineOptions {
  /** The case to write, and the only one that strict mode reads. The default is `'lower'`. */
  case?: 'lower' | 'upper' | undefined;
  /** Up to 16 ASCII characters, none a hex digit, to put between groups. The decoder skips them between bytes. */
  separator?: string | undefined;
  /** Bytes in a group, counted from the start. The default is 1. */
  groupSize?: number | undefined;
  /**
   * Up to 16 ASCII characters, such as `'0x'`, to write once at the start. Strict mode wants them as they are; the other
   * modes take them in either case, or their absence.
   */
  prefix?: string | undefined;
}

function spell({ case: letterCase, separator = '', groupSize = 1 }: HexOptions): Spelling {
  if (/[0-9a-f]/i.test(separator)) throw optionError(RangeError, 'separator', 'free of hex digits', separator);
  return {
    alphabet: letterCase === 'upper' ? HEX_UPPER : HEX_LOWER,
    padding: undefined,
    aliases: [HEX_LOWER, HEX_UPPER],
    groups: separator === '' ? NO_WRAP : { width: 2 * groupSize, mark: asciiCodes(separator) },
    remedy: separatorRemedy,
  };
}

/** The prefix may be absent, so it must not be something that data could start with. */
function prefixOf({ prefix = '', separator = '', newline = '' }: HexOptions): string {
  const readable = `${HEX_LOWER}${separator}${newline}\t\n\f\r `.toLowerCase();
  if (/[0-9a-f]/i.test(prefix) && [...prefix.toLowerCase()].every((character) => readable.includes(character))) {
    throw optionError(RangeError, 'prefix', "a text that cannot be taken for data, such as '0x'", prefix);
  }
  return prefix;
}

function encoder(codec: string, options: HexOptions): Recipe {
  const prefix = prefixOf(options);
  // The prefix counts towards the first line, but is never broken.
  const indent = Math.min(prefix.length, options.lineLength || prefix.length);
  const recipe = radixEncoder(codec, spell(options), options, indent);
  return prefix === '' ? recipe : encoderWithPrefix(recipe, prefix);
}

/** Normal mode skips white space anywhere. Where that is the separator, `0 1b 2` must not become `01b2`. */
function markGaps(values: Uint8Array, { separator = '', newline = '\n', lineLength }: HexOptions): void {
  if (!/^[\t\n\f\r ]+$/.test(separator)) return;
  const blanks = /[\r\n]/.test(separator) ? `${separator}\r\n` : separator;
  // These options themselves put such white space inside bytes.
  if (lineLength && [...newline].every((character) => blanks.includes(character))) return;
  for (const byte of asciiCodes(lineLength ? `${newline}\r\n` : '\r\n')) values[byte] = Spacing.LineEnd;
  for (const byte of asciiCodes(blanks)) values[byte] = Spacing.Blank;
}

function decoder(codec: string, options: HexOptions): Recipe {
  const prefix = prefixOf(options);
  const digits = radixDecoder(codec, spell(options), options);
  if (modeOf(options) === Mode.Normal) markGaps(digits.plan.values, options);

  function remedy(status: Status, byte: number, head: string): string | undefined {
    if (status === Status.NoClosing) return undefined;
    return hexRemedy(status, byte, head, modeOf(options), prefix) ?? digits.remedy?.(status, byte, head);
  }

  const recipe = { ...digits, remedy };
  return prefix === '' ? recipe : decoderWithPrefix(recipe, prefix);
}

const format: Format<HexOptions> = /* @__PURE__ */ (() => ({
  checks: {
    ...lineChecks,
    case: oneOf('lower', 'upper'),
    separator: asciiString(0, MAX_MARK_LENGTH),
    groupSize: wholeNumber(1, 2 ** 32),
    prefix: asciiString(0, MAX_MARK_LENGTH),
  },
  encoder,
  decoder,
}))();

/** Hexadecimal: base16 as in RFC 4648, in lower case unless asked. */
export const hex: BuiltInCodec<HexOptions> = /* @__PURE__ */ createCodec('hex', format, {});
