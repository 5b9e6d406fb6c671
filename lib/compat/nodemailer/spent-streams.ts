// A stream can be read once, but a program that tries again after a 451 gives the same message to a second send. Before
// version 10, nodemailer then waits for an end that has passed. No version notices a stream that is half read.
import { finished, type Readable } from 'node:stream';
import { withCode } from '../../base/misuse.js';
import type { Done, MimeNode } from './mime-node.js';

/** Streams that a message has begun with, and whether each is over. An old kind of stream cannot tell that itself. */
const taken = /* @__PURE__ */ new WeakMap<Readable, { isOver: boolean }>();

/** With the code that nodemailer 10 gives. */
function spentError(): Error {
  const message = 'Content stream was already read or destroyed; to send again, give a new stream, a Buffer or a path';
  return withCode(new Error(message), 'ESTREAM');
}

function streamOf(node: MimeNode): Readable | undefined {
  const source = (node._raw || node.content) as (Readable & { _resolvedValue?: unknown }) | undefined;
  // nodemailer keeps a copy of a calendar event, which it writes twice.
  return typeof source?.pipe === 'function' && !source._resolvedValue ? source : undefined;
}

/** Writes a part. `checkAgain` is for the moment when the reading starts: another reader may have come in between. */
type Write = (done: Done, checkAgain: () => void) => void;

/** Runs `write`, but fails if the node's content is a stream that will not be read from start to end. */
export function guardStream(node: MimeNode, done: Done, write: Write): void {
  const stream = streamOf(node);
  if (!stream) {
    write(done, () => {});
    return;
  }
  const earlier = taken.get(stream);
  const isSpent = () => stream.readableEnded || (earlier && (earlier.isOver || stream.readableDidRead));
  if (isSpent() || stream.destroyed) {
    // The transport does not listen for errors yet.
    setImmediate(done, stream.errored ?? spentError());
    return;
  }
  let isSettled = false;
  const settle: Done = (error) => {
    if (isSettled) return;
    isSettled = true;
    done(error);
  };
  const state = { isOver: false };
  taken.set(stream, state);
  finished(stream, { writable: false }, (error) => {
    state.isOver = true;
    if (error) settle(error);
  });
  write(settle, () => streamOf(node) && isSpent() && settle(spentError()));
}
