export function swapBytes32(word: number): number {
  return (word << 24) | ((word & 0xff00) << 8) | ((word >>> 8) & 0xff00) | (word >>> 24);
}

export function reverseBits32(word: number): number {
  let bits = ((word & 0x55555555) << 1) | ((word >>> 1) & 0x55555555);
  bits = ((bits & 0x33333333) << 2) | ((bits >>> 2) & 0x33333333);
  return swapBytes32(((bits & 0x0f0f0f0f) << 4) | ((bits >>> 4) & 0x0f0f0f0f));
}

function reverseHalves(value: bigint, reverse: (half: number) => number): bigint {
  const low = reverse(Number(value & 0xffffffffn)) >>> 0;
  const high = reverse(Number(value >> 32n)) >>> 0;
  return (BigInt(low) << 32n) | BigInt(high);
}

/** The eight bytes of a 64-bit value in the other order. */
export function swapBytes(value: bigint): bigint {
  return reverseHalves(value, swapBytes32);
}

/** The low `width` bits of a value in the other order. */
export function reverseBits(value: bigint, width: number): bigint {
  return reverseHalves(value, reverseBits32) >> BigInt(64 - width);
}
