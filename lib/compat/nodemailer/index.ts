import { argumentTypeError } from '../../base/misuse.js';
import type { MimeNode } from './mime-node.js';
import { takeOver } from './parts.js';

/** What `install` needs of the result of nodemailer's `createTransport`. */
export interface Transporter {
  use(step: 'stream', plugin: (mail: { message: unknown }, done: () => void) => void): unknown;
  sendMail(...args: never[]): unknown;
}

const installed = /* @__PURE__ */ new WeakSet<Transporter>();

/**
 * Makes a nodemailer transporter encode the base64 and quoted-printable parts of every later message with sevenbit.
 * nodemailer still builds the structure and the headers, and opens files and URLs. Returns the transporter.
 */
export function install<T extends Transporter>(transporter: T): T {
  if (typeof transporter?.use !== 'function' || typeof transporter.sendMail !== 'function') {
    throw argumentTypeError('transporter', "the result of nodemailer's createTransport()", transporter);
  }
  if (installed.has(transporter)) return transporter;
  installed.add(transporter);
  transporter.use('stream', (mail, done) => {
    takeOver(mail.message as MimeNode);
    done();
  });
  return transporter;
}
