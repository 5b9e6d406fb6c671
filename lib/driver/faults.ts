import { Status } from '../base/coder.js';
import {
  type CodecError,
  FormatError,
  IncompleteError,
  InvalidCharacterError,
  LimitError,
  PaddingError,
} from '../base/errors.js';
import { withCode } from '../base/misuse.js';
import type { Fault, Faults, Recipe } from './recipe.js';

/** The faults that several formats share. A recipe brings the words for its own. */
const FAULTS: Faults = {
  [Status.BadCharacter]: [InvalidCharacterError, 'invalid character'],
  [Status.BadPadding]: [PaddingError, 'padding where none belongs'],
  [Status.DataAfterPadding]: [PaddingError, 'data after the padding'],
  [Status.SpareBits]: [PaddingError, 'the spare bits of the last group are not zero'],
  [Status.CutGroup]: [IncompleteError, 'the input ends inside a group'],
  [Status.CutPadding]: [IncompleteError, 'the input ends before the padding is complete'],
  [Status.BadSeparator]: [InvalidCharacterError, 'a separator is missing or out of place'],
  [Status.LongLine]: [FormatError, 'the line is too long'],
};

function showByte(byte: number): string {
  const code = `0x${byte.toString(16).padStart(2, '0')}`;
  return byte >= 0x20 && byte < 0x7f ? `'${String.fromCharCode(byte)}' (${code})` : code;
}

export function faultError(recipe: Recipe, status: Status, offset: number, byte: number, remedy?: string): CodecError {
  const [Kind, cause] = (recipe.faults?.[status] ?? FAULTS[status]) as Fault;
  const reason =
    recipe.reason?.(status, byte) ?? (status === Status.BadCharacter ? `${cause} ${showByte(byte)}` : cause);
  return new Kind({ codec: recipe.codec, offset, reason, remedy });
}

export function stringLimitError(codec: string, remedy = 'use encodeToBytes(), or a stream'): LimitError {
  const reason = 'the result would be longer than the longest string';
  return new LimitError({ codec, offset: 0, reason, remedy });
}

export function bytesLimitError(codec: string): LimitError {
  const reason = 'the result would be longer than 4 GiB';
  return new LimitError({ codec, offset: 0, reason, remedy: 'use a stream, with chunks of a moderate size' });
}

export function targetError(needed: number, target: Uint8Array): RangeError {
  const message = `the result takes ${needed} bytes, but the target has ${target.length}`;
  return withCode(new RangeError(message), 'ERR_TARGET_TOO_SMALL');
}
