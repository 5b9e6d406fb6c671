import type { TransformCallback, TransformOptions } from 'node:stream';
import { Buffer } from './node-buffer.js';
import { Transform } from './node-stream.js';

/** What the streams of libqp and libbase64 have in common. */
export abstract class CountingStream<Options> extends Transform {
  inputBytes = 0;
  outputBytes = 0;

  constructor(
    public options: Options,
    streamOptions?: TransformOptions,
  ) {
    super(streamOptions);
  }

  protected abstract convert(chunk: Buffer, last: boolean): Buffer;

  override _transform(chunk: Buffer | string, encoding: BufferEncoding, done: TransformCallback): void {
    this.step(typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk, false, done);
  }

  override _flush(done: TransformCallback): void {
    this.step(Buffer.alloc(0), true, done);
  }

  private step(chunk: Buffer, last: boolean, done: TransformCallback): void {
    this.inputBytes += chunk.length;
    const output = this.convert(chunk, last);
    this.outputBytes += output.length;
    done(null, output.length > 0 ? output : undefined);
  }
}
