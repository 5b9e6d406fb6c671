// Ways around the driver for the inputs where something else is faster. Each gives what the driver would, or
// `undefined` to leave the input to it, so none ever reports a fault.
import { type Bytes, NodeBuffer } from '../base/bytes.js';
import type { RadixDecoderPlan, RadixEncoderPlan } from '../base/plans.js';
import { shortDecoder, shortEncoder } from '../fallback/radix-short.js';
import { engine } from './index.js';

/** An encoding of `Buffer#toString`. */
export type RuntimeEncoding = 'base64' | 'base64url' | 'hex';

/** A browser's `Buffer` would be a slow imitation. */
const RuntimeBuffer = globalThis.process?.versions?.node === undefined ? undefined : NodeBuffer;

/**
 * From here the addon writes hex faster. The runtime's base64 is vector code that saves a call and a copy, so for a
 * string it is as fast or faster at every size.
 */
const LONG_HEX = 384;

/** Below the longest string in any encoding; past it the driver gives the error. */
const MOST_BYTES = 2 ** 27;

/** `encoding` is the runtime's name for the plan, if it has one. */
export function encoderShortcut(
  plan: RadixEncoderPlan,
  encoding: RuntimeEncoding | undefined,
): ((bytes: Uint8Array) => string | undefined) | undefined {
  if (plan.lines.width > 0 || plan.groups.width > 0 || plan.finalNewline) return undefined;
  if (encoding === undefined || RuntimeBuffer === undefined) return shortEncoder(plan);

  const limit = encoding === 'hex' && engine.name !== 'ts' ? LONG_HEX : MOST_BYTES;
  return (bytes) => {
    const { length } = bytes;
    if (length >= limit) return undefined;
    const buffer = bytes instanceof RuntimeBuffer ? bytes : RuntimeBuffer.from(bytes.buffer, bytes.byteOffset, length);
    return buffer.toString(encoding);
  };
}

export function decoderShortcut(plan: RadixDecoderPlan): ((text: string) => Bytes | undefined) | undefined {
  return plan.groups.width > 0 ? undefined : shortDecoder(plan);
}
