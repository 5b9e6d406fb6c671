import { slice } from '../base/bytes.js';
import { FormatError } from '../base/errors.js';
import { MAX_STRING_LENGTH } from '../base/limits.js';
import { Mode } from '../base/plans.js';
import { utf8Fault, utf8Text } from '../engine/utf8.js';
import { stringLimitError } from './faults.js';
import type { Recipe } from './recipe.js';

/** A runtime reads no more bytes at once than its longest string has characters, though they may give far fewer. */
const PIECE = 134_217_728;

/** Reads the first `length` bytes, which a decoder gave, as UTF-8. */
export function decodedText({ codec, plan }: Recipe, bytes: Uint8Array, length: number): string {
  let text = '';
  for (let start = 0, end = 0; start < length; start = end) {
    end = Math.min(start + PIECE, length);
    // No sequence goes on after three trailing bytes.
    while (end < Math.min(start + PIECE + 3, length) && bytes[end] >> 6 === 2) end++;
    const piece = start > 0 ? slice(bytes, start, end) : bytes;
    const part = utf8Text(piece, end - start);
    const fault = plan.mode === Mode.Lenient ? -1 : utf8Fault(piece, end - start, part);
    if (fault >= 0) {
      const remedy = 'the offset counts decoded bytes, which decode() returns';
      throw new FormatError({ codec, offset: start + fault, reason: 'the decoded bytes are not UTF-8', remedy });
    }
    if (text.length + part.length > MAX_STRING_LENGTH) throw stringLimitError(codec, 'use decode(), or a stream');
    text += part;
  }
  return text;
}
