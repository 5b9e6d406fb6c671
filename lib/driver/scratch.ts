// Memory for output that is about to be copied elsewhere. Fresh pages cost far more than the kernels do, so it is reused.
import { allocate } from '../base/bytes.js';

export const SCRATCH_LENGTH = 512 * 1024;
const LARGEST_KEPT = 64 * 1024 * 1024;

/** Valid until the next call into the library. */
export const scratch: Uint8Array = allocate(SCRATCH_LENGTH);

let large: WeakRef<Uint8Array> | undefined;

/** At least `length` bytes, valid until the next call into the library. */
export function borrow(length: number): Uint8Array {
  if (length <= SCRATCH_LENGTH) return scratch;
  if (length > LARGEST_KEPT) return allocate(length);
  let bytes = large?.deref();
  if (bytes === undefined || bytes.length < length) {
    // A WeakRef holds its target until the current task ends. Powers of two keep the sum of all those small.
    bytes = allocate(2 ** Math.ceil(Math.log2(length)));
    large = new WeakRef(bytes);
  }
  return bytes;
}
