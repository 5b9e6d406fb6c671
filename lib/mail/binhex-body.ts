import { binhex } from '../index.js';
import type { BodyCoder } from './body-coder.js';

/** The header states the length of the data, so nothing can be written before the end. */
export function createBinhexEncoder(name: string): BodyCoder {
  const chunks: Buffer[] = [];
  return {
    update(chunk) {
      chunks.push(Buffer.from(chunk));
      return Buffer.alloc(0);
    },
    final() {
      const dataLength = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
      const encoder = binhex.createFileEncoder({ name, dataLength }, { newline: '\r\n' });
      return Buffer.concat([...chunks.splice(0).map((chunk) => encoder.update(chunk)), encoder.final()]);
    },
  };
}

/** Gives the data fork. The resource fork is checked and dropped. */
export function createBinhexDecoder(): BodyCoder {
  const decoder = binhex.createFileDecoder();
  const dataOf = (events: ReturnType<typeof decoder.final>) =>
    Buffer.concat(events.flatMap((event) => (event.kind === 'data' ? [event.data] : [])));
  return { update: (chunk) => dataOf(decoder.update(chunk)), final: () => dataOf(decoder.final()) };
}
