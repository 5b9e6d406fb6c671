import { Readable } from 'node:stream';
import { buffer, text as readText } from 'node:stream/consumers';
import { DecoderStream, EncoderStream, hex } from 'sevenbit';
import { createDecodeStream, createEncodeStream } from 'sevenbit/node';
import { expect, test } from 'vitest';
import { expectEverySplit, inChunks, outcome, same, thrown } from '../support/outcome';
import { randomBytes } from '../support/random';

const prefix = '0x';
const everyPlace = ({ length }) => Array.from({ length }, (_, at) => at);

test.each([
  ['cat', { prefix }, '0x636174'],
  ['', { prefix }, '0x'],
  ['', { prefix, finalNewline: true }, '0x\n'],
  ['cat', { prefix: '' }, '636174'],
  ['é', { prefix, case: 'upper' }, '0xC3A9'],
  ['cat', { prefix, separator: ' ', groupSize: 2 }, '0x6361 74'],
  ['cat', { prefix: '\\x', separator: '\\x' }, '\\x63\\x61\\x74'],
  ['cat', { prefix, lineLength: 4, finalNewline: true }, '0x63\n6174\n'],
  ['cat', { prefix: 'sha256:', lineLength: 4 }, 'sha256:\n6361\n74'],
])('%j with %j is %j by every method', async (string, options, text) => {
  const data = Buffer.from(string);
  expect(hex.maxEncodedLength(data.length, options)).toBe(text.length);
  for (const input of [string, data]) {
    expect(hex.encode(input, options)).toBe(text);
    expect(`${hex.encodeToBytes(input, options)}`).toBe(text);
    expect(`${await hex.encodeAsync(input, options)}`).toBe(text);
    const target = Buffer.alloc(text.length + 2, '.');
    expect(thrown(() => hex.encodeInto(input, target.subarray(3), options)).code).toBe('ERR_TARGET_TOO_SMALL');
    expect([hex.encodeInto(input, target, options), `${target}`]).toEqual([text.length, `${text}..`]);
  }
  for (let at = 0; at <= data.length; at++) expect(`${inChunks(hex.createEncoder(options), data, [at])}`).toBe(text);
  expectEverySplit(hex, text, options, data.toString('hex'));
});

test.each([
  // The text, and the outcome in strict, normal and lenient mode.
  ['0x636174', '636174', '636174', '636174'],
  ['0x', '', '', ''],
  ['0X6361', 'ERR_FORMAT@1', '6361', '6361'],
  ['6361', 'ERR_FORMAT@0', '6361', '6361'],
  ['0061', 'ERR_FORMAT@1', '0061', '0061'],
  ['', 'ERR_INCOMPLETE@0', '', ''],
  ['0', 'ERR_INCOMPLETE@1', 'ERR_INCOMPLETE@1', ''],
  [' \r\n0x63 61\n', 'ERR_FORMAT@0', '6361', '6361'],
  ['\ufeff0x63', 'ERR_FORMAT@0', '63', '63'],
  ['0x\ufeff63', 'ERR_INVALID_CHARACTER@2', 'ERR_INVALID_CHARACTER@2', '63'],
  ['"0x63"', 'ERR_FORMAT@0', 'ERR_INVALID_CHARACTER@0', '63'],
  ['0x636', 'ERR_INCOMPLETE@5', 'ERR_INCOMPLETE@5', '63'],
  ['0x0x63', 'ERR_INVALID_CHARACTER@3', 'ERR_INVALID_CHARACTER@3', '06'],
])('%j is read alike by every method, at every split', async (text, ...outcomes) => {
  for (const [i, mode] of ['strict', 'normal', 'lenient'].entries()) {
    const codec = hex.with({ prefix, mode });
    const expected = outcomes[i];
    for (const input of [text, Buffer.from(text)]) {
      expectEverySplit(codec, input, {}, expected);
      expect(outcome(() => inChunks(codec.createDecoder(), input, everyPlace(input)))).toBe(expected);
      expect(codec.isValid(input)).toBe(!expected.includes('@'));
      if (expected.includes('@')) {
        const error = await codec.decodeAsync(input).catch((caught) => caught);
        expect(`${error.code}@${error.offset}`).toBe(expected);
        continue;
      }
      expect((await codec.decodeAsync(input)).toString('hex')).toBe(expected);
      expect(codec.maxDecodedLength(Buffer.byteLength(text))).toBeGreaterThanOrEqual(expected.length / 2);
      for (const spare of ['', 'ffff']) {
        const target = Buffer.alloc((expected + spare).length / 2, 0xff);
        expect([codec.decodeInto(input, target), target.toString('hex')]).toEqual([
          expected.length / 2,
          expected + spare,
        ]);
      }
    }
  }
});

test.each([1000, 70_000, 300_000])('%i bytes', async (length) => {
  const data = randomBytes(length);
  const text = `0x${data.toString('hex')}`;
  same(hex.encode(data, { prefix }), text);
  same(`${hex.encodeToBytes(data, { prefix })}`, text);
  same(`${await hex.encodeAsync(data, { prefix })}`, text);
  for (const input of [text, Buffer.from(text), ` ${text}\n`, text.slice(2)]) {
    expect(hex.decode(input, { prefix }).equals(data)).toBe(true);
  }
  const wrapped = hex.encode(data, { prefix, lineLength: 64 });
  same(wrapped, text.match(/.{1,64}/g).join('\n'));
});

test('the source may lie in the target', () => {
  const memory = Buffer.from('cat.....');
  expect([hex.encodeInto(memory.subarray(0, 3), memory, { prefix }), `${memory}`]).toEqual([8, '0x636174']);
  expect(memory.toString('latin1', 0, hex.decodeInto(memory, memory, { prefix }))).toBe('cat');
});

test('streams', async () => {
  const web = (chunks, stream) => ReadableStream.from(chunks).pipeThrough(stream);
  expect(await readText(Readable.from([...'cat']).pipe(createEncodeStream(hex, { prefix })))).toBe('0x636174');
  expect(`${await buffer(Readable.from([...'0x636174']).pipe(createDecodeStream(hex, { prefix })))}`).toBe('cat');
  expect(await readText(web([], new EncoderStream(hex, { prefix })))).toBe('0x');
  expect(await readText(web([...'0X636174'], new DecoderStream(hex, { prefix })))).toBe('cat');
});

test('strict mode names the prefix that it wants', () => {
  expect(thrown(() => hex.decode('63', { prefix, mode: 'strict' })).reason).toContain('"0x"');
});

test.each([{ prefix: '00' }, { prefix: 'A ' }, { prefix: '00:', separator: ':' }, { prefix: 'é' }, { prefix: true }])(
  '%j is refused',
  (options) => {
    expect(thrown(() => hex.with(options))).toMatchObject({ code: 'ERR_INVALID_OPTION' });
    expect(() => hex.decode('', options)).toThrow(/'prefix'/);
  },
);
