// Streams, files and URLs are read by nodemailer, so that its access rules, its errors and its care for streams hold.
// It is shown the node without headers or an encoding, and so writes an empty line and then the bare content.
import type { Writable } from 'node:stream';
import { withCode } from '../../base/misuse.js';
import { type BodyEncoder, BodyWriter } from './body-writer.js';
import { type Done, END_OF_HEADERS, type MimeNode } from './mime-node.js';

function unsupportedError(): Error {
  const message = 'this version of nodemailer writes its parts in a way that sevenbit does not know; remove install()';
  return withCode(new Error(message), 'ERR_UNSUPPORTED_NODEMAILER');
}

/** Encodes the content of `node` into `output`. `stream` is nodemailer's own method, which pipes into the result. */
export function writeSource(
  node: MimeNode,
  stream: MimeNode['stream'],
  encoder: BodyEncoder,
  output: Writable,
  done: Done,
): Writable {
  let askedForEncoding = false;
  let firstWrite: string | undefined;

  const bare: MimeNode = Object.create(node);
  bare.buildHeaders = () => '';
  bare.getTransferEncoding = () => {
    askedForEncoding = true;
    return 'binary';
  };

  function update(chunk: string | Buffer): Uint8Array {
    // Chunk by chunk, as nodemailer turns the strings of a stream into bytes.
    if (firstWrite !== undefined) return encoder.update(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
    firstWrite = chunk.toString();
    return Buffer.alloc(0);
  }

  const writer = new BodyWriter({ update, final: () => encoder.final() }, output).on('finish', done);
  stream.call(bare, writer, {}, (error) => {
    if (!error && askedForEncoding && firstWrite === END_OF_HEADERS) {
      writer.end();
    } else {
      writer.destroy();
      done(error ?? unsupportedError());
    }
  });
  return writer;
}
