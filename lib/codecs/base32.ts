import { BASE32, BASE32_HEX, CROCKFORD } from '../base/alphabets.js';
import { optionError } from '../base/misuse.js';
import { flag, oneOf } from '../base/options.js';
import { Base32Decoder } from '../fallback/radix/short.js';
import { type BuiltInCodec, createCodec } from './codec.js';
import { checkAlphabet, escapeRemedy, type LineOptions, lineChecks } from './common.js';
import { radixFormat, type Spelling } from './radix.js';

/** The options of `base32`. */
export interface Base32Options extends LineOptions {
  /** Whether `=` fills the last group. The default is `true`, or `false` for Crockford's alphabet. */
  padding?: boolean | undefined;
  /** `'crockford'` also reads O as 0, I and L as 1, and skips `-`. A string of 32 characters is an alphabet of your own. */
  alphabet?: 'standard' | 'hex' | 'crockford' | (string & {}) | undefined;
  /** The case to write, and the only one that strict mode reads. The default is `'upper'`; your own alphabet stays as it is. */
  case?: 'upper' | 'lower' | undefined;
}

const ALPHABETS = new Map([
  ['standard', BASE32],
  ['hex', BASE32_HEX],
  ['crockford', CROCKFORD],
]);

/** Crockford's look-alikes, as spellings of the first two digits. */
const LOOK_ALIKES = ['OI', 'oi', 'OL', 'ol'];

function spell({
  alphabet: name = 'standard',
  padding = name !== 'crockford',
  case: letterCase,
}: Base32Options): Spelling {
  const given = ALPHABETS.get(name) ?? name;
  const cases = { upper: given.toUpperCase(), lower: given.toLowerCase() };
  if (new Set(cases.upper).size < 32) {
    if (letterCase === undefined) return { alphabet: given, padding };
    throw optionError(RangeError, 'case', 'left out for an alphabet that has a letter in both cases', letterCase);
  }
  const alphabet = letterCase === undefined ? given : cases[letterCase];
  const aliases = [cases.upper, cases.lower];
  if (name === 'crockford') return { alphabet, padding, aliases: [...aliases, ...LOOK_ALIKES], ignored: '-' };
  return { alphabet, padding, aliases };
}

const format = /* @__PURE__ */ radixFormat<Base32Options>(
  {
    ...lineChecks,
    padding: flag,
    alphabet: (name, value) => checkAlphabet(name, value, [...ALPHABETS.keys()], 32),
    case: oneOf('upper', 'lower'),
  },
  (options) => ({ ...spell(options), remedy: escapeRemedy }),
  Base32Decoder,
);

/** Base32 as in RFC 4648, with its "extended hex" alphabet and Crockford's as options. */
export const base32: BuiltInCodec<Base32Options> = /* @__PURE__ */ createCodec('base32', format, {});
