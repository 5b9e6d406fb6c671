// The runtime's routines as kernels for chunks of bytes, which have to become strings and back for them.
// That pays only for base64: on Node 20 and 26, our own loops for hex are faster than the way through a string.
import { asBytes, IS_NODE, slice } from '../../base/bytes.js';
import type { Cursor } from '../../base/coder.js';
import { groupOf } from '../../base/plans.js';
import type { RadixEncoderPlan } from '../radix/plans.js';
import { encoderRoutine, type RuntimeDecoder } from './radix.js';

/** Below this many bytes of input, the string costs more than the routine saves. */
const FEWEST_TO_ENCODE = 4096;
const FEWEST_TO_DECODE = 2048;

/** Characters in a string. One of 128 KiB would get fresh pages, which cost ten times what the routine does. */
const LONGEST_PIECE = 49_152;

/** Encodes whole groups of the next `count` bytes to the output from `start` on. Returns how many bytes that was. */
export function encodeGroups(plan: RadixEncoderPlan, cursor: Cursor, count: number, start: number): number {
  const routine = IS_NODE && plan.bits === 6 && count >= FEWEST_TO_ENCODE ? encoderRoutine(plan) : undefined;
  if (routine === undefined) return 0;
  const group = groupOf(plan.bits);
  const end = count - (count % group.bytes);
  const step = (LONGEST_PIECE / group.digits) * group.bytes;
  for (let at = 0, to = start; at < end; at += step, to += LONGEST_PIECE) {
    const text = routine.encode(slice(cursor.input, cursor.read + at, cursor.read + Math.min(at + step, end)));
    if (text === undefined) return at;
    asBytes(slice(cursor.output, to, to + text.length)).write(text, 'latin1');
  }
  return end;
}

/** Decodes whole groups from the cursor, which stands at one. Returns where it is worth trying again. */
export function decodeGroups(decoder: RuntimeDecoder, cursor: Cursor): number {
  const { input, read, output, written } = cursor;
  if (!IS_NODE || decoder.plan.bits !== 6) return cursor.inputEnd;
  const group = groupOf(decoder.plan.bits);
  const fitting = Math.floor((cursor.outputEnd - written) / group.bytes) * group.digits;
  // The last characters may be padding.
  const length = Math.min(cursor.inputEnd - read - 8, fitting, LONGEST_PIECE);
  if (length < FEWEST_TO_DECODE) return cursor.inputEnd;
  const text = asBytes(slice(input, read, read + length)).toString('latin1');

  let end = text.endsWith('\r') ? length - 1 : length;
  for (let spare = (end - decoder.countLineEnds(text, end)) % group.digits; spare > 0; end--) {
    if (!decoder.isLineEnd(text.charCodeAt(end - 1))) spare--;
  }
  const bytes = decoder.decode(text.slice(0, end));
  // Padding, or a count that a lone CR has misled, leaves part of a group.
  if (!bytes?.length || bytes.length % group.bytes !== 0) return read + length;
  output.set(bytes, written);
  cursor.read += end;
  cursor.written += bytes.length;
  return cursor.read;
}
