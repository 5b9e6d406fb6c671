// What is timed. A row's `prepare(size)` gives its inputs, our call, and each peer's call for the same work.
// `same` maps a result to what must agree, where the format lets encoders differ.
import zlib from 'node:zlib';
import * as exodus32 from '@exodus/bytes/base32.js';
import nodeRs from '@node-rs/crc32';
import * as scure from '@scure/base';
import base64Js from 'base64-js';
import crc32Js from 'crc-32';
import libbase64 from 'libbase64';
import libmime from 'libmime';
import libqp from 'libqp';
import quotedPrintable from 'quoted-printable';
import uuencode from 'uuencode';
import * as sevenbit from '../dist/cjs/index.mjs';
import { binary, flat, TEXT_KINDS, texts } from './inputs.js';
// The package's own entries hand these two formats to the runtime; its pure JavaScript is in files that it does not export.
import * as exodus64 from './node_modules/@exodus/bytes/fallback/base64.js';
import * as exodusHex from './node_modules/@exodus/bytes/fallback/hex.js';

const { base32, base64, base64Mime, binhex, crc32, crc32c, crc64nvme, crcHqx, createCrc, hex, qp, uu } = sevenbit;

/** Short inputs differ from call to call, as tokens do. */
const data = (size) => binary(size, size <= 1024 ? 64 : 1);

const onBytes = (ours, peers) => (size) => ({ inputs: data(size), ours, peers });

const onText = (codec, peers) => (size) => ({
  inputs: data(size).map((bytes) => flat(codec.encode(bytes))),
  ours: (text) => codec.decode(text),
  peers,
});

function into(direction) {
  return (size) => {
    const [bytes] = binary(size);
    const text = base64.encodeToBytes(bytes);
    const [input, expected] = direction === 'encodeInto' ? [bytes, text] : [text, bytes];
    const [target, copy] = [Buffer.alloc(expected.length), Buffer.alloc(size)];
    const method = base64[direction];
    return {
      inputs: [input],
      ours: (source) => method(source, target),
      peers: { 'a copy': () => copy.set(bytes) },
      check: () => target.equals(expected) && copy.equals(bytes),
    };
  };
}

/** `crc` against our own CRC-32. It is checked against its sum over two short pieces at a time, which go another way. */
function anyCrc(crc) {
  return (size) => {
    const inputs = data(size);
    let expected;
    for (let at = 0; at < size; at += 32) expected = crc(inputs[0].subarray(at, at + 32), expected);
    return {
      inputs,
      ours: (bytes) => crc(bytes),
      peers: { 'our CRC-32': (bytes) => crc32(bytes) },
      check: () => crc(inputs[0]) === expected,
    };
  };
}

const qpEncode = (kind) => (size) => ({
  inputs: texts(kind, size),
  ours: (bytes) => qp.encode(bytes),
  peers: {
    'quoted-printable': (bytes) => quotedPrintable.encode(bytes.toString('latin1')),
    libqp: (bytes) => libqp.wrap(libqp.encode(bytes), 76),
  },
  // The package quoted-printable escapes line ends, and the three break lines at different places.
  same: (text) => qp.decode(text),
});

const qpDecode = (kind) => (size) => ({
  inputs: texts(kind, size).map((bytes) => flat(qp.encode(bytes))),
  ours: (text) => qp.decode(text),
  peers: {
    'quoted-printable': (text) => Buffer.from(quotedPrintable.decode(text), 'latin1'),
    libqp: (text) => libqp.decode(text),
  },
});

const qpRows = Object.keys(TEXT_KINDS).flatMap((kind) => {
  return [
    {
      name: `qp encode, ${kind}`,
      prepare: qpEncode(kind),
      c: 'gmime-qp-encode',
    },
    {
      name: `qp decode, ${kind}`,
      prepare: qpDecode(kind),
      c: 'gmime-qp-decode',
    },
  ];
});

function binhexRow(direction) {
  return (size) => {
    const file = { name: 'a', data: binary(size)[0] };
    const text = flat(binhex.encodeFile(file));
    const check = () => binhex.decodeFile(text).data.equals(file.data);
    return direction === 'encode'
      ? { inputs: [file.data], ours: () => binhex.encodeFile(file), peers: {}, check }
      : { inputs: [text], ours: (input) => binhex.decodeFile(input), peers: {}, check };
  };
}

async function headerRow() {
  const [{ decodeHeader }, { headers }] = await Promise.all([import('../dist/cjs/mail.mjs'), import('./headers.js')]);
  return {
    inputs: headers,
    bytes: headers.join('').length / headers.length,
    ours: (value) => decodeHeader(value),
    peers: { libmime: (value) => libmime.decodeWords(value) },
    // libmime leaves a folded value folded.
    same: (text) => text.replace(/\r?\n(?=[ \t])/g, ''),
  };
}

// The peers that are JavaScript alone.
const pure = {
  base64Encode: { '@exodus/bytes': (bytes) => exodus64.toBase64(bytes, false, true) },
  base64Decode: { 'base64-js': base64Js.toByteArray, '@exodus/bytes': (text) => exodus64.fromBase64(text, false) },
  hexEncode: { '@exodus/bytes': exodusHex.toHex },
  hexDecode: { '@exodus/bytes': exodusHex.fromHex },
  base32Encode: {
    '@exodus/bytes': (bytes) => exodus32.toBase32(bytes, { padding: true }),
    '@scure/base': scure.base32.encode,
  },
  base32Decode: { '@exodus/bytes': (text) => exodus32.fromBase32(text), '@scure/base': scure.base32.decode },
  crc32: { 'crc-32': (bytes) => crc32Js.buf(bytes) >>> 0 },
};

const usualRows = [
  {
    name: 'base64 encode',
    prepare: onBytes((bytes) => base64.encode(bytes), { 'Buffer#toString': (bytes) => bytes.toString('base64') }),
  },
  {
    name: 'base64 decode',
    prepare: onText(base64, { 'Buffer.from': (text) => Buffer.from(text, 'base64') }),
  },
  { name: 'base64 encodeInto', prepare: into('encodeInto') },
  { name: 'base64 decodeInto', prepare: into('decodeInto') },
  {
    name: 'MIME base64 encode',
    prepare: onBytes((bytes) => base64Mime.encode(bytes), {
      libbase64: (bytes) => libbase64.wrap(libbase64.encode(bytes), 76),
    }),
  },
  {
    name: 'MIME base64 decode',
    prepare: onText(base64Mime, { 'Buffer.from': (text) => Buffer.from(text, 'base64') }),
  },
  {
    name: 'hex encode',
    prepare: onBytes((bytes) => hex.encode(bytes), { 'Buffer#toString': (bytes) => bytes.toString('hex') }),
  },
  {
    name: 'hex decode',
    prepare: onText(hex, { 'Buffer.from': (text) => Buffer.from(text, 'hex') }),
  },
  {
    name: 'base32 encode',
    prepare: onBytes((bytes) => base32.encode(bytes), pure.base32Encode),
  },
  { name: 'base32 decode', prepare: onText(base32, pure.base32Decode) },
  ...qpRows,
  {
    name: 'uu encode',
    c: 'gmime-uu-encode',
    prepare: (size) => ({
      inputs: data(size),
      ours: (bytes) => uu.encode(bytes),
      peers: { uuencode: (bytes) => uuencode.encode(bytes) },
      same: (text) => uu.decode(text.replace(/\n?$/, '\n')),
    }),
  },
  {
    name: 'uu decode',
    c: 'gmime-uu-decode',
    prepare: onText(uu, { uuencode: (text) => uuencode.decode(text) }),
  },
  { name: 'BinHex encode', python: 'encode', prepare: binhexRow('encode') },
  { name: 'BinHex decode', python: 'decode', prepare: binhexRow('decode') },
  {
    name: 'CRC-32',
    c: 'isal-crc32',
    prepare: onBytes((bytes) => crc32(bytes), {
      '@node-rs/crc32': (bytes) => nodeRs.crc32(bytes),
      'zlib.crc32': (bytes) => zlib.crc32(bytes),
      ...pure.crc32,
    }),
  },
  {
    name: 'CRC-32C',
    c: 'isal-crc32c',
    prepare: onBytes((bytes) => crc32c(bytes), { '@node-rs/crc32': (bytes) => nodeRs.crc32c(bytes) }),
  },
  { name: 'CRC-64/NVME', prepare: anyCrc(crc64nvme) },
  { name: 'CRC-16/XMODEM', prepare: anyCrc(crcHqx) },
  { name: 'CRC-32/BZIP2', prepare: anyCrc(createCrc('CRC-32/BZIP2')) },
  { name: 'mail header decode', fixedSize: true, prepare: headerRow },
];

const borrowed = (name) => usualRows.find((row) => row.name === name).prepare;

/** The fallback's own loops, beside the peers that are JavaScript alone. */
const pureRows = Object.entries({
  'base64 encode': onBytes((bytes) => base64.encode(bytes), pure.base64Encode),
  'base64 decode': onText(base64, pure.base64Decode),
  'MIME base64 encode': borrowed('MIME base64 encode'),
  'hex encode': onBytes((bytes) => hex.encode(bytes), pure.hexEncode),
  'hex decode': onText(hex, pure.hexDecode),
  'base32 encode': borrowed('base32 encode'),
  'base32 decode': borrowed('base32 decode'),
  'qp encode, Western': borrowed('qp encode, Western'),
  'qp decode, Western': borrowed('qp decode, Western'),
  'uu encode': borrowed('uu encode'),
  'uu decode': borrowed('uu decode'),
  'CRC-32': onBytes((bytes) => crc32(bytes), pure.crc32),
}).map(([name, prepare]) => ({ name, prepare }));

export const rows = process.env.SEVENBIT_TEST_NO_ROUTINES ? pureRows : usualRows;
