// The CRCs in common use. The names and parameters are those of Greg Cook's catalogue (CRC RevEng).
import { optionError } from '../base/misuse.js';
import type { CrcParameters } from './model.js';

const ONES = -1n;
const REFLECTED = true;
const PLAIN = false;

/** The names, of which the first gives the width; the polynomial; the bit order; `init`; `xorout`. */
type Row = [names: string, poly: bigint, reflected: boolean, init: bigint, xorout: bigint];

const rows = (): Row[] => [
  ['CRC-5/USB', 0x05n, REFLECTED, ONES, ONES],
  ['CRC-7/MMC CRC-7', 0x09n, PLAIN, 0n, 0n],
  ['CRC-8/AUTOSAR', 0x2fn, PLAIN, ONES, ONES],
  ['CRC-8/BLUETOOTH', 0xa7n, REFLECTED, 0n, 0n],
  ['CRC-8/CDMA2000', 0x9bn, PLAIN, ONES, 0n],
  ['CRC-8/DARC', 0x39n, REFLECTED, 0n, 0n],
  ['CRC-8/DVB-S2', 0xd5n, PLAIN, 0n, 0n],
  ['CRC-8/I-432-1 CRC-8/ITU', 0x07n, PLAIN, 0n, 0x55n],
  ['CRC-8/MAXIM-DOW CRC-8/MAXIM', 0x31n, REFLECTED, 0n, 0n],
  ['CRC-8/NRSC-5', 0x31n, PLAIN, ONES, 0n],
  ['CRC-8/ROHC', 0x07n, REFLECTED, ONES, 0n],
  ['CRC-8/SAE-J1850', 0x1dn, PLAIN, ONES, ONES],
  ['CRC-8/SMBUS CRC-8', 0x07n, PLAIN, 0n, 0n],
  ['CRC-8/WCDMA', 0x9bn, REFLECTED, 0n, 0n],
  ['CRC-10/ATM CRC-10', 0x233n, PLAIN, 0n, 0n],
  ['CRC-15/CAN CRC-15', 0x4599n, PLAIN, 0n, 0n],
  ['CRC-16/ARC CRC-16 CRC-16/LHA', 0x8005n, REFLECTED, 0n, 0n],
  ['CRC-16/CDMA2000', 0xc867n, PLAIN, ONES, 0n],
  ['CRC-16/CMS', 0x8005n, PLAIN, ONES, 0n],
  ['CRC-16/DNP', 0x3d65n, REFLECTED, 0n, ONES],
  ['CRC-16/EN-13757', 0x3d65n, PLAIN, 0n, ONES],
  ['CRC-16/GENIBUS', 0x1021n, PLAIN, ONES, ONES],
  ['CRC-16/GSM', 0x1021n, PLAIN, 0n, ONES],
  ['CRC-16/IBM-3740 CRC-16/CCITT-FALSE CRC-16/AUTOSAR', 0x1021n, PLAIN, ONES, 0n],
  ['CRC-16/IBM-SDLC CRC-16/X-25 CRC-16/ISO-HDLC', 0x1021n, REFLECTED, ONES, ONES],
  ['CRC-16/ISO-IEC-14443-3-A', 0x1021n, REFLECTED, 0xc6c6n, 0n],
  ['CRC-16/KERMIT CRC-16/CCITT', 0x1021n, REFLECTED, 0n, 0n],
  ['CRC-16/MAXIM-DOW CRC-16/MAXIM', 0x8005n, REFLECTED, 0n, ONES],
  ['CRC-16/MCRF4XX', 0x1021n, REFLECTED, ONES, 0n],
  ['CRC-16/MODBUS', 0x8005n, REFLECTED, ONES, 0n],
  ['CRC-16/PROFIBUS', 0x1dcfn, PLAIN, ONES, ONES],
  ['CRC-16/SPI-FUJITSU CRC-16/AUG-CCITT', 0x1021n, PLAIN, 0x1d0fn, 0n],
  ['CRC-16/T10-DIF', 0x8bb7n, PLAIN, 0n, 0n],
  ['CRC-16/UMTS CRC-16/BUYPASS', 0x8005n, PLAIN, 0n, 0n],
  ['CRC-16/USB', 0x8005n, REFLECTED, ONES, ONES],
  ['CRC-16/XMODEM CRC-16/ZMODEM', 0x1021n, PLAIN, 0n, 0n],
  ['CRC-17/CAN-FD', 0x1685bn, PLAIN, 0n, 0n],
  ['CRC-21/CAN-FD', 0x102899n, PLAIN, 0n, 0n],
  ['CRC-24/BLE', 0x65bn, REFLECTED, 0x555555n, 0n],
  ['CRC-24/LTE-A', 0x864cfbn, PLAIN, 0n, 0n],
  ['CRC-24/LTE-B', 0x800063n, PLAIN, 0n, 0n],
  ['CRC-24/OPENPGP CRC-24', 0x864cfbn, PLAIN, 0xb704cen, 0n],
  ['CRC-32/AIXM CRC-32Q', 0x814141abn, PLAIN, 0n, 0n],
  ['CRC-32/AUTOSAR', 0xf4acfb13n, REFLECTED, ONES, ONES],
  ['CRC-32/BASE91-D CRC-32D', 0xa833982bn, REFLECTED, ONES, ONES],
  ['CRC-32/BZIP2 CRC-32/AAL5', 0x04c11db7n, PLAIN, ONES, ONES],
  ['CRC-32/CD-ROM-EDC', 0x8001801bn, REFLECTED, 0n, 0n],
  ['CRC-32/CKSUM CRC-32/POSIX', 0x04c11db7n, PLAIN, 0n, ONES],
  ['CRC-32/ISCSI CRC-32C CRC-32/CASTAGNOLI', 0x1edc6f41n, REFLECTED, ONES, ONES],
  ['CRC-32/ISO-HDLC CRC-32 CRC-32/XZ', 0x04c11db7n, REFLECTED, ONES, ONES],
  ['CRC-32/JAMCRC', 0x04c11db7n, REFLECTED, ONES, 0n],
  ['CRC-32/MEF', 0x741b8cd7n, REFLECTED, ONES, 0n],
  ['CRC-32/MPEG-2', 0x04c11db7n, PLAIN, ONES, 0n],
  ['CRC-32/XFER', 0xafn, PLAIN, 0n, 0n],
  ['CRC-40/GSM', 0x4820009n, PLAIN, 0n, ONES],
  ['CRC-64/ECMA-182 CRC-64', 0x42f0e1eba9ea3693n, PLAIN, 0n, 0n],
  ['CRC-64/GO-ISO', 0x1bn, REFLECTED, ONES, ONES],
  ['CRC-64/MS', 0x259c84cba6426349n, REFLECTED, ONES, 0n],
  ['CRC-64/NVME', 0xad93d23594c93659n, REFLECTED, ONES, ONES],
  ['CRC-64/REDIS', 0xad93d23594c935a9n, REFLECTED, 0n, 0n],
  ['CRC-64/WE', 0x42f0e1eba9ea3693n, PLAIN, ONES, ONES],
  ['CRC-64/XZ CRC-64/GO-ECMA', 0x42f0e1eba9ea3693n, REFLECTED, ONES, ONES],
];

/** Names match in either case, and with or without their punctuation. */
function simplify(name: string): string {
  return name.toUpperCase().replace(/[-/_ ]/g, '');
}

export function lookUpModel(name: string): CrcParameters {
  const wanted = simplify(name);
  const row = rows().find(([names]) => names.split(' ').some((known) => simplify(known) === wanted));
  if (row === undefined) {
    throw optionError(RangeError, 'model', "a known name, such as 'CRC-32/BZIP2', or the parameters of a CRC", name);
  }
  const [names, poly, refin, init, xorout] = row;
  const width = Number.parseInt(names.slice('CRC-'.length), 10);
  return { width, poly, refin, init: BigInt.asUintN(width, init), xorout: BigInt.asUintN(width, xorout) };
}
