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

/** From where the addon beats the runtime: its kernels are faster, but a call into it costs more. */
const ADDON_FROM = { base64: 32 * 1024, base64url: 32 * 1024, hex: 512 };

/** From here base64 no longer fits the cache, and the runtime saves a copy by encoding straight into the string. */
const LARGE_BASE64 = 768 * 1024;

/** Below the longest string in any encoding; past it the driver gives the error. */
const MOST_BYTES = 2 ** 27;

/** `encoding` is the runtime's name for the plan, if it has one. */
export function encoderShortcut(
  plan: RadixEncoderPlan,
  encoding: RuntimeEncoding | undefined,
): ((bytes: Uint8Array) => string | undefined) | undefined {
  if (plan.lines.width > 0 || plan.groups.width > 0 || plan.finalNewline) return undefined;
  if (encoding === undefined || RuntimeBuffer === undefined) return shortEncoder(plan);

  const from = engine.name === 'ts' ? MOST_BYTES : ADDON_FROM[encoding];
  const to = encoding === 'hex' ? MOST_BYTES : LARGE_BASE64;
  return (bytes) => {
    const { length } = bytes;
    if (length >= from && (length < to || length >= MOST_BYTES)) return undefined;
    const buffer = bytes instanceof RuntimeBuffer ? bytes : RuntimeBuffer.from(bytes.buffer, bytes.byteOffset, length);
    return buffer.toString(encoding);
  };
}

export function decoderShortcut(plan: RadixDecoderPlan): ((text: string) => Bytes | undefined) | undefined {
  return plan.groups.width > 0 ? undefined : shortDecoder(plan);
}
