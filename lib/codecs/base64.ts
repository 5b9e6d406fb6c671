import { BASE64, BASE64_URL } from '../base/alphabets.js';
import type { Input } from '../base/bytes.js';
import { flag } from '../base/options.js';
import type { Recipe } from '../driver/recipe.js';
import { type BuiltInCodec, createCodec } from './codec.js';
import { checkAlphabet, escapeRemedy, JWT_HEAD, type LineOptions, lineChecks } from './common.js';
import { radixFormat, type Spelling } from './radix.js';

/** The options of `base64`, `base64url` and `base64Mime`. */
export interface Base64Options extends LineOptions {
  /** Whether `=` fills the last group. The default is `true`, or `false` for `base64url`. */
  padding?: boolean | undefined;
  /** `'either'` writes the standard alphabet and reads both. A string of 64 characters is an alphabet of your own. */
  alphabet?: 'standard' | 'url' | 'either' | (string & {}) | undefined;
}

/** `characters` are the digits that only the alphabet `name` has. */
function remedyWith(name = '', characters = ''): Spelling['remedy'] {
  return (character, head) => {
    if (character === '.' && JWT_HEAD.test(head)) {
      return "if the text is a JWT, its claims are base64url.decode(text.split('.')[1])";
    }
    if (!characters.includes(character)) return escapeRemedy(character);
    // The character may as well belong to a label, as in `ssh-rsa AAAA` or `sha256-47DE`.
    return `alphabet: '${name}' or 'either' accepts it, but may give wrong bytes if the text holds other words`;
  };
}

function spell({ alphabet = 'standard', padding = true }: Base64Options): Spelling {
  if (alphabet === 'standard') return { alphabet: BASE64, padding, remedy: remedyWith('url', '-_') };
  if (alphabet === 'either') return { alphabet: BASE64, padding, remedy: remedyWith(), equals: [BASE64_URL] };
  if (alphabet === 'url') return { alphabet: BASE64_URL, padding, remedy: remedyWith('standard', '+/') };
  return { alphabet, padding, remedy: remedyWith() };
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
export const base64: BuiltInCodec<Base64Options> = /* @__PURE__ */ createCodec('base64', format, {});

/** Base64 for URLs and tokens, as in RFC 4648, section 5: `-` and `_`, and no padding. */
export const base64url: BuiltInCodec<Base64Options> = /* @__PURE__ */ createCodec('base64url', format, {
  alphabet: 'url',
  padding: false,
});

/** Base64 for mail, as in RFC 2045: lines of 76 characters, CRLF, and lenient decoding. */
export const base64Mime: BuiltInCodec<Base64Options> = /* @__PURE__ */ createCodec('base64Mime', format, {
  lineLength: 76,
  newline: '\r\n',
  mode: 'lenient',
});

/** A reader for a function that takes no options, so that its errors offer none. `other` names the other alphabet. */
function readerWithoutOptions(name: string, alphabet: string, other: string): BuiltInCodec<Base64Options> {
  function decoder(codec: string, options: Base64Options): Recipe {
    const recipe = format.decoder(codec, options);
    return {
      ...recipe,
      remedy(...fault) {
        const remedy = recipe.remedy?.(...fault);
        if (remedy?.startsWith('alphabet:')) return `the text may be in the ${other} alphabet already`;
        return remedy?.startsWith('mode:') ? undefined : remedy;
      },
    };
  }
  return createCodec(name, { ...format, decoder }, { alphabet });
}

const standardReader = /* @__PURE__ */ readerWithoutOptions('base64', 'standard', 'URL-safe');
const urlReader = /* @__PURE__ */ readerWithoutOptions('base64url', 'url', 'standard');

/** Turns standard base64 into the URL-safe form without padding. Throws a `CodecError` for any other text. */
export function toBase64Url(text: Input): string {
  return base64url.encode(standardReader.decode(text));
}

/** Turns URL-safe base64 into the standard form with padding. Throws a `CodecError` for any other text. */
export function fromBase64Url(text: Input): string {
  return base64.encode(urlReader.decode(text));
}
