// Python refuses a keyword that a function does not know. JavaScript would drop the object that holds it, or read it as
// true, so every function shows its `arguments` to one of these checks.
import { isOptionsObject } from '../../base/callbacks.js';
import { argumentTypeError, checkLength, describe, withCode } from '../../base/misuse.js';
import { type BytesLike, bytesOf } from './support.js';

/** The keywords of `base64` and `binascii`. Each function takes some of them. */
export interface Keywords {
  /** Whether `=` fills the last group. If not, a decoder takes `=` for a character like any other. */
  padded?: boolean | undefined;
  /** The most characters in a line, or 0 for one line. Except in Ascii85, lines hold whole groups, and at least one. */
  wrapcol?: number | undefined;
  /** The digits, in the order of their values. */
  alphabet?: BytesLike | undefined;
  /** Bytes to skip, unless they are digits. */
  ignorechars?: BytesLike | undefined;
  /** Refuses a group that the encoder would spell in another way. */
  canonical?: boolean | undefined;
  /** Refuses foreign characters and misplaced padding. It is the default if `ignorechars` is given. */
  strict_mode?: boolean | undefined;
  /** Ends the text with LF. The default is `true`. */
  newline?: boolean | undefined;
  /** Fills the last group of the data with zeros, which decoding does not remove. */
  pad?: boolean | undefined;
  /** `y` stands for four spaces. */
  foldspaces?: boolean | undefined;
  /** Frames the text with `<~` and `~>`. The decoder needs only the `~>`. */
  adobe?: boolean | undefined;
}

/** A function that maps the values of an object calls back with a value, its key and the object. */
function isMappedObject(args: IArguments, at: number): boolean {
  return at === 2 && typeof args[1] === 'string' && args[2][args[1]] === args[0];
}

function holdsKeywords(args: IArguments, at: number): boolean {
  return isOptionsObject(args[at]) && !isMappedObject(args, at);
}

/** `count` parameters are positional. An empty object after them asks for nothing. */
function refuseStrays(args: IArguments, count: number, names: readonly string[]): void {
  const takesKeywords = names.length > 0;
  for (let at = 1; at < args.length; at++) {
    if ((takesKeywords && at === count) || !holdsKeywords(args, at)) continue;
    const [name] = Object.keys(args[at]);
    if (name === undefined && at >= count) continue;
    const found = name === undefined ? 'an object' : `the keyword ${describe(name)}`;
    const rule = takesKeywords
      ? `the keywords (${names.join(', ')}) go in argument ${count + 1}, and all others by position`
      : 'this function takes its arguments by position only';
    throw withCode(new TypeError(`${found} cannot be argument ${at + 1}: ${rule}`), 'ERR_INVALID_ARG_TYPE');
  }
}

const NONE: readonly string[] = [];

/** For a function that has `count` positional parameters and no keywords. */
export function refuseKeywords(args: IArguments, count: number): void {
  refuseStrays(args, count, NONE);
}

/** For a function whose keywords follow `count` positional parameters. It refuses a keyword's value given by position. */
export function checkKeywords(args: IArguments, count: number, names: readonly string[]): void {
  const keywords: unknown = args[count];
  refuseStrays(args, count, names);
  if (keywords === undefined) return;
  if (typeof keywords !== 'object' || keywords === null) throw argumentTypeError('keywords', 'an object', keywords);
  for (const name in keywords) {
    if (!names.includes(name)) throw argumentTypeError('a keyword', `one of ${names.join(', ')}`, name);
  }
}

/**
 * For a function that has no keywords in Python 3.13. Programs give those to `Array#map`, so an index or an array may
 * stand in the place of the keywords. Neither has a property of a keyword's name. So that such a program compiles,
 * the function has its signature of 3.13 as an overload. The full one comes last, where `Parameters` finds it.
 */
export function checkAddedKeywords(args: IArguments, count: number, names: readonly string[]): void {
  if (holdsKeywords(args, count)) checkKeywords(args, count, names);
  else refuseStrays(args, count, names);
}

/** Whether a decoder was given a keyword that Python 3.13 lacks, and so follows 3.15. */
export function asksFor315(keywords: Keywords | undefined): boolean {
  if (keywords == null) return false;
  const { padded, alphabet, ignorechars, canonical } = keywords;
  return padded !== undefined || alphabet !== undefined || ignorechars !== undefined || canonical !== undefined;
}

/** The value of a flag whose default is true. */
export function isOn(flag: unknown): boolean {
  return flag === undefined || Boolean(flag);
}

/** `wrapcol` in whole groups, of which a line has at least one. */
export function lineLengthOf(keywords: Keywords | undefined, groupLength: number): number {
  const wrapcol = checkLength('wrapcol', keywords?.wrapcol ?? 0);
  return wrapcol === 0 ? 0 : Math.max(wrapcol - (wrapcol % groupLength), groupLength);
}

/** `ignorechars` as Latin-1. */
export function ignoredOf(keywords: Keywords | undefined): string {
  return keywords?.ignorechars == null ? '' : bytesOf(keywords.ignorechars, 'ignorechars').toString('latin1');
}
