import { IncompleteError } from '../../base/errors.js';
import { Meaning, Mode } from '../../base/plans.js';
import { type Base85Options, base85Decoder } from '../../codecs/base85.js';
import { OneShot } from '../../driver/one-shot.js';

/** Fills the last group with zeros. */
export function padded(bytes: Buffer, pad: boolean | null | undefined): Buffer {
  return pad && bytes.length % 4 > 0 ? Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4) : bytes;
}

/** Skips only the bytes in `ignored`. */
export function decodeBase85(text: Buffer, options: Base85Options, ignored: Uint8Array): Buffer {
  const recipe = base85Decoder('base85', { ...options, mode: 'strict' });
  const { plan } = recipe;
  if (plan.kind !== 'base85Decoder') throw new TypeError('not a base85 plan');
  for (const byte of ignored) if (plan.values[byte] === Meaning.Invalid) plan.values[byte] = Meaning.Skip;
  const decoder = new OneShot({ ...recipe, plan: { ...plan, mode: Mode.Normal }, remedy: undefined });
  try {
    return decoder.toBytes(text);
  } catch (error) {
    if (!(error instanceof IncompleteError)) throw error;
    // CPython fills up a lone last digit like any short group, and keeps none of its bytes.
    return decoder.toBytes(Buffer.concat([text, Buffer.alloc(4, plan.values.indexOf(84))])).subarray(0, -4);
  }
}
