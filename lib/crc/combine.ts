import { reverseBits, swapBytes } from '../base/bits.js';
import type { CrcPlan } from '../base/plans.js';

/** Moves a register over any count of zero bytes, in time that grows with the count's logarithm. */
export class ZeroRunner {
  /** Entry k is x^(8 * 2^k) modulo the polynomial: the effect of 2^k zero bytes. */
  private readonly powers = [1n << 8n];

  constructor(private readonly plan: CrcPlan) {}

  advance(register: bigint, byteCount: bigint): bigint {
    const { powers } = this;
    let remainder = this.reorder(register);
    for (let k = 0, rest = byteCount; rest > 0n; k++, rest >>= 1n) {
      powers[k] ??= this.multiply(powers[k - 1], powers[k - 1]);
      if (rest & 1n) remainder = this.multiply(remainder, powers[k]);
    }
    return this.reorder(remainder);
  }

  /** From a register to a polynomial whose bit i is the coefficient of x^i, or back. */
  private reorder(value: bigint): bigint {
    return this.plan.reflected ? reverseBits(value, 64) : swapBytes(value);
  }

  private multiply(a: bigint, b: bigint): bigint {
    const modulus = (1n << 64n) | this.plan.polynomial;
    let product = 0n;
    for (let shifted = a, rest = b; rest > 0n; rest >>= 1n) {
      if (rest & 1n) product ^= shifted;
      shifted <<= 1n;
      if (shifted >> 64n) shifted ^= modulus;
    }
    return product;
  }
}
