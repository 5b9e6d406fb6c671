import { normalizeEncoding } from '@exodus/bytes/encoding.js';

/** IANA's name for text whose charset nobody knows (RFC 1428). */
export const UNKNOWN = 'unknown-8bit';

/**
 * The labels of mail and of IANA's registry that the WHATWG Encoding Standard lacks, or reads in another way. They are
 * matched without their punctuation, and without the `x-` or `cs` that some start with.
 */
const MAIL_LABELS: readonly (readonly [RegExp, string])[] = [
  [/^(unknown(8bit)?|userdefined|default(charset)?|undefined|none|binary|8bit|autodetect(all)?|)$/, UNKNOWN],
  [/^((us)?ascii|us|ansix3419(68|86)|iso646(us|irv1991)|646|isoir6|(ibm|cp)367|7bit)$/, 'us-ascii'],
  [/^(unicode11)?utf7$/, 'utf-7'],
  [/^(utf8(mb4)?|cp65001)$/, 'utf-8'],
  [/^utf(16|32)([bl]e)?$/, 'utf-$1$2'],
  [/^(unicode|unicodefeff|(iso10646)?ucs2)$/, 'utf-16'],
  [/^unicode11$/, 'utf-16be'],
  [/^(iso10646)?ucs4$/, 'utf-32'],
  [/^(?:windows|win|cp|ms)(125\d|874)$/, 'windows-$1'],
  [/^(iso88591)?windows3[01]latin1$/, 'windows-1252'],
  [/^(iso88592windows|windows31)latin2$/, 'windows-1250'],
  [/^(iso88599windows|windows31)latin5$/, 'windows-1254'],
  [/^((windows|cp|ms)932|shiftjis|windows31j)$/, 'shift_jis'],
  [/^((windows|cp|ms)936|euccn)$/, 'gbk'],
  [/^((windows|cp|ms)949|euckr|uhc|ksc56011987)$/, 'euc-kr'],
  [/^((windows|cp|ms)950|big5hkscs)$/, 'big5'],
  [/^(cp51932|eucjp(ms|win)?|extendedunixcodepackedformatforjapanese)$/, 'euc-jp'],
  [/^(cp5022[0-2]|iso2022jp(1|2|3|2004|ms|ext)?)$/, 'iso-2022-jp'],
  [/^(cp50225|iso2022kr)$/, 'iso-2022-kr'],
  [/^koi8([ru])$/, 'koi8-$1'],
  [/^(?:iso)?8859(1[0-6]|\d)(?:\d{4}|[ei])?$/, 'iso-8859-$1'],
  [/^latin7$/, 'iso-8859-13'],
  [/^(l(atin)?8|isoir199|isoceltic)$/, 'iso-8859-14'],
  [/^(latin9|isoir203)$/, 'iso-8859-15'],
  [/^(l(atin)?10|isoir226)$/, 'iso-8859-16'],
  [/^macroman$/, 'macintosh'],
  [/^(tis620|isoir166)$/, 'windows-874'],
  [/^(?:ibm|cp|dos|pcp?|ccsid)?0*(437|737|775|85[02578]|86[0-35-69])(?:baltic|multilingual|latinhebrew)?$/, 'ibm$1'],
  [/^pc8codepage437$/, 'ibm437'],
  [/^pcmultilingual850\+euro$/, 'ibm858'],
  [/^cpis$/, 'ibm861'],
  [/^cpgr$/, 'ibm869'],
];

/** The names that `normalizeEncoding` would refuse or change. */
const OWN_NAME = /^(unknown-8bit|us-ascii|utf-(7|16|32.*)|iso-2022-kr|ibm\d+)$/;

/** The name of the charset that a label means: one of WHATWG's, or of `OWN_NAME`. */
export function charsetName(label: string): string | undefined {
  const bare = label.toLowerCase().replace(/^[\s"']*(x-|cs)|[\s"'_.:-]/g, '');
  const rule = MAIL_LABELS.find(([pattern]) => pattern.test(bare));
  const known = rule && bare.replace(...rule);
  if (known && OWN_NAME.test(known)) return known;
  const name = normalizeEncoding(label) ?? normalizeEncoding(known ?? bare);
  // The standard has this name for the charsets that it does not decode.
  return name === null || name === 'replacement' ? undefined : name;
}
