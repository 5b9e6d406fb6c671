import type { Input } from '../base/bytes.js';
import { flag } from '../base/options.js';
import { type Codec, createCodec } from './codec.js';
import { checkAlphabet, type LineOptions, lineChecks } from './common.js';
import { radixFormat, type Spelling } from './radix.js';

/** The options of `base64`, `base64url` and `base64Mime`. */
export interface Base64Options extends LineOptions {
  /** Whether `=` fills the last group. The default is `true`, or `false` for `base64url`. */
  padding?: boolean | undefined;
  /** `'either'` writes the standard alphabet and reads both. A string of 64 characters is an alphabet of your own. */
  alphabet?: 'standard' | 'url' | 'either' | (string & {}) | undefined;
}

const LETTERS_AND_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
export const STANDARD = `${LETTERS_AND_DIGITS}+/`;
const URL_SAFE = `${LETTERS_AND_DIGITS}-_`;

function acceptedBy(name: string, characters: string): Spelling['remedy'] {
  // The character may as well belong to a label, as in `ssh-rsa AAAA` or `sha256-47DE`.
  const remedy = `alphabet: '${name}' or 'either' accepts it, but may give wrong bytes if the text holds other words`;
  return (character) => (characters.includes(character) ? remedy : undefined);
}

function spell({ alphabet = 'standard', padding = true }: Base64Options): Spelling {
  const standard: Spelling = { alphabet: STANDARD, padding };
  if (alphabet === 'standard') return { ...standard, remedy: acceptedBy('url', '-_') };
  if (alphabet === 'either') return { ...standard, equals: [URL_SAFE] };
  if (alphabet === 'url') return { alphabet: URL_SAFE, padding, remedy: acceptedBy('standard', '+/') };
  return { alphabet, padding };
}

const format = /* @__PURE__ */ radixFormat<Base64Options>(
  {
    ...lineChecks,
    padding: flag,
    alphabet: (name, value) => checkAlphabet(name, value, ['standard', 'url', 'either'], 64),
  },
  spell,
);

/** Base64 as in RFC 4648, section 4. */
export const base64: Codec<Base64Options> = /* @__PURE__ */ createCodec('base64', format, {});

/** Base64 for URLs and tokens, as in RFC 4648, section 5: `-` and `_`, and no padding. */
export const base64url: Codec<Base64Options> = /* @__PURE__ */ createCodec('base64url', format, {
  alphabet: 'url',
  padding: false,
});

/** Base64 for mail, as in RFC 2045: lines of 76 characters, CRLF, and lenient decoding. */
export const base64Mime: Codec<Base64Options> = /* @__PURE__ */ createCodec('base64Mime', format, {
  lineLength: 76,
  newline: '\r\n',
  mode: 'lenient',
});

/** Turns standard base64 into the URL-safe form without padding. Throws a `CodecError` for any other text. */
export function toBase64Url(text: Input): string {
  return base64url.encode(base64.decode(text));
}

/** Turns URL-safe base64 into the standard form with padding. Throws a `CodecError` for any other text. */
export function fromBase64Url(text: Input): string {
  return base64.encode(base64url.decode(text));
}
