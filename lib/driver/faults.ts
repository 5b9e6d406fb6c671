import { Status } from '../base/coder.js';
import {
  type CodecError,
  type CodecErrorDetails,
  FormatError,
  IncompleteError,
  InvalidCharacterError,
  LimitError,
  PaddingError,
} from '../base/errors.js';
import type { Recipe } from './recipe.js';

type Fault = Exclude<Status, Status.Done | Status.NeedRoom>;

const FAULTS: Record<Fault, [new (details: CodecErrorDetails) => CodecError, string]> = {
  [Status.BadCharacter]: [InvalidCharacterError, 'invalid character'],
  [Status.BadPadding]: [PaddingError, 'padding where none belongs'],
  [Status.DataAfterPadding]: [PaddingError, 'data after the padding'],
  [Status.SpareBits]: [PaddingError, 'the spare bits of the last group are not zero'],
  [Status.CutGroup]: [IncompleteError, 'the input ends inside a group'],
  [Status.CutPadding]: [IncompleteError, 'the input ends before the padding is complete'],
  [Status.BadSeparator]: [InvalidCharacterError, 'a separator is missing or out of place'],
  [Status.Overflow]: [FormatError, 'a group overflows 32 bits'],
  [Status.LongForm]: [FormatError, 'a group that has a one-letter form is spelled out'],
  [Status.LoneDigit]: [FormatError, "a lone digit stands before '~>'"],
  [Status.NoOpening]: [FormatError, "the input does not start with '<~'"],
  [Status.NoClosing]: [IncompleteError, "the input ends without '~>'"],
  [Status.DataAfterEnd]: [InvalidCharacterError, "data after '~>'"],
  [Status.BrokenEscape]: [InvalidCharacterError, "'=' starts neither an escape nor a soft line break"],
  [Status.CutEscape]: [IncompleteError, 'the input ends inside an escape'],
  [Status.TrailingBlank]: [InvalidCharacterError, 'a blank ends the line'],
  [Status.LongLine]: [FormatError, 'the line is too long'],
  [Status.ShortLine]: [FormatError, 'the line is shorter than its stated length'],
  [Status.CutLine]: [IncompleteError, 'the input ends inside a line'],
  [Status.OrphanRun]: [FormatError, 'a run has no byte to repeat'],
  [Status.CutRun]: [IncompleteError, 'the input ends after a run-length marker'],
};

function showByte(byte: number): string {
  const code = `0x${byte.toString(16).padStart(2, '0')}`;
  return byte >= 0x20 && byte < 0x7f ? `'${String.fromCharCode(byte)}' (${code})` : code;
}

export function faultError(recipe: Recipe, status: Status, offset: number, byte: number, remedy?: string): CodecError {
  const [Kind, cause] = FAULTS[status as Fault];
  const reason =
    recipe.reason?.(status, byte) ?? (status === Status.BadCharacter ? `${cause} ${showByte(byte)}` : cause);
  return new Kind({ codec: recipe.codec, offset, reason, remedy });
}

export function stringLimitError(codec: string): LimitError {
  const reason = 'the result would be longer than the longest string';
  return new LimitError({ codec, offset: 0, reason, remedy: 'use encodeToBytes(), or a stream' });
}

export function bytesLimitError(codec: string): LimitError {
  const reason = 'the result would be longer than 4 GiB';
  return new LimitError({ codec, offset: 0, reason, remedy: 'use a stream, with chunks of a moderate size' });
}
