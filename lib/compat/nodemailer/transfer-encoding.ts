// nodemailer's choice of a part's transfer encoding. It reads a whole text twice to make it, which takes far longer
// than the encoding does here.
import type { MimeNode } from './mime-node.js';

export const HEADER = 'Content-Transfer-Encoding';

const NON_ASCII = 0x80;
const BLOCK_LENGTH = 1024;

/** A Latin letter votes for quoted-printable, and a control or a code unit beyond ASCII for base64. */
const VOTES = /* @__PURE__ */ Int8Array.from({ length: NON_ASCII + 1 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[a-z]/i.test(character)) return 1;
  return /[\t\n\r -\x7f]/.test(character) ? 0 : -1;
});

function votesIn(text: string, start: number, end: number): number {
  let lead = 0;
  for (let at = start; at < end; at++) lead += VOTES[Math.min(text.charCodeAt(at), NON_ASCII)];
  return lead;
}

function prefersQp(text: string): boolean {
  let lead = 0;
  // The count stops once the rest of the text cannot turn it.
  for (let at = 0; at < text.length && Math.abs(lead) <= text.length - at; at += BLOCK_LENGTH) {
    lead += votesIn(text, at, Math.min(at + BLOCK_LENGTH, text.length));
  }
  return lead > 0;
}

/** The same as `node.getTransferEncoding()`. */
export function transferEncodingOf(node: MimeNode): string | false {
  const { content, textEncoding } = node;
  if (typeof content !== 'string' || textEncoding || node.getHeader(HEADER)) return node.getTransferEncoding();
  // Only for this call, because it also rules the words in the headers.
  node.textEncoding = prefersQp(content) ? 'Q' : 'B';
  try {
    return node.getTransferEncoding();
  } finally {
    node.textEncoding = textEncoding;
  }
}
