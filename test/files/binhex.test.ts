import { binhex, ChecksumError, crcHqx } from 'sevenbit';
import { describe, expect, test } from 'vitest';
import { dataFolder, expectedResults, readData, sha256 } from '../support/data';
import { mutate, parsed } from '../support/files';
import { inChunks, same, stride, thrown } from '../support/outcome';
import { randomBytes, seeded } from '../support/random';
import { encodeRadix, wrap } from '../support/reference';

const OPENING = '(This file must be converted with BinHex 4.0)';
const DIGITS = '!"#$%&\'()*+,-012345689@ABCDEFGHIJKLMNPQRSTUVXYZ[`abcdefhijklmpqr';

const withCrc = (bytes) => Buffer.concat([bytes, crcHqx.toBytes(crcHqx(bytes))]);

function headerOf(dataLength, resourceLength) {
  const header = Buffer.from(`\x01a\0????????${'\0'.repeat(10)}`, 'latin1');
  header.writeUInt32BE(dataLength, 13);
  header.writeUInt32BE(resourceLength, 17);
  return withCrc(header);
}

const runLengthCoded = (bytes) =>
  Buffer.from(
    bytes
      .toString('latin1')
      .replace(/\x90|(.)\1{3,254}/gs, (run, byte) =>
        byte ? `${byte}\x90${String.fromCharCode(run.length)}` : '\x90\0',
      ),
    'latin1',
  );

const textOf = (coded) => `${OPENING}\n${wrap(`:${encodeRadix(coded, DIGITS, false)}:`, { lineLength: 64 })}\n`;

const runs = Buffer.concat(
  [3, 4, 254, 255, 256, 258, 259, 600].flatMap((length) => [
    Buffer.alloc(length, length % 7),
    Buffer.alloc(length % 5, 0x90),
  ]),
);
const file = { name: 'Café ™', type: 'TEXT', creator: 'ttxt', flags: 0x2100, data: runs, resource: randomBytes(100) };

test('the text is that of a naive encoder, and reads back', () => {
  for (let length = 0; length < 300; length += stride) {
    const [data, resource] = [Buffer.concat([randomBytes(length), runs.subarray(length * 5)]), randomBytes(length % 9)];
    const text = binhex.encodeFile({ name: 'a', data, resource });
    same(
      text,
      textOf(runLengthCoded(Buffer.concat([headerOf(data.length, resource.length), withCrc(data), withCrc(resource)]))),
      length,
    );
    const back = binhex.decodeFile(text);
    expect(back.data.equals(data) && back.resource.equals(resource)).toBe(true);
  }
});

test('a run of markers, as other encoders write it', () => {
  const crc = runLengthCoded(crcHqx.toBytes(crcHqx(Buffer.alloc(9, 0x90))));
  const text = textOf(
    Buffer.concat([runLengthCoded(headerOf(9, 0)), Buffer.of(0x90, 0, 0x90, 9), crc, Buffer.alloc(2)]),
  );
  expect(binhex.decodeFile(text).data).toEqual(Buffer.alloc(9, 0x90));
});

test('every split point, in both directions', () => {
  const text = binhex.encodeFile(file);
  const forks = Buffer.concat([file.data, file.resource]);
  const header = { ...file, dataLength: file.data.length, resourceLength: file.resource.length };
  for (let at = 0; at <= forks.length; at += 3 * stride)
    same(inChunks(binhex.createFileEncoder(header), forks, [at]).toString(), text, at);
  const whole = parsed(binhex.createFileDecoder(), text, []);
  expect(whole).toContain(file.data.toString('hex'));
  for (let at = 0; at <= text.length; at += stride) same(parsed(binhex.createFileDecoder(), text, [at]), whole, at);
});

test('a file of several slices', () => {
  const data = Buffer.concat([randomBytes(200_000), Buffer.alloc(200_000, 0x90), Buffer.alloc(3_000_000)]);
  expect(binhex.decodeFile(binhex.encodeFile({ name: 'a', data })).data.equals(data)).toBe(true);
});

test.each([
  `Subject: hi\n\n:-) Here it is:\n\n${OPENING}\n\n`,
  '\ufeff(This file must be converted; you knew that already.)\n',
  '(this file must be converted with BinHex 4.0)',
  `:${'-'.repeat(30)}\n${OPENING}\n`,
  '',
])('it is read after %j, with any line end', (before) => {
  const text = `${before}${binhex.encodeFile(file).slice(OPENING.length + 1)}bye: now`;
  for (const newline of ['\n', '\r\n', '\r']) expect(binhex.decodeFile(text.replaceAll('\n', newline))).toEqual(file);
});

test.each([
  ['header', 5],
  ['data fork', 24],
  ['resource fork', 28],
])('a bad CRC names the %s', (part, at) => {
  const bytes = Buffer.concat([headerOf(3, 3), withCrc(Buffer.from('abc')), withCrc(Buffer.from('def'))]);
  bytes[at] ^= 1;
  const error = thrown(() => binhex.decodeFile(textOf(runLengthCoded(bytes))));
  expect(error).toBeInstanceOf(ChecksumError);
  expect(error.message).toContain(`the ${part} has`);
  expect(error.expected).not.toBe(error.actual);
});

test('a stated length is not trusted, and a bomb stops at its header', () => {
  const claim = (length) =>
    textOf(Buffer.concat([runLengthCoded(headerOf(length, 0)), Buffer.alloc(100, '90ff', 'hex')]));
  expect(thrown(() => binhex.decodeFile(claim(2 ** 32 - 1))).code).toBe('ERR_LIMIT');
  expect(thrown(() => binhex.decodeFile(claim(2 ** 30))).code).toBe('ERR_INCOMPLETE');
  expect(thrown(() => binhex.decodeFile(claim(1001), { maxOutputLength: 1000 })).code).toBe('ERR_LIMIT');
});

test('damaged text gives the file or an error, the same whole and in chunks', () => {
  const next = seeded(8);
  const clean = Buffer.from(binhex.encodeFile(file));
  const whole = parsed(binhex.createFileDecoder(), clean, []);
  for (let round = 0; round < 500; round += stride) {
    const text = mutate(clean, next);
    const result = parsed(binhex.createFileDecoder(), text, []);
    expect(result === whole || result.startsWith('ERR_')).toBe(true);
    same(parsed(binhex.createFileDecoder(), text, [next(text.length + 1), next(text.length + 1)]), result, `${text}`);
  }
});

test('what cannot be written is refused', () => {
  for (const wrong of [{ name: '' }, { name: '猫' }, { name: 'a'.repeat(64) }, { type: 'abc' }, { flags: 65536 }]) {
    expect(() => binhex.encodeFile({ ...file, ...wrong })).toThrow(RangeError);
  }
  expect(() => binhex.encodeFile(file, { newline: '<br>' })).toThrow(/LF, CRLF or CR/);
  expect(() => binhex.createFileEncoder({ name: 'a', dataLength: 1 }).update('ab')).toThrow(/longer/);
  expect(() => binhex.createFileEncoder({ name: 'a', dataLength: 1 }).final()).toThrow(/shorter/);
});

test.skipIf(!dataFolder)('the public files', () => {
  const files = expectedResults().filter(([, expected]) => expected.binhex);
  expect(files.length).toBeGreaterThan(10);
  for (const [path, expected] of files) {
    const found = binhex.decodeFile(readData(path));
    expect({ ...found, data: sha256(found.data), resource: sha256(found.resource) }, path).toMatchObject(
      expected.binhex,
    );
  }
});

describe('several files', () => {
  const other = { ...file, name: 'b', data: Buffer.from('dog'), resource: Buffer.alloc(0) };
  const [first, second] = [file, other].map((each) => binhex.encodeFile(each));

  test.each([
    ['one after the other', first + second],
    ['with no line end between them', first.trimEnd() + second],
    ['among prose', `Hello:\n${first}:-) and\n${second}bye\n`],
    ['with one opening line', first + second.slice(OPENING.length)],
  ])('%s', (_, text) => {
    expect(binhex.decodeFiles(text)).toEqual([file, other]);
    expect(binhex.decodeFile(text)).toEqual(file);
    expect(parsed(binhex.createFileDecoder(), text, [])).toBe(parsed(binhex.createFileDecoder(), first, []));
  });

  test('none is dropped without an error', () => {
    const unclosed = first.replace(/:\n$/, '\n');
    const texts = [
      'hello',
      first + second.slice(0, -9),
      first + OPENING,
      first + second.replace(':', ''),
      unclosed + second,
      unclosed + second.slice(OPENING.length),
    ];
    expect(texts.map((text) => thrown(() => binhex.decodeFiles(text)).code)).toEqual([
      'ERR_FORMAT',
      'ERR_INCOMPLETE',
      'ERR_INCOMPLETE',
      'ERR_FORMAT',
      'ERR_INVALID_CHARACTER',
      'ERR_INCOMPLETE',
    ]);
    expect(binhex.decodeFile(first + second.slice(0, -9))).toEqual(file);
  });

  test('share one limit', () => {
    expect(binhex.decodeFiles(second + second, { maxOutputLength: 6 })).toHaveLength(2);
    expect(thrown(() => binhex.decodeFiles(second + second, { maxOutputLength: 5 })).code).toBe('ERR_LIMIT');
  });
});

describe('a file that was posted in parts', () => {
  const lines = binhex.encodeFile(file).split('\n');
  const whole = parsed(binhex.createFileDecoder(), lines.join('\n'), []);
  const headers = ['Path: a!b', 'Date: 1 April', 'Cc:', '', 'Part 2:', ':-)', 'x '.repeat(200), OPENING];

  test.each([
    [['--- end of part 1 ---', '---']],
    [['', '--- end of part 1 ---', 'Bill', ...headers, '---', '']],
    [['--- end of part 1 ---', ...headers]],
    [['', '-- ', 'Bill', ...headers, '-'.repeat(64)]],
    [['END', ...headers, 'CUT HERE']],
    [['Date: 1 April']],
  ])('is read past %#', (mail) => {
    for (let at = 2; at < lines.length - 1; at++) {
      const text = lines.toSpliced(at, 0, ...mail).join(['\n', '\r\n', '\r'][at % 3]);
      expect(binhex.decodeFile(text), text).toEqual(file);
      for (let cut = at; cut <= text.length; cut += 5 * stride)
        same(parsed(binhex.createFileDecoder(), text, [cut]), whole, cut);
    }
  });

  test.each(['\n', '\r\n', '\r'])('is read from long chunks, past mail that is as wide as the data (%j)', (newline) => {
    const data = randomBytes(150_000);
    const long = binhex.encodeFile({ name: 'a', data }).split('\n');
    const mail = [
      ['--- end of part 1 '.padEnd(64, '-'), 'x'.repeat(64), '---'],
      ['', 'o'.repeat(64 - newline.length)],
    ];
    const text = long
      .toSpliced(2000, 0, ...mail[0])
      .toSpliced(1000, 0, ...mail[1])
      .join(newline);
    for (const input of [text, Buffer.from(text)]) {
      for (const cut of [0, 20_001, 1000 * (64 + newline.length) + 7]) {
        const decoder = binhex.createFileDecoder();
        const events = [decoder.update(input.slice(0, cut)), decoder.update(input.slice(cut)), decoder.final()].flat();
        expect(Buffer.concat(events.flatMap((event) => event.data ?? [])).equals(data)).toBe(true);
      }
    }
  });

  test('may be parted inside a line', () => {
    const text = lines.join('\n');
    const parted = `${text.slice(0, 120)}\n--- end of part 1 ---\nFrom: bill\n---\n${text.slice(120)}`;
    expect(binhex.decodeFile(parted)).toEqual(file);
  });

  test('is an error if a part is missing', () => {
    const text = lines.toSpliced(3, 1, '--- end of part 1 ---', '---').join('\n');
    expect(thrown(() => binhex.decodeFile(text)).code).toMatch(/ERR_(INCOMPLETE|CHECKSUM)/);
  });

  test('is not mistaken for one with a bad character', () => {
    const text = lines.join('\n');
    for (let at = OPENING.length + 2; at < text.length - 2; at += stride) {
      for (const rest of [text.slice(at), text.slice(at + 1)]) {
        expect(thrown(() => binhex.decodeFile(`${text.slice(0, at)}~${rest}`))).toMatchObject({
          code: 'ERR_INVALID_CHARACTER',
          offset: at,
        });
      }
    }
  });
});

test.each([1, 7, 31, 40, 76, 255, 256, 257, 9999])('lines of %i characters, with blanks around them', (lineLength) => {
  const digits = binhex.encodeFile(file).slice(OPENING.length).replaceAll('\n', '');
  const text = `${OPENING}\n${wrap(digits, { lineLength })}`;
  for (const saved of [text, text.replaceAll('\n', ' \n\n  ')]) expect(binhex.decodeFile(saved)).toEqual(file);
});
