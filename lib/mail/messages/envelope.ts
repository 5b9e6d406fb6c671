// What may stand before a message in a file: a byte-order mark, and the `From ` line of an mbox (RFC 4155).

export const BYTE_ORDER_MARK = /* @__PURE__ */ Uint8Array.of(0xef, 0xbb, 0xbf);
export const FROM = /* @__PURE__ */ Uint8Array.of(0x46, 0x72, 0x6f, 0x6d, 0x20);

/** The longest line of mail, with its CRLF. A line is judged by no more than this, and by what follows within it. */
export const ENVELOPE_WINDOW = 1000;

/** With a colon next, it is the header `From` in its obsolete form. */
const LINE = /^From (?![ \t]*:)[^\r\n]*\r*(?:\n|$)/;
/** As in `Sat Jan  3 01:05:34 1996`, or in a Date header. */
const DATE = /\b(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? [\w ]{5,12} \d\d?:\d\d/;
const HEADER = /^[\w-]+:\s/;

/** The length of the `From ` line that `text` starts with, or 0. */
export function fromLineLength(text: string): number {
  const length = LINE.exec(text)?.[0].length ?? 0;
  return length < ENVELOPE_WINDOW ? length : 0;
}

/**
 * As `fromLineLength`, but only for a line that has a date or that a header follows. Some programs do not escape the
 * `From ` of a sentence, which must not cut its message in two.
 */
export function envelopeLength(text: string): number {
  const length = fromLineLength(text);
  return DATE.test(text.slice(0, length)) || HEADER.test(text.slice(length)) ? length : 0;
}
