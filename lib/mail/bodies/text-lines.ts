// The encoders of a body that travels as it is.
import { CR } from '../../base/ascii.js';
import { Status } from '../../base/coder.js';
import { type Recipe, Sizing } from '../../driver/recipe.js';
import { LONGEST_BODY_LINE, TextLinesEncoder, type TextLinesPlan } from '../../fallback/mail.js';

/** Writes line ends as CRLF, and refuses what the label promises not to hold. */
export function textLinesRecipe(codec: '7bit' | '8bit'): Recipe<TextLinesPlan> {
  return {
    codec,
    plan: { kind: 'textLinesEncoder', Fallback: TextLinesEncoder, isAscii: codec === '7bit' },
    sizing: Sizing.Loose,
    maxLength: (length) => 2 * length,
    minLength: (length) => length,
    // Lines of 16 bytes or more fit.
    expectedLength: (length) => Math.ceil(length * 1.0625) + 32,
    reason(status, byte) {
      if (status === Status.LongLine) return `a line is longer than ${LONGEST_BODY_LINE} bytes`;
      return byte === CR ? 'a CR has no LF after it' : `byte 0x${byte.toString(16).padStart(2, '0')} is not allowed`;
    },
    remedy: () => 'chooseTransferEncoding() names an encoding that accepts it',
  };
}
