import { allocate, concat } from '../../base/bytes.js';
import { binhex } from '../../files/binhex/binhex.js';
import type { BodyCoder } from './body-coder.js';

/** The header states the length of the data, so nothing can be written before the end. */
export function createBinhexEncoder(name: string): BodyCoder {
  const chunks: Uint8Array[] = [];
  return {
    update(chunk) {
      chunks.push(new Uint8Array(chunk));
      return allocate(0);
    },
    final() {
      const dataLength = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
      const encoder = binhex.createFileEncoder({ name, dataLength }, { newline: '\r\n' });
      return concat([...chunks.splice(0).map((chunk) => encoder.update(chunk)), encoder.final()]);
    },
  };
}

/** Gives the data fork. The resource fork is checked and dropped. */
export function createBinhexDecoder(): BodyCoder {
  const decoder = binhex.createFileDecoder();
  const dataOf = (events: ReturnType<typeof decoder.final>) =>
    concat(events.flatMap((event) => (event.kind === 'data' ? [event.data] : [])));
  return { update: (chunk) => dataOf(decoder.update(chunk)), final: () => dataOf(decoder.final()) };
}
