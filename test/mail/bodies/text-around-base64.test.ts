import fc from 'fast-check';
import { base64Mime } from 'sevenbit';
import { createBodyDecoder, decodeBody } from 'sevenbit/mail';
import { describe, expect, test } from 'vitest';
import { randomBytes } from '../../support/random.js';

function decodeInPieces(pieces) {
  const decoder = createBodyDecoder('base64');
  return Buffer.concat([...pieces.map((piece) => decoder.update(piece)), decoder.final()]);
}

const chunksOf = (bytes, size) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size));

/** The distinct results, in hex, of the body as a string, as bytes, and in chunks of each size. */
function resultsOf(body, sizes = [1, 77]) {
  const bytes = Buffer.from(body);
  const inChunks = sizes.map((size) => decodeInPieces(chunksOf(bytes, size)));
  const results = [decodeBody(body, 'base64'), decodeBody(bytes, 'base64'), ...inChunks];
  return [...new Set(results.map((data) => data.toString('hex')))];
}

const hexOf = (data) => Buffer.from(data).toString('hex');
const FULL_LINE = base64Mime.encode(randomBytes(57));

describe('a footer is dropped', () => {
  test.each([
    ['U2VlIHlvdSBhdCBub29uCg==\r\n\r\n-- \r\nExample users list\r\n', 'See you at noon\n'],
    ['SGVsbG8h\r\n\r\n-- \r\nExample list\r\n', 'Hello!'],
    ['SGk=\r\nSGk=\r\n\r\n____\r\nExample list\r\n', 'HiHi'],
    ['SGk=-- \nExample list', 'Hi'],
    ['SGk=Sent to the example list', 'Hi'],
    ['SGk\n\nSent to the example list', 'Hi'],
    ['\r\n-- \r\nExample list\r\n', ''],
    [`SGk=\n-- \n${FULL_LINE}\n`, 'Hi'],
  ])('from %j, wherever it is cut', (body, data) => {
    expect(resultsOf(body)).toEqual([hexOf(data)]);
    for (let at = 0; at <= body.length; at++) {
      expect(decodeInPieces([body.slice(0, at), body.slice(at)]).toString()).toBe(data);
    }
  });

  test.each([
    '-- \nAnna',
    '--\nuser123',
    `${'_'.repeat(47)}\nUsers mailing list\nusers@example.org\nhttps://example.org/mailman/listinfo/users\n`,
    `${'-'.repeat(69)}\nTo unsubscribe, e-mail: users-unsubscribe@example.org\n`,
    `${'='.repeat(40)}\nThis message has been scanned\n`,
    '-=-=-=-=-=-=-=-=-=-=-=-\nLinks: You receive all messages sent to this group.\n',
    '+------------------+\n| Example list |\n',
    'To unsubscribe from this list: send the line "unsubscribe" to\nlists\n',
    '[Non-text portions of this message have been removed]',
    'CONFIDENTIALITY NOTICE\nThis is for the addressee.',
    'Example list',
    'Sent from my iPhone',
    '\nUnsubscribe\n',
    'https://example.org/u?id=Zk3Lq9Xw2Bv7Nc5Rt1Ym8Hp4',
    '<p>Scanned by <a href="https://example.org/">Example</a></p>',
    'Список рассылки example',
    'メーリングリストの登録解除はexample.orgまで',
    '--boundary42--',
    '\n2024-01-31 12:00:07',
    `-----BEGIN PGP SIGNATURE-----\n\nVersion 1\n`,
    `____\nOur key is this:\n${FULL_LINE}\n${FULL_LINE}\n`,
  ])('when it is %j', (footer) => {
    for (const length of [114, 115, 116, 120]) {
      const data = randomBytes(length);
      for (const gap of ['\n', '\n\n']) {
        const body = `${base64Mime.encode(data)}${(gap + footer).replaceAll('\n', '\r\n')}`;
        expect(resultsOf(body), body).toEqual([hexOf(data)]);
      }
    }
  });

  test.each([
    ['lines', 'Words of a very long notice.\n'],
    ['one line', 'Words of a very long notice. '],
  ])('when it is a megabyte in %s', (_, words) => {
    expect(resultsOf(`SGVsbG8h\n${words.repeat(36_000)}`, [4099])).toEqual([hexOf('Hello!')]);
  });

  test.each([
    'Sent from Mail',
    'Anna',
    'NOTE\nThis is private.',
    'CONFIDENTIAL\n\nThis message is for the named person only.',
    '--000000000000a1b2c3d4e5f60718--',
    '--=_Part_1_2.3--',
    `--=${'a1B2'.repeat(12)}--`,
    `${'+'.repeat(60)}\nThis message was scanned for viruses.\n${'+'.repeat(60)}`,
    `${'/'.repeat(72)}\nThis message was scanned.`,
    '12345678',
  ])('after padding, when it is %j', (footer) => {
    for (const data of ['Hello', randomBytes(115), randomBytes(170)]) {
      for (const gap of ['\r\n', '\r\n\r\n']) {
        expect(resultsOf(`${base64Mime.encode(data)}${gap}${footer}\r\n`)).toEqual([hexOf(data)]);
      }
    }
  });

  test('but not by the lenient codec', () => {
    expect(base64Mime.decode('SGk=\n-- \nlist').length).toBe(5);
  });
});

test.each([
  '----------\nThis mail came from outside.\n----------\n\n',
  'NOTICE\n------\nThis mail came from outside.\n\n',
  '+++++++++++\nScanned on 2024-01-31 by Example\n+++++++++++\n',
  '[EXTERNAL]\n\n',
  'CAUTION: external sender.\n',
  '-- \n',
])('the banner %j is dropped, and the data is not', (banner) => {
  for (const data of [
    randomBytes(81),
    randomBytes(200),
    Buffer.alloc(120, 0xff),
    ...(/^\[/.test(banner) ? [] : ['Hello']),
  ]) {
    for (const footer of ['', '\n\n-- \nExample list\n']) {
      expect(resultsOf(banner + base64Mime.encode(data) + footer)).toEqual([hexOf(data)]);
    }
  }
});

describe('a body is read as the lenient codec reads it', () => {
  const expectLenient = (body, sizes) => expect(resultsOf(body, sizes), body).toEqual([hexOf(base64Mime.decode(body))]);

  test.each([
    'SGk=\r\nSGk=\r\n',
    'SGk=SGk=YWJj',
    'SGVs\r\n\r\nbG8h\r\n',
    'SGVs\r\n\r\nbG!8h\r\n',
    'SGVs\r\nbG 8h\r\n',
    'SGVs\r\n!\r\nbG8h\r\n',
    'SGVs\r\n-----\r\nbG8h\r\n',
    'SGk=\r\n\r\nSG*k=\r\n',
    'SGVs\r\nQUJD REVG QUJD\r\n',
    'SGVsb!\r\n G8h',
    'SGVs\r\n\r\nBqcwpp\r\nbXBvcnQg',
    'SGk=\r\nVXC*5',
    '> SGVs\r\n> bG8h\r\n> AAAA\r\n',
    'SGVsbA=\r\n=\r\n.\r\n',
    `${FULL_LINE}\nsome words between\n${FULL_LINE}\nSGk=`,
    `${FULL_LINE}\n-- \n${FULL_LINE}\nSGk=`,
    ` ${FULL_LINE}\n some words between\n ${FULL_LINE}\n SGk=`,
    'Not base64',
    `\r\n${'/'.repeat(76)}\r\n\r\n${FULL_LINE}\r\n`,
    `Abcd\r\n\r\n${FULL_LINE}\r\n`,
    `${FULL_LINE}\r\n\r\nqwertzui\r\n`,
    `${FULL_LINE}\r\nbmFu\0\0\0\0`,
    `${FULL_LINE}\r\n////////\r\n`,
    'bGFX MlBD blo5 Rkh0 KWxG XmU3 RlVV fik+ dWt1 Ry0h ZjZH Rytv \r\nVjhn Oz84 Sw== ',
    'bGFXM lBDbl o5Rkh 0KWxG\r\nWords again',
  ])('when it is %j', (body) => expectLenient(body));

  const kinds = [randomBytes(160), Buffer.alloc(160), Buffer.from('Plain words of a text. '.repeat(7))];

  test('with a stray character anywhere', () => {
    for (const [index, data] of [...kinds, randomBytes(120), randomBytes(119)].entries()) {
      const body = base64Mime.encode(data);
      for (let at = 0; at <= body.length; at++) {
        for (const stray of '! é-') expectLenient(body.slice(0, at) + stray + body.slice(at), [50 + index]);
      }
    }
  });

  test('with lines of any width, spaced or joined', () => {
    for (let lineLength = 1; lineLength <= 80; lineLength++) {
      for (const data of kinds) {
        const body = base64Mime.encode(data, { lineLength });
        expectLenient(`${body}\r\n${body}`, [50]);
        expectLenient(body.replaceAll('\r\n', ' \r\n'), [50]);
        if (lineLength >= 40) expectLenient(body.replaceAll('\r\n', '\r\n\r\n'), [50]);
      }
    }
  });
});

test('the cuts between chunks decide nothing', () => {
  const piece = fc.constantFrom(
    ...[FULL_LINE, `${FULL_LINE}\n`, FULL_LINE.repeat(4), 'SGVs', 'k=', '=', '\n', '\n', '\r\n', ' ', '!', 'é'],
    ...['-- \n', '____', 'Thanks', 'some words', 'https://example.org', '\nhttp://a.b'.repeat(6000)],
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 14, size: 'max' }), fc.integer({ min: 1, max: 90 }), (pieces, size) => {
      const body = pieces.join('');
      expect(resultsOf(body, [body.length > 9999 ? 97 * size : size])).toHaveLength(1);
    }),
    { seed: 2045, numRuns: 60 },
  );
});

test.each([76, 0])('a stream with lines of %i holds back less than a long line', (lineLength) => {
  const decoder = createBodyDecoder('base64');
  let [read, written] = [0, 0];
  const body = Buffer.from(base64Mime.encode(randomBytes(30_000), { lineLength }));
  for (const chunk of chunksOf(body, 1000)) {
    read += chunk.length;
    written += decoder.update(chunk).length;
    expect(written).toBeGreaterThan(base64Mime.decode(body.subarray(0, read)).length - 200);
  }
});
