// Every CRC of up to 64 bits in Greg Cook's catalogue (CRC RevEng), whose names, aliases and parameters these are.
import { optionError } from '../base/misuse.js';

const ONES = -1n;
const PLAIN = { refin: false, refout: false };
const REFLECTED = { refin: true, refout: true };
const CROSSED = { refin: false, refout: true };

/** The name, which gives the width, and its aliases; the polynomial; the bit order; `init`; `xorout`. */
type Row = [names: string, poly: bigint, order: typeof PLAIN, init: bigint, xorout: bigint];

const rows = (): Row[] => [
  ['CRC-3/GSM', 0x3n, PLAIN, 0n, ONES],
  ['CRC-3/ROHC', 0x3n, REFLECTED, ONES, 0n],
  ['CRC-4/G-704 CRC-4/ITU', 0x3n, REFLECTED, 0n, 0n],
  ['CRC-4/INTERLAKEN', 0x3n, PLAIN, ONES, ONES],
  ['CRC-5/EPC-C1G2 CRC-5/EPC', 0x09n, PLAIN, 0x09n, 0n],
  ['CRC-5/G-704 CRC-5/ITU', 0x15n, REFLECTED, 0n, 0n],
  ['CRC-5/USB', 0x05n, REFLECTED, ONES, ONES],
  ['CRC-6/CDMA2000-A', 0x27n, PLAIN, ONES, 0n],
  ['CRC-6/CDMA2000-B', 0x07n, PLAIN, ONES, 0n],
  ['CRC-6/DARC', 0x19n, REFLECTED, 0n, 0n],
  ['CRC-6/G-704 CRC-6/ITU', 0x03n, REFLECTED, 0n, 0n],
  ['CRC-6/GSM', 0x2fn, PLAIN, 0n, ONES],
  ['CRC-7/MMC CRC-7', 0x09n, PLAIN, 0n, 0n],
  ['CRC-7/ROHC', 0x4fn, REFLECTED, ONES, 0n],
  ['CRC-7/UMTS', 0x45n, PLAIN, 0n, 0n],
  ['CRC-8/AUTOSAR', 0x2fn, PLAIN, ONES, ONES],
  ['CRC-8/BLUETOOTH', 0xa7n, REFLECTED, 0n, 0n],
  ['CRC-8/CDMA2000', 0x9bn, PLAIN, ONES, 0n],
  ['CRC-8/DARC', 0x39n, REFLECTED, 0n, 0n],
  ['CRC-8/DVB-S2', 0xd5n, PLAIN, 0n, 0n],
  ['CRC-8/GSM-A', 0x1dn, PLAIN, 0n, 0n],
  ['CRC-8/GSM-B', 0x49n, PLAIN, 0n, ONES],
  ['CRC-8/HITAG', 0x1dn, PLAIN, ONES, 0n],
  ['CRC-8/I-432-1 CRC-8/ITU', 0x07n, PLAIN, 0n, 0x55n],
  ['CRC-8/I-CODE', 0x1dn, PLAIN, 0xfdn, 0n],
  ['CRC-8/LTE', 0x9bn, PLAIN, 0n, 0n],
  ['CRC-8/MAXIM-DOW CRC-8/MAXIM DOW-CRC', 0x31n, REFLECTED, 0n, 0n],
  ['CRC-8/MIFARE-MAD', 0x1dn, PLAIN, 0xc7n, 0n],
  ['CRC-8/NRSC-5', 0x31n, PLAIN, ONES, 0n],
  ['CRC-8/OPENSAFETY', 0x2fn, PLAIN, 0n, 0n],
  ['CRC-8/ROHC', 0x07n, REFLECTED, ONES, 0n],
  ['CRC-8/SAE-J1850', 0x1dn, PLAIN, ONES, ONES],
  ['CRC-8/SMBUS CRC-8', 0x07n, PLAIN, 0n, 0n],
  ['CRC-8/TECH-3250 CRC-8/AES CRC-8/EBU', 0x1dn, REFLECTED, ONES, 0n],
  ['CRC-8/WCDMA', 0x9bn, REFLECTED, 0n, 0n],
  ['CRC-10/ATM CRC-10 CRC-10/I-610', 0x233n, PLAIN, 0n, 0n],
  ['CRC-10/CDMA2000', 0x3d9n, PLAIN, ONES, 0n],
  ['CRC-10/GSM', 0x175n, PLAIN, 0n, ONES],
  ['CRC-11/FLEXRAY CRC-11', 0x385n, PLAIN, 0x01an, 0n],
  ['CRC-11/UMTS', 0x307n, PLAIN, 0n, 0n],
  ['CRC-12/CDMA2000', 0xf13n, PLAIN, ONES, 0n],
  ['CRC-12/DECT X-CRC-12', 0x80fn, PLAIN, 0n, 0n],
  ['CRC-12/GSM', 0xd31n, PLAIN, 0n, ONES],
  ['CRC-12/UMTS CRC-12/3GPP', 0x80fn, CROSSED, 0n, 0n],
  ['CRC-13/BBC', 0x1cf5n, PLAIN, 0n, 0n],
  ['CRC-14/DARC', 0x0805n, REFLECTED, 0n, 0n],
  ['CRC-14/GSM', 0x202dn, PLAIN, 0n, ONES],
  ['CRC-15/CAN CRC-15', 0x4599n, PLAIN, 0n, 0n],
  ['CRC-15/MPT1327', 0x6815n, PLAIN, 0n, 0x0001n],
  ['CRC-16/ARC CRC-16 CRC-16/LHA ARC CRC-IBM', 0x8005n, REFLECTED, 0n, 0n],
  ['CRC-16/CDMA2000', 0xc867n, PLAIN, ONES, 0n],
  ['CRC-16/CMS', 0x8005n, PLAIN, ONES, 0n],
  ['CRC-16/DDS-110', 0x8005n, PLAIN, 0x800dn, 0n],
  ['CRC-16/DECT-R R-CRC-16', 0x0589n, PLAIN, 0n, 0x0001n],
  ['CRC-16/DECT-X X-CRC-16', 0x0589n, PLAIN, 0n, 0n],
  ['CRC-16/DNP', 0x3d65n, REFLECTED, 0n, ONES],
  ['CRC-16/EN-13757', 0x3d65n, PLAIN, 0n, ONES],
  ['CRC-16/GENIBUS CRC-16/DARC CRC-16/EPC CRC-16/EPC-C1G2 CRC-16/I-CODE', 0x1021n, PLAIN, ONES, ONES],
  ['CRC-16/GSM', 0x1021n, PLAIN, 0n, ONES],
  ['CRC-16/IBM-3740 CRC-16/CCITT-FALSE CRC-16/AUTOSAR', 0x1021n, PLAIN, ONES, 0n],
  ['CRC-16/IBM-SDLC CRC-16/X-25 CRC-16/ISO-HDLC CRC-16/ISO-IEC-14443-3-B CRC-B X-25', 0x1021n, REFLECTED, ONES, ONES],
  ['CRC-16/ISO-IEC-14443-3-A CRC-A', 0x1021n, REFLECTED, 0xc6c6n, 0n],
  [
    'CRC-16/KERMIT CRC-16/CCITT CRC-16/BLUETOOTH CRC-16/CCITT-TRUE CRC-16/V-41-LSB CRC-CCITT KERMIT',
    0x1021n,
    REFLECTED,
    0n,
    0n,
  ],
  ['CRC-16/LJ1200', 0x6f63n, PLAIN, 0n, 0n],
  ['CRC-16/M17', 0x5935n, PLAIN, ONES, 0n],
  ['CRC-16/MAXIM-DOW CRC-16/MAXIM', 0x8005n, REFLECTED, 0n, ONES],
  ['CRC-16/MCRF4XX', 0x1021n, REFLECTED, ONES, 0n],
  ['CRC-16/MODBUS MODBUS', 0x8005n, REFLECTED, ONES, 0n],
  ['CRC-16/NRSC-5', 0x080bn, REFLECTED, ONES, 0n],
  ['CRC-16/OPENSAFETY-A', 0x5935n, PLAIN, 0n, 0n],
  ['CRC-16/OPENSAFETY-B', 0x755bn, PLAIN, 0n, 0n],
  ['CRC-16/PROFIBUS CRC-16/IEC-61158-2', 0x1dcfn, PLAIN, ONES, ONES],
  ['CRC-16/RIELLO', 0x1021n, REFLECTED, 0xb2aan, 0n],
  ['CRC-16/SPI-FUJITSU CRC-16/AUG-CCITT', 0x1021n, PLAIN, 0x1d0fn, 0n],
  ['CRC-16/T10-DIF', 0x8bb7n, PLAIN, 0n, 0n],
  ['CRC-16/TELEDISK', 0xa097n, PLAIN, 0n, 0n],
  ['CRC-16/TMS37157', 0x1021n, REFLECTED, 0x89ecn, 0n],
  ['CRC-16/UMTS CRC-16/BUYPASS CRC-16/VERIFONE', 0x8005n, PLAIN, 0n, 0n],
  ['CRC-16/USB', 0x8005n, REFLECTED, ONES, ONES],
  ['CRC-16/XMODEM CRC-16/ZMODEM CRC-16/ACORN CRC-16/LTE CRC-16/V-41-MSB XMODEM ZMODEM', 0x1021n, PLAIN, 0n, 0n],
  ['CRC-17/CAN-FD', 0x1685bn, PLAIN, 0n, 0n],
  ['CRC-21/CAN-FD', 0x102899n, PLAIN, 0n, 0n],
  ['CRC-24/BLE', 0x65bn, REFLECTED, 0x555555n, 0n],
  ['CRC-24/FLEXRAY-A', 0x5d6dcbn, PLAIN, 0xfedcban, 0n],
  ['CRC-24/FLEXRAY-B', 0x5d6dcbn, PLAIN, 0xabcdefn, 0n],
  ['CRC-24/INTERLAKEN', 0x328b63n, PLAIN, ONES, ONES],
  ['CRC-24/LTE-A', 0x864cfbn, PLAIN, 0n, 0n],
  ['CRC-24/LTE-B', 0x800063n, PLAIN, 0n, 0n],
  ['CRC-24/OPENPGP CRC-24', 0x864cfbn, PLAIN, 0xb704cen, 0n],
  ['CRC-24/OS-9', 0x800063n, PLAIN, ONES, ONES],
  ['CRC-30/CDMA', 0x2030b9c7n, PLAIN, ONES, ONES],
  ['CRC-31/PHILIPS', 0x04c11db7n, PLAIN, ONES, ONES],
  ['CRC-32/AIXM CRC-32Q', 0x814141abn, PLAIN, 0n, 0n],
  ['CRC-32/AUTOSAR', 0xf4acfb13n, REFLECTED, ONES, ONES],
  ['CRC-32/BASE91-D CRC-32D', 0xa833982bn, REFLECTED, ONES, ONES],
  ['CRC-32/BZIP2 CRC-32/AAL5 CRC-32/DECT-B B-CRC-32', 0x04c11db7n, PLAIN, ONES, ONES],
  ['CRC-32/CD-ROM-EDC', 0x8001801bn, REFLECTED, 0n, 0n],
  ['CRC-32/CKSUM CRC-32/POSIX CKSUM', 0x04c11db7n, PLAIN, 0n, ONES],
  [
    'CRC-32/ISCSI CRC-32C CRC-32/CASTAGNOLI CRC-32/BASE91-C CRC-32/INTERLAKEN CRC-32/NVME',
    0x1edc6f41n,
    REFLECTED,
    ONES,
    ONES,
  ],
  ['CRC-32/ISO-HDLC CRC-32 CRC-32/XZ CRC-32/ADCCP CRC-32/V-42 PKZIP', 0x04c11db7n, REFLECTED, ONES, ONES],
  ['CRC-32/JAMCRC JAMCRC', 0x04c11db7n, REFLECTED, ONES, 0n],
  ['CRC-32/MEF', 0x741b8cd7n, REFLECTED, ONES, 0n],
  ['CRC-32/MPEG-2', 0x04c11db7n, PLAIN, ONES, 0n],
  ['CRC-32/XFER XFER', 0xafn, PLAIN, 0n, 0n],
  ['CRC-40/GSM', 0x4820009n, PLAIN, 0n, ONES],
  ['CRC-64/ECMA-182 CRC-64', 0x42f0e1eba9ea3693n, PLAIN, 0n, 0n],
  ['CRC-64/GO-ISO', 0x1bn, REFLECTED, ONES, ONES],
  ['CRC-64/MS', 0x259c84cba6426349n, REFLECTED, ONES, 0n],
  ['CRC-64/NVME', 0xad93d23594c93659n, REFLECTED, ONES, ONES],
  ['CRC-64/REDIS', 0xad93d23594c935a9n, REFLECTED, 0n, 0n],
  ['CRC-64/WE', 0x42f0e1eba9ea3693n, PLAIN, ONES, ONES],
  ['CRC-64/XZ CRC-64/GO-ECMA', 0x42f0e1eba9ea3693n, REFLECTED, ONES, ONES],
];

export interface CatalogueEntry {
  name: string;
  aliases: string[];
  parameters: { width: number; poly: bigint; init: bigint; refin: boolean; refout: boolean; xorout: bigint };
}

function entryOf([names, poly, order, init, xorout]: Row): CatalogueEntry {
  const [name, ...aliases] = names.split(' ');
  const width = Number.parseInt(name.slice('CRC-'.length), 10);
  const fitted = (bits: bigint): bigint => BigInt.asUintN(width, bits);
  return { name, aliases, parameters: { width, poly, init: fitted(init), ...order, xorout: fitted(xorout) } };
}

export function catalogue(): CatalogueEntry[] {
  return rows().map(entryOf);
}

/** Names match in either case, and with or without their punctuation. */
function simplify(name: string): string {
  return name.toUpperCase().replace(/[-/_ ]/g, '');
}

let byName: Map<string, Row> | undefined;

export function lookUpModel(name: string): CatalogueEntry['parameters'] {
  byName ??= new Map(rows().flatMap((row) => row[0].split(' ').map((known) => [simplify(known), row])));
  const row = byName.get(simplify(name));
  if (row === undefined) {
    const wanted = "a name of the catalogue, such as 'CRC-32/BZIP2', or the parameters of a CRC of up to 64 bits";
    throw optionError(RangeError, 'model', wanted, name);
  }
  return entryOf(row).parameters;
}
