import { normalizeEncoding } from '@exodus/bytes/encoding.js';

/** Labels that mail has and the WHATWG Encoding Standard lacks. They are matched without their punctuation. */
const MAIL_LABELS: readonly (readonly [RegExp, string])[] = [
  [/^(cs)?(unicode11)?utf7$/, 'utf-7'],
  [/^(cp65001|utf8mb4)$/, 'utf-8'],
  [/^utf16([bl]e)$/, 'utf-16$1'],
  [/^(?:windows|win|cp|ms)(125\d|874)$/, 'windows-$1'],
  [/^((windows|cp|ms)932|shiftjis)$/, 'shift_jis'],
  [/^((windows|cp|ms)936|euccn)$/, 'gbk'],
  [/^((windows|cp|ms)949|euckr|uhc|ksc56011987)$/, 'euc-kr'],
  [/^((windows|cp|ms)950|big5hkscs)$/, 'big5'],
  [/^(cp51932|eucjp(ms|win)?)$/, 'euc-jp'],
  [/^(cp5022[01]|iso2022jp(1|2|3|ms)?)$/, 'iso-2022-jp'],
  [/^koi8([ru])$/, 'koi8-$1'],
  [/^iso8859(\d+)$/, 'iso-8859-$1'],
  [/^latin9$/, 'iso-8859-15'],
  [/^macroman$/, 'macintosh'],
  [/^tis620$/, 'windows-874'],
  [/^usascii$/, 'ascii'],
];

/** The WHATWG name of the charset that a label means, or `utf-7`. */
export function charsetName(label: string): string | undefined {
  let name = normalizeEncoding(label);
  if (name === null) {
    const bare = label.toLowerCase().replace(/^x-|[\s"'_-]/g, '');
    const rule = MAIL_LABELS.find(([pattern]) => pattern.test(bare));
    const known = rule ? bare.replace(...rule) : bare;
    name = known === 'utf-7' ? known : normalizeEncoding(known);
  }
  // The standard has these two names for charsets that it does not decode.
  return name === null || name === 'replacement' || name === 'x-user-defined' ? undefined : name;
}
