/** The longest line of a header that has encoded words (RFC 2047, section 2). */
export const LONGEST_LINE = 76;

export const FOLD = '\r\n ';
