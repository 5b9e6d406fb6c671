import { labelToName } from '@exodus/bytes/encoding.js';
import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import { InvalidCharacterError } from '../../base/errors.js';
import { describe, optionError } from '../../base/misuse.js';
import { utf8Bytes } from '../../base/text.js';
import { findCharset, isDosCodePage, MULTI_BYTE } from './charsets.js';
import { UNKNOWN } from './labels.js';

/** Writes text in one charset. */
export interface CharsetEncoder {
  /** The label that is true of the bytes. */
  readonly label: string;
  /** Every result stands alone: a charset with states is back in ASCII at its end. */
  encode(text: string): Uint8Array;
  /** Throws unless the charset holds every character of `text`. */
  check(text: string): void;
}

const UTF8: CharsetEncoder = { label: 'UTF-8', encode: utf8Bytes, check() {} };

/** These ISO charsets are read as the Windows charset that extends them, but must not be written as it. */
const ISO_WITHIN: Record<string, string> = {
  'windows-1252': 'iso-8859-1',
  'windows-1254': 'iso-8859-9',
  'windows-874': 'iso-8859-11',
};

/** JIS maps these signs to the keys and Microsoft, whose tables we have, to the values. The bytes are the same. */
const JIS_SIGNS: Record<string, string> = {
  '\u301c': '\uff5e',
  '\u2212': '\uff0d',
  '\u2016': '\u2225',
  '\u2014': '\u2015',
  '\xa2': '\uffe0',
  '\xa3': '\uffe1',
  '\xac': '\uffe2',
};
const JIS_SIGN = new RegExp(`[${Object.keys(JIS_SIGNS).join('')}]`, 'g');

const isReadOnly = (name: string): boolean => name === UNKNOWN || name === 'iso-2022-kr' || isDosCodePage(name);

export function charsetEncoder(label: string): CharsetEncoder {
  const charset = findCharset(label);
  if (charset?.name === 'utf-8') return UTF8;
  if (!charset?.joins || isReadOnly(charset.name)) {
    throw optionError(RangeError, 'charset', 'a charset of the WHATWG Encoding Standard other than UTF-16', label);
  }

  const isAscii = charset.name === 'us-ascii';
  const name = isAscii ? 'windows-1252' : charset.name;
  const isJapanese = /jp|jis/.test(name);
  const respell = (text: string): string => (isJapanese ? text.replace(JIS_SIGN, (sign) => JIS_SIGNS[sign]) : text);
  const iso = label.includes(name.slice('windows-'.length)) ? undefined : ISO_WITHIN[name];
  const write = MULTI_BYTE.includes(name) ? createMultibyteEncoder(name) : createSinglebyteEncoder(iso ?? name);
  const encode = (text: string): Uint8Array => write(respell(text));
  const { decode } = charset;
  const trueLabel = isAscii ? 'US-ASCII' : (iso?.toUpperCase() ?? labelToName(name) ?? name);

  // The encoders throw for most characters that they lack, but swap a few for lookalikes.
  function holds(character: string): boolean {
    if (isAscii) return character < '\x80';
    try {
      const bytes = encode(character);
      return decode(bytes, bytes.length) === respell(character);
    } catch {
      return false;
    }
  }

  function check(text: string): void {
    const lacking = [...new Set(text)].find((character) => !holds(character));
    if (lacking === undefined) return;
    throw new InvalidCharacterError({
      codec: 'mail',
      offset: utf8Bytes(text.slice(0, text.indexOf(lacking))).length,
      reason: `${trueLabel} has no ${describe(lacking)}`,
      remedy: "charset: 'utf-8' accepts it",
    });
  }

  return { label: trueLabel, encode, check };
}
