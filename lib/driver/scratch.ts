// Memory for output that is about to be copied elsewhere. Fresh pages cost far more than the kernels do, so it is reused.
import { allocateApart } from '../base/bytes.js';
import { MAX_BYTES_LENGTH } from '../base/limits.js';

export const SCRATCH_LENGTH = 524_288;
const LARGEST_KEPT = 67_108_864;

/** Valid until the next call into the library. */
export const scratch: Uint8Array = /* @__PURE__ */ allocateApart(SCRATCH_LENGTH);

let large: WeakRef<Uint8Array> | undefined;

/** At least `length` bytes, valid until the next call into the library. */
export function borrow(length: number): Uint8Array {
  if (length <= SCRATCH_LENGTH) return scratch;
  // Older versions of workerd have no WeakRef.
  if (length > LARGEST_KEPT || typeof WeakRef === 'undefined') return allocateApart(Math.min(length, MAX_BYTES_LENGTH));
  let bytes = large?.deref();
  if (bytes === undefined || bytes.length < length) {
    // A WeakRef holds its target until the current task ends. Powers of two keep the sum of all those small.
    bytes = allocateApart(2 ** Math.ceil(Math.log2(length)));
    large = new WeakRef(bytes);
  }
  return bytes;
}
