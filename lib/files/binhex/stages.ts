// What BinHex's writer and parser share.
import { allocateApart, slice } from '../../base/bytes.js';
import type { Spelling } from '../../codecs/radix.js';
import { Memory, Output } from '../../driver/output.js';

/** It leaves out the characters that are easily confused, such as 7, O, W, g, n and o. */
export const SIX_BITS: Spelling = {
  alphabet: '!"#$%&\'()*+,-012345689@ABCDEFGHIJKLMNPQRSTUVXYZ[`abcdefhijklmpqr',
  padding: undefined,
};

export const COLON = 0x3a;

/** Without an opening line, this many digits tell the data from prose, or a rule, that starts with a colon. */
export const STARTS_DATA = /^:(?!(.)\1{7})[!-\-0-689@A-NP-VX-[`a-fh-mp-r]{16}/;

/** 96 KiB go through the stages at a time, so that they stay in the cache. */
export const STAGE_SLICE = 98_304;

let between: Uint8Array | undefined;

/** For the run-length coded bytes of one slice, valid until the next. They take at most twice the slice. */
export function betweenStages(): Output {
  between ??= allocateApart(2 * STAGE_SLICE + 1024);
  return new Output(between, between.length, Memory.Borrowed);
}

export function contents(stage: Output): Uint8Array {
  return slice(stage.output, 0, stage.written);
}
