import { optionError } from '../base/misuse.js';
import { asciiString, oneOf, wholeNumber } from '../base/options.js';
import { MAX_MARK_LENGTH } from '../base/plans.js';
import { asciiCodes } from '../base/text.js';
import { type Codec, createCodec } from './codec.js';
import { type LineOptions, lineChecks, NO_WRAP } from './common.js';
import { radixFormat, type Spelling } from './radix.js';

/** The options of `hex`. */
export interface HexOptions extends LineOptions {
  /** The case to write, and the only one that strict mode reads. The default is `'lower'`. */
  case?: 'lower' | 'upper' | undefined;
  /** Up to 16 ASCII characters, none a hex digit, to put between groups. The decoder skips them between bytes. */
  separator?: string | undefined;
  /** Bytes in a group, counted from the start. The default is 1. */
  groupSize?: number | undefined;
}

const LOWER = '0123456789abcdef';
const UPPER = '0123456789ABCDEF';

function spell({ case: letterCase, separator = '', groupSize = 1 }: HexOptions): Spelling {
  if (/[0-9a-f]/i.test(separator)) throw optionError(RangeError, 'separator', 'free of hex digits', separator);
  return {
    alphabet: letterCase === 'upper' ? UPPER : LOWER,
    padding: undefined,
    aliases: [LOWER, UPPER],
    groups: separator === '' ? NO_WRAP : { width: 2 * groupSize, mark: asciiCodes(separator) },
    remedy: (character) => (':-.,_'.includes(character) ? `separator: '${character}' skips it` : undefined),
  };
}

const format = /* @__PURE__ */ radixFormat<HexOptions>(
  {
    ...lineChecks,
    case: oneOf('lower', 'upper'),
    separator: asciiString(0, MAX_MARK_LENGTH),
    groupSize: wholeNumber(1, 2 ** 32),
  },
  spell,
);

/** Hexadecimal: base16 as in RFC 4648, in lower case unless asked. */
export const hex: Codec<HexOptions> = /* @__PURE__ */ createCodec('hex', format, {});
