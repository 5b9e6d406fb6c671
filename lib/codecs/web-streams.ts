import type { Bytes, Input } from '../base/bytes.js';
import type { Incremental } from '../driver/incremental.js';
import { type Codec, checkCodec } from './codec.js';

type Stream = InstanceType<typeof TransformStream<Input, Bytes>>;

// Node loads its web streams when `TransformStream` is first named, which takes longer than all of this package.
// So the base class is linked in when the first stream is made, and not by `extends TransformStream`.
function construct(Kind: new (...args: never[]) => unknown, coder: Incremental): Stream {
  Object.setPrototypeOf(CoderStream.prototype, TransformStream.prototype);
  const send = (bytes: Bytes, controller: { enqueue(bytes: Bytes): void }): void => {
    if (bytes.length > 0) controller.enqueue(bytes);
  };
  const transformer: ConstructorParameters<typeof TransformStream<Input, Bytes>>[0] = {
    transform: (chunk, controller) => send(coder.update(chunk), controller),
    flush: (controller) => send(coder.final(), controller),
  };
  return Reflect.construct(TransformStream, [transformer], Kind);
}

const CoderStream = function (coder: Incremental) {
  return construct(new.target as never, coder);
} as unknown as new (
  coder: Incremental,
) => Stream;

/** A web `TransformStream` that encodes with any codec, and gives bytes. */
export class EncoderStream<Options> extends CoderStream {
  constructor(codec: Codec<Options>, options?: Options) {
    super(checkCodec(codec).createEncoder(options));
  }
}

/** A web `TransformStream` that decodes with any codec. Bad data errors the stream with a `CodecError`. */
export class DecoderStream<Options> extends CoderStream {
  constructor(codec: Codec<Options>, options?: Options) {
    super(checkCodec(codec).createDecoder(options));
  }
}
