// Python refuses a keyword that a function does not know. JavaScript would drop the object that holds it, or read it as
// true, so every function shows its `arguments` to one of these checks.
import { argumentTypeError, describe, withCode } from '../../base/misuse.js';

/** Not an array, bytes, a URL, a stream to write to, or the `{ signal }` that `Readable#map` gives its callback. */
function isKeywordObject(value: unknown): value is object {
  if (typeof value !== 'object' || Object.prototype.toString.call(value) !== '[object Object]') return false;
  const { write, signal } = value as { write?: unknown; signal?: unknown };
  return typeof write !== 'function' && !(signal instanceof AbortSignal && Object.keys(value as object).length === 1);
}

/** A function that maps the values of an object calls back with a value, its key and the object. */
function isMappedObject(args: IArguments, at: number): boolean {
  return at === 2 && typeof args[1] === 'string' && args[2][args[1]] === args[0];
}

function holdsKeywords(args: IArguments, at: number): boolean {
  return isKeywordObject(args[at]) && !isMappedObject(args, at);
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
