import { Writable } from 'node:stream';
import type { Done } from './mime-node.js';

export interface BodyEncoder {
  update(chunk: string | Buffer): Uint8Array;
  final(): Uint8Array;
}

/** As base64 this stays under 128 KiB, from where the allocator may hand out fresh pages, which are slow. */
const SLICE_LENGTH = 90 * 1024;

/** Encodes what is written to it into `output`, a slice at a time and no faster than that is read. Leaves it open. */
export class BodyWriter extends Writable {
  private readonly abandon = () => this.destroy();

  constructor(
    private readonly encoder: BodyEncoder,
    private readonly output: Writable,
  ) {
    // The codecs read a string faster than Node turns it into bytes.
    super({ decodeStrings: false });
    output.once('close', this.abandon);
  }

  override _write(chunk: string | Buffer, encoding: BufferEncoding, done: Done): void {
    const needsBytes = typeof chunk === 'string' && (encoding !== 'utf8' || chunk.length > SLICE_LENGTH);
    this.writeSlices(needsBytes ? Buffer.from(chunk, encoding) : chunk, done);
  }

  override _final(done: Done): void {
    this.output.write(this.encoder.final());
    done();
  }

  override _destroy(error: Error | null, done: Done): void {
    this.output.off('close', this.abandon);
    done(error);
  }

  private writeSlices(data: string | Buffer, done: Done): void {
    const isLong = typeof data !== 'string' && data.length > SLICE_LENGTH;
    const next = isLong ? () => this.writeSlices(data.subarray(SLICE_LENGTH), done) : () => done();
    if (this.output.write(this.encoder.update(isLong ? data.subarray(0, SLICE_LENGTH) : data))) process.nextTick(next);
    else this.output.once('drain', next);
  }
}
