import { allocate, type Bytes, type Input, toBytes } from '../base/bytes.js';
import { isOptionsObject } from '../base/callbacks.js';
import { argumentRangeError, argumentTypeError, checkLength } from '../base/misuse.js';
import { flag, readOptions } from '../base/options.js';
import { createNarrowSummer, createWideSummer, type Summer, sumText } from '../engine/crc.js';
import { lookUpModel } from './catalogue.js';
import { ZeroRunner } from './combine.js';
import { type CrcHash, RunningCrc } from './hash.js';
import { CrcModel, type CrcParameters } from './model.js';

/** A CRC. Its values are unsigned: numbers up to 32 bits, and bigints above. */
export interface Crc<Value extends number | bigint = number> {
  /** The CRC of `data`. `previous` is the result for the bytes before it. */
  (data: Input, previous?: Value): Value;
  /** The width in bits. */
  readonly width: number;
  /** The CRC of two pieces in a row, from the CRC of each and the length of the second in bytes. */
  combine(first: Value, second: Value, secondLength: number | bigint): Value;
  /** A value as big-endian bytes, as S3 and Cloud Storage want it. */
  toBytes(value: Value): Bytes;
  /** With `littleEndian`, the low byte comes first, as Modbus, ZIP and gzip store it. */
  toBytes(value: Value, options?: { littleEndian?: boolean | undefined }): Bytes;
  /** A running CRC, for data that comes in chunks. `previous` is the result for the bytes before them. */
  createHash(previous?: Value): CrcHash<Value>;
}

const models = /* @__PURE__ */ new WeakMap<object, CrcModel>();

/** The model behind a function from this package. */
export function modelOf(crc: unknown): CrcModel {
  const model = models.get(crc as object);
  if (model === undefined) throw argumentTypeError('crc', 'a CRC of this package, such as crc32', crc);
  return model;
}

function sum<Register>(summer: Summer<Register>, start: Register, data: unknown): Register {
  return typeof data === 'string' ? sumText(summer, start, data) : summer(start, toBytes(data, 'data'));
}

function checkNarrow(name: string, value: unknown, width: number): number {
  if (typeof value !== 'number') throw argumentTypeError(name, 'a number', value);
  if (value >>> 0 !== value || value > -1 >>> (32 - width)) {
    throw argumentRangeError(name, `an unsigned ${width}-bit number`, value);
  }
  return value;
}

function checkWide(name: string, value: unknown, width: number): bigint {
  if (typeof value !== 'bigint') throw argumentTypeError(name, 'a bigint', value);
  if (BigInt.asUintN(width, value) !== value) throw argumentRangeError(name, `an unsigned ${width}-bit bigint`, value);
  return value;
}

/** `values.map(crc.toBytes)` puts an index in the place of the options. `true`, as `DataView` takes it, is refused. */
function asksForLittleEndian(options: unknown): boolean | undefined {
  if (options !== true && !isOptionsObject(options)) return false;
  return readOptions(options, { littleEndian: flag }).littleEndian as boolean | undefined;
}

// The summers hold tables, so each is made on first use.
function narrowFunction(model: CrcModel): (data: Input, previous?: number) => number {
  const empty = model.toNarrowRegister(Number(model.empty));
  let summer: Summer<number> | undefined;
  return (data, previous) => {
    summer ??= createNarrowSummer(model.plan);
    const start =
      previous === undefined ? empty : model.toNarrowRegister(checkNarrow('previous', previous, model.width));
    return model.toNarrowValue(sum(summer, start, data));
  };
}

function wideFunction(model: CrcModel): (data: Input, previous?: bigint) => bigint {
  let summer: Summer<bigint> | undefined;
  return (data, previous = model.empty) => {
    summer ??= createWideSummer(model.plan);
    const start = model.toRegister(checkWide('previous', previous, model.width));
    return model.toValue(sum(summer, start, data));
  };
}

/** The names of up to 32 bits. The widths 4 and 6 need their slash, or they would match 40 and 64. */
type NarrowName =
  | `CRC-${1 | 2 | 3 | '4/' | 5 | '6/' | 7 | 8}${string}`
  | `CRC-${'A' | 'B' | 'CCITT' | 'IBM'}`
  | `${'B' | 'R' | 'X'}-CRC-${string}`
  | 'ARC'
  | 'CKSUM'
  | 'DOW-CRC'
  | 'JAMCRC'
  | 'KERMIT'
  | 'MODBUS'
  | 'PKZIP'
  | 'X-25'
  | 'XFER'
  | 'XMODEM'
  | 'ZMODEM';

/** The CRC with a catalogue's name, such as `'CRC-32/BZIP2'`, or with these parameters. */
export function createCrc(model: `CRC-${40 | 64}${string}`): Crc<bigint>;
export function createCrc(model: NarrowName): Crc<number>;
export function createCrc(model: CrcParameters & { width: 8 | 16 | 24 | 32 }): Crc<number>;
export function createCrc(model: CrcParameters & { width: 40 | 64 }): Crc<bigint>;
export function createCrc(model: string | CrcParameters): Crc<number | bigint>;
export function createCrc(model: string | CrcParameters): Crc<number> | Crc<bigint> | Crc<number | bigint> {
  return crcOf(typeof model === 'string' ? lookUpModel(model) : model);
}

/** Apart from `createCrc`, so that a bundle of one of the CRCs below need not hold the catalogue. */
function crcOf<Value extends number | bigint>(parameters: CrcParameters): Crc<Value> {
  const model = new CrcModel(parameters);
  const { width } = model;
  const isWide = width > 32;
  const zeros = new ZeroRunner(model.plan);
  const check = (name: string, value: unknown): bigint =>
    BigInt((isWide ? checkWide : checkNarrow)(name, value, width));

  const crc = Object.assign(isWide ? wideFunction(model) : narrowFunction(model), {
    width,
    combine(first: unknown, second: unknown, secondLength: number | bigint): number | bigint {
      const isCount = typeof secondLength === 'bigint' && BigInt.asUintN(64, secondLength) === secondLength;
      const length = isCount ? secondLength : BigInt(checkLength('secondLength', secondLength));
      // The second piece started from the empty register and not from the first piece's. A CRC is linear, so the
      // difference between the two runs through as if the piece were zeros.
      const difference = model.toRegister(check('first', first)) ^ model.toRegister(model.empty);
      const value = model.toValue(zeros.advance(difference, length) ^ model.toRegister(check('second', second)));
      return isWide ? value : Number(value);
    },
    toBytes(value: unknown, options?: unknown): Bytes {
      const bytes = allocate(Math.ceil(width / 8));
      for (let i = bytes.length - 1, rest = check('value', value); i >= 0; i--, rest >>= 8n)
        bytes[i] = Number(rest & 255n);
      if (asksForLittleEndian(options)) bytes.reverse();
      return bytes;
    },
    createHash: (previous?: number | bigint): CrcHash<number | bigint> =>
      new RunningCrc(crc as Crc<number | bigint>, previous),
  });
  models.set(crc, model);
  return Object.freeze(crc) as unknown as Crc<Value>;
}

const ONES_32 = 0xffffffff;
const ONES_64 = 0xffffffffffffffffn;

/** The CRC-32 of ZIP, gzip and PNG (CRC-32/ISO-HDLC). */
export const crc32: Crc = /* @__PURE__ */ crcOf({
  width: 32,
  poly: 0x04c11db7,
  refin: true,
  init: ONES_32,
  xorout: ONES_32,
});

/** Castagnoli's CRC-32C, of iSCSI, ext4 and Cloud Storage. */
export const crc32c: Crc = /* @__PURE__ */ crcOf({
  width: 32,
  poly: 0x1edc6f41,
  refin: true,
  init: ONES_32,
  xorout: ONES_32,
});

/** CRC-16/XMODEM, as in BinHex. */
export const crcHqx: Crc = /* @__PURE__ */ crcOf({ width: 16, poly: 0x1021 });

/** CRC-64/NVME, as in S3. */
export const crc64nvme: Crc<bigint> = /* @__PURE__ */ crcOf({
  width: 64,
  poly: 0xad93d23594c93659n,
  refin: true,
  init: ONES_64,
  xorout: ONES_64,
});
