import { uu } from 'sevenbit';
import { describe, expect, test } from 'vitest';
import { dataFolder, expectedResults, readData, sha256 } from '../support/data';
import { mutate, parsed } from '../support/files';
import { inChunks, same, stride, thrown } from '../support/outcome';
import { randomBytes, seeded } from '../support/random';

const data = Buffer.concat([Buffer.alloc(50), randomBytes(150), Buffer.alloc(9)]);
const file = { name: 'my résumé.doc', mode: 0o640, data };

test('the two forms', () => {
  expect(uu.encodeFile({ name: 'cat.txt', data: 'cat' })).toBe('begin 644 cat.txt\n#8V%T\n`\nend\n');
  expect(uu.encodeFile({ name: 'a', mode: 0o100755, data: 'cat' }, { format: 'base64' })).toBe(
    'begin-base64 755 a\nY2F0\n====\n',
  );
});

describe.each([{}, { backtick: false }, { newline: '\r\n' }, { newline: '\r' }, { format: 'base64' }])(
  'with %j',
  (options) => {
    const block = uu.encodeFile(file, options);

    test('every block is found among prose, at every split point', () => {
      const prose = 'begin the day\nbegin 644 reasons why\nI AM SURE\nof nothing at all.\nend\n';
      const text = `\ufeff${block}${prose}${block.replace(/ +$/gm, '')}-- \nbye`;
      for (const mode of ['normal', 'lenient']) expect(uu.decodeFiles(text, { mode })).toEqual([file, file]);
      expect(uu.decodeFiles(block.trimEnd(), { mode: 'strict' })).toEqual([file]);
      const bytes = Buffer.from(text);
      const whole = parsed(uu.createFileDecoder(), bytes, []);
      for (let at = 0; at <= bytes.length; at += stride) same(parsed(uu.createFileDecoder(), bytes, [at]), whole, at);
    });

    test('the incremental encoder writes the same', () => {
      expect(inChunks(uu.createFileEncoder(file, options), data, [0, 1, 46]).toString()).toBe(block);
    });

    test('a block that is cut is incomplete, and lenient mode returns what there is', () => {
      const bytes = Buffer.from(block);
      for (let end = 40; end < bytes.length - 2; end += stride) {
        expect(thrown(() => uu.decodeFiles(bytes.subarray(0, end)))).toMatchObject({
          code: 'ERR_INCOMPLETE',
          offset: end,
        });
        const [found] = uu.decodeFiles(bytes.subarray(0, end), { mode: 'lenient' });
        same(found.data.toString('hex'), data.toString('hex', 0, found.data.length), end);
        expect(found.data.length).toBeGreaterThan((end - 60) * 0.65);
      }
    });

    test('damage gives the same outcome whole and in chunks', () => {
      const next = seeded(7);
      for (let round = 0; round < 300; round += stride) {
        const text = mutate(Buffer.from(block + block), next);
        const mode = ['normal', 'lenient', 'strict'][round % 3];
        const cuts = [next(text.length + 1), next(text.length + 1)];
        same(parsed(uu.createFileDecoder({ mode }), text, cuts), parsed(uu.createFileDecoder({ mode }), text, []), {
          text: `${text}`,
          cuts,
        });
      }
    });
  },
);

test('a bad character has its offset in the whole text, even in the first line', () => {
  const text = `Hello\n${uu.encodeFile({ name: 'a', data })}`;
  for (const at of [25, 100]) {
    const error = thrown(() => uu.decodeFiles(`${text.slice(0, at)}x${text.slice(at + 1)}`));
    expect(error).toMatchObject({ code: 'ERR_INVALID_CHARACTER', codec: 'uu', offset: at });
  }
});

test('lenient mode passes over the mail between the parts of a block', () => {
  const lines = uu.encodeFile(file).split('\n');
  lines.splice(2, 0, '-- ', 'From: someone', 'Subject: part 2 of 2', '');
  expect(uu.decodeFiles(lines.join('\n'), { mode: 'lenient' })).toEqual([file]);
});

test('text with no block, a name in Latin-1, and names that cannot be written', () => {
  expect(thrown(() => uu.decodeFiles('hello\n')).code).toBe('ERR_FORMAT');
  expect(uu.decodeFiles('hello\n', { mode: 'lenient' })).toEqual([]);
  expect(uu.decodeFiles(Buffer.from('begin 644 \xe9 100%\n`\nend\n', 'latin1'))[0].name).toBe('é 100%');
  for (const name of ['a\nb', 'a\rb', '', ' a']) expect(() => uu.encodeFile({ name, data })).toThrow(RangeError);
});

test.skipIf(!dataFolder)('the public files', () => {
  const files = expectedResults().filter(([, expected]) => expected.uu);
  expect(files.length).toBeGreaterThan(20);
  for (const [path, expected] of files) {
    expect(
      uu.decodeFiles(readData(path)).map((found) => ({ ...found, data: sha256(found.data) })),
      path,
    ).toMatchObject(expected.uu);
  }
});

describe('a block that spells zero as a backtick', () => {
  const lines = uu.encodeFile(file).split('\n');
  const withLine = (index, drop, line) => lines.toSpliced(index, drop, line).join('\n');

  test.each([
    ['a cut line', 1, `M${'A'.repeat(40)}`],
    ['a signature mark', 0, '-- '],
    ['prose in capitals', 0, 'CUT HERE'],
  ])('is not filled with zeros for %s', (_, drop, line) => {
    const text = withLine(3, drop, line);
    const offset = Buffer.from(text).indexOf(line) + line.length;
    expect(thrown(() => uu.decodeFiles(text))).toMatchObject({ code: 'ERR_FORMAT', codec: 'uu', offset });
    const whole = parsed(uu.createFileDecoder(), text, []);
    for (let at = 0; at <= text.length; at += stride) same(parsed(uu.createFileDecoder(), text, [at]), whole, at);
  });

  test('is read past a very long line of prose in lenient mode', () => {
    expect(uu.decodeFiles(withLine(3, 0, 'Some prose. '.repeat(1000)), { mode: 'lenient' })).toEqual([file]);
  });
});

test.each(['uu', 'base64'])('a %s block with a ruined first line is an error, and not passed over', (format) => {
  const block = uu.encodeFile({ name: 'a', data }, { format });
  const text = block + block.replace(/\n.{5}/, '\n~~~~~');
  const offset = text.indexOf('~');
  expect(thrown(() => uu.decodeFiles(text))).toMatchObject({ code: 'ERR_INVALID_CHARACTER', offset });
});

test('strict mode reads a block of spaces before a block of backticks', () => {
  const zeros = { name: 'a', mode: 0o644, data: Buffer.alloc(3) };
  const text = uu.encodeFile(zeros, { backtick: false }) + uu.encodeFile(zeros);
  expect(uu.decodeFiles(text, { mode: 'strict' })).toEqual([zeros, zeros]);
});

test('a line end that no reader knows is refused', () => {
  expect(thrown(() => uu.encodeFile(file, { newline: '<br>' })).code).toBe('ERR_INVALID_OPTION');
});

test('strict mode learns the spelling of zero, however late the first one comes', () => {
  const late = { name: 'a', mode: 0o644, data: Buffer.concat([Buffer.alloc(450, 0xff), Buffer.alloc(50)]) };
  const text = uu.encodeFile(late, { backtick: false, newline: '\r\n' });
  expect(uu.decodeFiles(text, { mode: 'strict' })).toEqual([late]);
  const strictly = (cuts) => parsed(uu.createFileDecoder({ mode: 'strict' }), text, cuts);
  for (let at = 500; at <= text.length; at += stride) same(strictly([at]), strictly([]), at);
  const mixed = text.replace(' \r\nend', '`\r\nend');
  expect(thrown(() => uu.decodeFiles(mixed, { mode: 'strict' })).offset).toBe(mixed.indexOf('`'));
});

test('the error for UTF-16 names it', () => {
  const text = Buffer.from(`\ufeff${uu.encodeFile(file)}`, 'utf16le');
  for (const bytes of [text, Buffer.from(text).swap16()]) expect(() => uu.decodeFiles(bytes)).toThrow(/UTF-16/);
});

test.each([
  ['u=rw,go=r', 0o644],
  ['a=rx,u+w', 0o755],
  ['=rw,o-rw,g-w', 0o640],
  ['u=rwx,g=u-w,o=', 0o750],
  ['u=rwxs,go+X,+t', 0o5711],
  ['a=r+X', 0o444],
])('the symbolic mode %s', (text, mode) => {
  expect(uu.decodeFiles(`begin ${text} a\n#8V%T\n\`\nend\n`)).toEqual([{ name: 'a', mode, data: Buffer.from('cat') }]);
});

test.each(['begin = 1', 'begin a walk', 'begin u=rw, a', 'begin u=q a', 'begin 648 a'])('%j begins nothing', (line) => {
  expect(uu.decodeFiles(`${line}\nend\n`, { mode: 'lenient' })).toEqual([]);
});

test.each([
  ['begin-encoded 644 YSBiLnR4dA==\n#8V%T\n`\nend\n', 'a b.txt'],
  ['begin-base64-encoded 644 w6kgYi50eHQ=\nY2F0\n====\n', 'é b.txt'],
  ['begin-encoded-base64 644 YQpi\nY2F0\n====\n', 'a\nb'],
  ['begin-encoded 644 a.txt\n#8V%T\n`\nend\n', 'a.txt'],
  ['\ufeffbegin 644 YQ==\n#8V%T\n`\nend\n', 'YQ=='],
])('the name in %j', (text, name) => {
  const found = { name, mode: 0o644, data: Buffer.from('cat') };
  expect(uu.decodeFiles(text + text)).toEqual([found, found]);
});

test.each(['uu', 'base64'])('a %s block loses nothing to a line of prose, wherever it stands', (format) => {
  for (const length of [3, 135, 1000]) {
    const whole = { name: 'a', mode: 0o644, data: randomBytes(length) };
    const lines = uu.encodeFile(whole, { format }).split('\n');
    for (let at = 1; at < lines.length - 1; at++) {
      for (const prose of [['-- cut here --'], ['Part two', 'of two']]) {
        const text = lines.toSpliced(at, 0, ...prose).join('\n');
        expect(uu.decodeFiles(text, { mode: 'lenient' }), text).toEqual([whole]);
      }
    }
  }
});

test('the parts of a base64 block may differ in width', () => {
  const [first, second] = [randomBytes(180), randomBytes(228)];
  const lines = (bytes, width) => bytes.toString('base64').replace(new RegExp(`.{${width}}`, 'g'), '$&\n');
  const text = `begin-base64 644 a\n${lines(first, 60)}-- cut here --\n${lines(second, 76)}====\n`;
  expect(uu.decodeFiles(text, { mode: 'lenient' })[0].data).toEqual(Buffer.concat([first, second]));
});

describe.each([{}, { backtick: false }, { format: 'base64' }])('a post in parts, with %j', (options) => {
  const lines = uu.encodeFile(file, options).replace(/ +$/gm, '').split('\n');
  const mail = ['END', '--', 'Bill', '', '='.repeat(72), 'From: bill', 'Subject: 2 of 2', '', 'CUT HERE'];

  test('is read in lenient mode, wherever it was parted and however it is cut', () => {
    for (let at = 2; at < 6; at++) {
      const text = lines.toSpliced(at, 0, ...mail).join('\n');
      expect(uu.decodeFiles(text, { mode: 'lenient' }), text).toEqual([file]);
      const read = (cuts) => parsed(uu.createFileDecoder({ mode: 'lenient' }), text, cuts);
      const whole = read([]);
      for (let cut = 0; cut <= text.length; cut += 3 * stride) same(read([cut]), whole, cut);
    }
  });

  test('keeps its last line before a signature, if the end is lost', () => {
    const text = [...lines.slice(0, 6), '-- ', 'Bill'].join('\n');
    expect(uu.decodeFiles(text, { mode: 'lenient' })).toEqual([file]);
  });
});
