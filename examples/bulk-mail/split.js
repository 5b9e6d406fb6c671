// Splits a message that is in memory. mailsplit reads the headers, but its Splitter visits every line of every body,
// which takes several times as long as decoding them. This searches for the boundaries instead.
import { MimeNode } from '@zone-eu/mailsplit';

const [CR, LF] = Buffer.from('\r\n');
/** The Splitter's limits. */
const MOST_PARTS = 1000;
const LONGEST_HEADER = 2 ** 20;

/** Gives `node` the lines up to the first empty one, and tells their length. */
function readHeader(node, bytes) {
  let at = 0;
  for (let ended = false; !ended && at < bytes.length; ) {
    const end = bytes.indexOf(LF, at) + 1 || bytes.length;
    if (end > LONGEST_HEADER) throw new Error(`a header is longer than ${LONGEST_HEADER} bytes`);
    ended = node.addHeaderChunk(bytes.subarray(at, end));
    at = end;
  }
  node.parseHeaders();
  return at;
}

/** The next line that is a boundary, and the place of that in `open`: the innermost, if a sender has used it twice. */
function findBoundary(message, from, open) {
  for (let at = open.length > 0 ? message.indexOf('--', from) : -1; at >= 0; ) {
    const end = message.indexOf(LF, at) + 1 || message.length;
    if (message[at - 1] === LF) {
      const line = message.toString('latin1', at + 2, end).trimEnd();
      const depth = open.findLastIndex((boundary) => line === boundary || line === `${boundary}--`);
      // The line end before a boundary belongs to it (RFC 2046, section 5.1.1).
      const start = at - (message[at - 2] === CR ? 2 : 1);
      if (depth >= 0) return { start, end, depth, closes: line !== open[depth] };
    }
    at = message.indexOf('--', end);
  }
  return undefined;
}

const isInlineMessage = ({ rfc822, disposition, encoding }) =>
  rfc822 && disposition === 'inline' && /^(|7bit|8bit|binary)$/.test(encoding);

/** The subject, still encoded, and a `{ node, body }` for each part that is not a multipart. */
export function split(message) {
  const parts = [];
  const open = [];
  let subject;
  for (let at = 0, count = 0; count < MOST_PARTS; count++) {
    const node = new MimeNode();
    let next = findBoundary(message, at, open);
    at += readHeader(node, message.subarray(at, next?.start));
    subject ??= node.headers.getFirst('subject');
    if (isInlineMessage(node)) {
      // Its own header and parts follow.
      parts.push({ node, body: Buffer.alloc(0) });
      continue;
    }
    if (!node.multipart) {
      parts.push({ node, body: message.subarray(at, next?.start) });
    } else if (node._boundary) {
      open.push(node._boundary.toString());
      next = findBoundary(message, at, open);
    }
    while (next?.closes) {
      open.length = next.depth;
      next = findBoundary(message, next.end, open);
    }
    if (!next) return { subject, parts };
    open.length = next.depth + 1;
    at = next.end;
  }
  throw new Error(`there are more than ${MOST_PARTS} parts`);
}
