import { reverseBits, reverseBits32, swapBytes, swapBytes32 } from '../base/bits.js';
import { argumentTypeError, optionError } from '../base/misuse.js';
import { anyString, type Check, type Checks, flag, readOptions, wholeNumber } from '../base/options.js';
import type { CrcPlan } from '../base/plans.js';

/** The parameters of a CRC, as catalogues list them. Values past 2^53 must be bigints. */
export interface CrcParameters {
  /** 3 to 64 bits. */
  width: number;
  /** The polynomial without its top term, not reflected. */
  poly: number | bigint;
  /** The register at the start, not reflected. The default is 0. */
  init?: number | bigint | undefined;
  /** Whether each byte goes in low bit first. The default is `false`. */
  refin?: boolean | undefined;
  /** Whether the register comes out reflected. The default is `refin`. */
  refout?: boolean | undefined;
  /** What the result is XORed with. The default is 0. */
  xorout?: number | bigint | undefined;
}

const bitPattern: Check = (name, value) => {
  if (typeof value === 'bigint') return;
  if (typeof value !== 'number') throw optionError(TypeError, name, 'a number or a bigint', value);
  if (!Number.isSafeInteger(value)) throw optionError(RangeError, name, 'a safe integer or a bigint', value);
};

/** A catalogue's row also has these, so that it can be passed as it is. They change nothing. */
interface CatalogueNotes {
  name?: string;
  check?: number | bigint;
  residue?: number | bigint;
}

const checks: Checks<CrcParameters & CatalogueNotes> = {
  width: wholeNumber(3, 64),
  poly: bitPattern,
  init: bitPattern,
  refin: flag,
  refout: flag,
  xorout: bitPattern,
  name: anyString,
  check: bitPattern,
  residue: bitPattern,
};

/** A checked CRC model. It turns values, as users see them, into the engine's registers and back. */
export class CrcModel {
  readonly width: number;
  readonly plan: CrcPlan;
  /** The CRC of no bytes. */
  readonly empty: bigint;
  private readonly xorout: bigint;
  private readonly narrowXorout: number;
  private readonly crossed: boolean;

  constructor(parameters: CrcParameters) {
    if (typeof parameters !== 'object' || parameters === null) {
      throw argumentTypeError('model', 'the name or the parameters of a CRC', parameters);
    }
    const { width, poly, init = 0, refin = false, refout = refin, xorout = 0 } = readOptions(parameters, checks);
    checks.width('width', width);
    checks.poly('poly', poly);
    this.width = width as number;
    const polynomial = this.fit('poly', poly as number | bigint, 1n) << BigInt(64 - this.width);
    this.plan = { polynomial, reflected: refin };
    this.crossed = refin !== refout;
    this.xorout = this.fit('xorout', xorout, 0n);
    this.narrowXorout = Number(BigInt.asIntN(32, this.xorout));
    const start = this.fit('init', init, 0n);
    this.empty = (refout ? reverseBits(start, this.width) : start) ^ this.xorout;
  }

  private fit(name: string, given: number | bigint, least: bigint): bigint {
    const value = BigInt(given);
    if (value >= least && value >> BigInt(this.width) === 0n) return value;
    throw optionError(RangeError, name, `from ${least} to 2^${this.width} - 1`, given);
  }

  toRegister(value: bigint): bigint {
    const plain = value ^ this.xorout;
    const bits = this.crossed ? reverseBits(plain, this.width) : plain;
    return this.plan.reflected ? bits : swapBytes(bits << BigInt(64 - this.width));
  }

  toValue(register: bigint): bigint {
    const bits = this.plan.reflected ? register : swapBytes(register) >> BigInt(64 - this.width);
    return (this.crossed ? reverseBits(bits, this.width) : bits) ^ this.xorout;
  }

  /** As `toRegister`, for widths up to 32, without the cost of bigints. */
  toNarrowRegister(value: number): number {
    const plain = value ^ this.narrowXorout;
    const bits = this.crossed ? reverseBits32(plain) >>> (32 - this.width) : plain;
    return this.plan.reflected ? bits : swapBytes32(bits << (32 - this.width));
  }

  toNarrowValue(register: number): number {
    const bits = this.plan.reflected ? register : swapBytes32(register) >>> (32 - this.width);
    return ((this.crossed ? reverseBits32(bits) >>> (32 - this.width) : bits) ^ this.narrowXorout) >>> 0;
  }
}
