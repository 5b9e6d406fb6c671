// The code in a piece of advice is run just as it stands in the message.
import { base32, base64, base64url, fromBase64Url, hex, toBase64Url } from 'sevenbit';
import { expect, test } from 'vitest';
import { inChunks, thrown } from '../support/outcome';
import { columnsOf, DATA, DUMPS, WRAPPED_UP } from '../support/pasted';

const CODECS = { base32, base64, base64url, hex };

/** The error's message, which is the same wherever the text is cut. */
function messageOf(codec, text, options) {
  const { message } = thrown(() => codec.decode(text, options));
  for (let at = 0; at < 14; at++) {
    expect(thrown(() => inChunks(codec.createDecoder(options), text, [at])).message).toBe(message);
  }
  return message;
}

function follow(codec, text, options) {
  const message = messageOf(codec, text, options);
  const [, step, call] = / first with (.*\))$|(\w+\.decode\(text.*\))/.exec(message);
  const result = new Function('text', 'hex', 'base64url', `return ${step ?? call}`)(text, hex, base64url);
  return step ? codec.decode(result) : result;
}

test.each(WRAPPED_UP)('the advice for %s names the cause, and gives the right bytes (%#)', (name, text, cause) => {
  const message = messageOf(CODECS[name], text);
  expect(message).toMatch(cause);
  expect(message).not.toMatch(/lenient/);
  expect(follow(CODECS[name], text)).toEqual(DATA);
});

test('a list is also named once its first prefix has been read', () => {
  for (const text of ['0x63, 0x61', '0x63 0x61']) expect(`${follow(hex, text, { prefix: '0x' })}`).toBe('ca');
});

test('the advice for a list refuses bytes of one digit, and addresses', () => {
  expect(thrown(() => follow(hex, '0x1, 0x2')).message).toMatch(/two digits/);
  expect(thrown(() => follow(hex, '0x7ffe0010: 0x63 0x61')).message).toMatch(/wrong bytes if this is a dump/);
});

test.each(DUMPS)('a dump by %s is named, and no option is offered', (_, text, start, end) => {
  expect(messageOf(hex, text)).toMatch(/offset \d+; if this is a dump, keep only its columns of bytes[^:]*$/);
  expect(hex.decode(columnsOf(text, start, end))).toEqual(DATA);
});

test('a dump that starts in another way is warned of', () => {
  expect(messageOf(hex, '0x0000:  6361', { prefix: '0x' })).toMatch(/if this is a dump/);
  for (const text of ['00401000: 63 61', '00: 63 61', '0000 - 63 61']) {
    expect(messageOf(hex, text)).toMatch(/wrong bytes if this is a dump/);
  }
});

test('a dot in other text is not taken for a JWT', () => {
  expect(messageOf(base64, 'Y2F0.')).not.toMatch(/JWT/);
});

test.each([
  [
    toBase64Url,
    'Pz4_',
    "base64: invalid character '_' (0x5f) at offset 3; the text may be in the URL-safe alphabet already",
  ],
  [
    fromBase64Url,
    'Pz4/',
    "base64url: invalid character '/' (0x2f) at offset 3; the text may be in the standard alphabet already",
  ],
  [toBase64Url, 'Y2F0!', "base64: invalid character '!' (0x21) at offset 4"],
  [fromBase64Url, 'YQ=', 'base64url: the input ends before the padding is complete at offset 3'],
  [toBase64Url, 'YQ%3D%3D', thrown(() => base64.decode('YQ%3D%3D')).message],
])('a function without options offers none (%#)', (convert, text, message) => {
  expect(thrown(() => convert(text)).message).toBe(message);
});
