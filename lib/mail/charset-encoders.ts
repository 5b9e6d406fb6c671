import { labelToName } from '@exodus/bytes/encoding.js';
import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import { InvalidCharacterError } from '../base/errors.js';
import { describe, optionError } from '../base/misuse.js';
import { utf8Bytes } from '../base/text.js';
import { findCharset, MULTI_BYTE } from './charsets.js';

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

export function charsetEncoder(label: string): CharsetEncoder {
  const charset = findCharset(label);
  if (charset?.name === 'utf-8') return UTF8;
  if (!charset?.joins) throw optionError(RangeError, 'charset', 'a known charset other than UTF-7 and UTF-16', label);

  const { name, decode } = charset;
  const iso = label.includes(name.slice('windows-'.length)) ? undefined : ISO_WITHIN[name];
  const encode = MULTI_BYTE.includes(name) ? createMultibyteEncoder(name) : createSinglebyteEncoder(iso ?? name);
  const isAscii = /ascii|ansi_x3/i.test(label);
  const trueLabel = isAscii ? 'US-ASCII' : (iso?.toUpperCase() ?? labelToName(name) ?? name);

  // The encoders throw for most characters that they lack, but swap a few for lookalikes.
  function holds(character: string): boolean {
    if (isAscii) return character < '\x80';
    try {
      const bytes = encode(character);
      return decode(bytes, bytes.length) === character;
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
