// An error's advice is followed as a user would follow it. It must end in the right bytes, in another error, or have warned.
import { base32, base64, base64url, base85, dataUrl, hex, pem } from 'sevenbit';
import { describe, expect, test } from 'vitest';
import { inChunks, thrown } from '../support/outcome';
import { patchy, randomBytes } from '../support/random';

const adviceOf = (error) => error.message.split(/ at offset \d+; /)[1] ?? '';

/** The calls that a piece of advice offers. */
function offers(advice, codec, text, options) {
  if (advice.includes('dataUrl.decode()')) return [{ call: () => dataUrl.decode(text).data }];
  if (advice.includes('pem.decode()')) return [{ call: () => pem.decode(text)[0].data }];
  const [, name, values = ''] = /(\w+): (true|'.*?'(?: or '.*?')?)/.exec(advice) ?? [];
  return (name ? values.split(' or ') : []).map((value) => {
    const changed = { ...options, [name]: value === 'true' || value.slice(1, -1) };
    return { call: () => codec.decode(text, changed), options: changed };
  });
}

/** Where following the advice can end: 'right', 'refused', 'warned', or wrong bytes with the advice that led to them. */
function follow(codec, text, options, data, call = () => codec.decode(text, options), trail = []) {
  try {
    if (call().equals(data)) return ['right'];
    return [trail.some((advice) => advice.includes('wrong bytes')) ? 'warned' : `wrong: ${trail.join(' > ')}`];
  } catch (error) {
    if (error.offset === undefined) throw error;
    const advice = adviceOf(error);
    const next = trail.includes(advice) ? [] : offers(advice, codec, text, options);
    if (next.length === 0) return ['refused'];
    return next.flatMap((offer) => follow(codec, text, offer.options, data, offer.call, [...trail, advice]));
  }
}

const data = Buffer.concat([Buffer.from([0xfb, 0xff, 0xbf]), patchy(58)]);
const URL_TEXT = dataUrl.encode(data, 'image/png');
const PEM_TEXT = pem.encode({ label: 'CERTIFICATE', data });

describe.each(['normal', 'strict'])('in %s mode', (mode) => {
  test.each([
    ['a data: URL', base64, URL_TEXT, /data: URL.*dataUrl\.decode\(\)/],
    ['a data: URL', base64url, URL_TEXT.replace('data', 'DATA'), /dataUrl\.decode\(\)/],
    ['PEM', base64, PEM_TEXT, /PEM.*pem\.decode\(\)/],
    ['PEM', base64url, PEM_TEXT, /pem\.decode\(\)/],
    ['PEM', base32, PEM_TEXT, /pem\.decode\(\)/],
    ['PEM', hex, PEM_TEXT, /pem\.decode\(\)/],
    ['a prefix', hex, `0x${hex.encode(data)}`, /prefix: '0x'/],
    ['a prefix', hex, `0X${hex.encode(data)}`, /prefix: '0X'/],
  ])('%s is named with its call, at every split (%#)', (_, codec, bare, advice) => {
    for (const text of mode === 'strict' ? [bare] : [bare, `\ufeff\r\n  ${bare}`]) {
      const { message } = thrown(() => codec.decode(text, { mode }));
      expect(message).toMatch(advice);
      expect(message).not.toMatch(/lenient|either/);
      const bytes = Buffer.from(text);
      const singles = Array.from(bytes, (_, at) => at);
      for (const cuts of [singles, ...singles.slice(0, 30).map((at) => [at])]) {
        expect(thrown(() => inChunks(codec.createDecoder({ mode }), bytes, cuts)).message).toBe(message);
      }
      expect(follow(codec, text, { mode }, data)).toEqual(['right']);
    }
  });

  test.each([
    [base64, base64url.encode(data)],
    [base64url, base64.encode(data)],
    [base64, base64.encode(data, { lineLength: 20, padding: false })],
    [base32, base32.encode(data, { case: 'lower' })],
    [hex, hex.encode(data, { separator: ':', case: 'upper' })],
    [base85, base85.encode(data, { adobe: true, lineLength: 20 })],
    [base85, base85.encode(Buffer.from('    '), { foldSpaces: true }) + base85.encode(data), '    '],
  ])('the advice for another spelling gives the right bytes (%#)', (codec, text, start = '') => {
    const ends = follow(codec, text, { mode }, Buffer.concat([Buffer.from(start), data]));
    expect(new Set(ends)).toEqual(new Set(['right']));
  });

  test('no advice for pasted, damaged or foreign text gives wrong bytes without saying so', () => {
    const spellings = [
      [base64, {}],
      [base64url, {}],
      [base32, {}],
      [base32, { alphabet: 'hex' }],
      [base32, { alphabet: 'crockford' }],
      [hex, {}],
      [hex, { prefix: '0x' }],
      [hex, { separator: ':' }],
      [base85, {}],
      [base85, { adobe: true }],
      [base85, { alphabet: 'z85' }],
      [base85, { alphabet: 'rfc1924' }],
    ];
    const ends = new Set();
    for (const bytes of [data, randomBytes(7), randomBytes(20)]) {
      for (const [codec, spelling] of spellings) {
        const clean = codec.encode(bytes, spelling);
        const options = { ...spelling, mode };
        const texts = [
          ...['ssh-rsa ', 'sha256-', 'Basic ', 'url(data:a/b;base64,', '0x', '"', '> '].map((start) => start + clean),
          ...['\n--boundary--', '.e30', ' # note', '=', '\\n'].map((end) => clean + end),
          ...['!', '~', 'é', '\0'].map((character) => clean.slice(0, 5) + character + clean.slice(6)),
          ...[1, 2, 3].map((count) => clean.slice(0, -count)),
          ...spellings.filter(([other]) => other === codec).map(([, other]) => codec.encode(bytes, other)),
          Array.from(bytes, (byte) => `0x${byte.toString(16)}`).join(', '),
          `subject=CN\n${pem.encode({ label: 'A', data: bytes })}`,
          encodeURIComponent(clean),
        ];
        // Text that is still valid gets no advice.
        for (const text of texts.filter((each) => !codec.isValid(each, options))) {
          for (const end of follow(codec, text, options, bytes))
            ends.add(end.startsWith('wrong') ? `${end} ${text}` : end);
        }
      }
    }
    expect([...ends].sort()).toEqual(['refused', 'right', 'warned']);
  });
});

test('strict mode warns that a text without its padding may have been cut', () => {
  for (const text of ['Y2F0ZG', 'Y2F0ZA']) {
    expect(follow(base64, text, { mode: 'strict' }, Buffer.from('catdog'))).toEqual(['warned']);
  }
});

test('one input does not colour the advice for the next', () => {
  thrown(() => base64.decode(URL_TEXT));
  expect(thrown(() => base64.decode('-_8')).message).toMatch(/alphabet: 'url'/);
});

test('a prefix on each byte is not sent to lenient mode', () => {
  expect(thrown(() => hex.decode('0x63 0x61', { prefix: '0x' })).message).toMatch(/remove every '0x'/);
});
