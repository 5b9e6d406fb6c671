// Stands in for the `stream` method of the nodes of one message. Nothing is decided or encoded until the transport
// reads the message, so later plugins see the tree as nodemailer built it, and their changes count.
import { base64Mime } from '../../codecs/base64.js';
import { type BodyEncoder, BodyWriter } from './body-writer.js';
import { END_OF_HEADERS, type MimeNode, type StreamOptions } from './mime-node.js';
import { QpTextEncoder } from './qp-text.js';
import { writeSource } from './sources.js';
import { guardStream } from './spent-streams.js';
import { HEADER, transferEncodingOf } from './transfer-encoding.js';

const LINE_LENGTH = 76;

interface Part {
  headers: string;
  encoder: BodyEncoder;
}

export function takeOver(node: MimeNode): void {
  // A `stream` of its own is ours already, or another plugin's, which must not be passed by.
  if (typeof node?.stream !== 'function' || Object.hasOwn(node, 'stream')) return;
  const original = node.stream;
  node.stream = (output, options, callback) =>
    guardStream(node, callback, (done, checkAgain) => {
      const part = output.destroyed ? undefined : prepare(node, options);
      if (part) {
        output.write(part.headers + END_OF_HEADERS);
        const { content } = node;
        const isAtHand = typeof content === 'string' || Buffer.isBuffer(content);
        if (isAtHand) new BodyWriter(part.encoder, output).on('close', done).end(content);
        else writeSource(node, original, part.encoder, output, done).once('pipe', checkAgain);
      } else {
        node.childNodes.forEach(takeOver);
        original.call(node, output, options, done);
      }
    });
}

function delimitersAround(node: MimeNode): string[] {
  const parent = node.parentNode;
  return parent ? [`--${parent.boundary}`, ...delimitersAround(parent)] : [];
}

/** Gives nothing for a part that is left to nodemailer. */
function prepare(node: MimeNode, options: StreamOptions | undefined): Part | undefined {
  if (!node.content || node._raw || (options?.lineLength ?? LINE_LENGTH) !== LINE_LENGTH) return undefined;
  try {
    const encoding = transferEncodingOf(node);
    if (encoding !== 'base64' && encoding !== 'quoted-printable') return undefined;
    // `buildHeaders` would set it first thing too, but only after choosing again.
    node.setHeader(HEADER, encoding);
    const headers = node.buildHeaders();
    if (node.multipart) return undefined;
    if (encoding === 'base64') return { headers, encoder: base64Mime.createEncoder() };
    // Outside text, whether a lone CR or LF is escaped depends on nodemailer's version.
    if (!node.contentType?.startsWith('text/')) return undefined;
    return { headers, encoder: new QpTextEncoder(delimitersAround(node)) };
  } catch {
    // A header cannot be built. nodemailer meets the same fault, and reports it in its own way.
    return undefined;
  }
}
