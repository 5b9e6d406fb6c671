// Lines that are longer than their first character says: check characters, escapes, rules and damage.
import { uu } from 'sevenbit';
import { createBodyDecoder, decodeBody } from 'sevenbit/mail';
import { describe, expect, test } from 'vitest';
import { dataFolder, readData, sha256 } from '../support/data';
import { parsed } from '../support/files';
import { expectEverySplit, inChunks, outcome, same, stride, thrown } from '../support/outcome';
import { randomBytes, seeded } from '../support/random';
import { encodeUu } from '../support/reference';

const LENIENT = { mode: 'lenient' };
const hexOf = (data) => Buffer.from(data).toString('hex');
const block = (lines) => `begin 644 a\n${lines}\`\nend\n`;
const fileOutcome = (lines, options) => outcome(() => uu.decodeFiles(block(lines), options)[0].data);

const doubleDots = (text) => text.replace(/^\./gm, '..');
const escapeDashes = (text) => text.replace(/^-/gm, '- -');
const strip = (text) => text.replace(/ +$/gm, '');

const sum = (values) => values.reduce((total, value) => total + value, 0) % 64;
const CHECKS = {
  none: () => undefined,
  'sum of the digits': (line) => sum([...line.slice(1)].map((digit) => digit.charCodeAt(0) - 32)),
  'sum of the bytes': (line) => sum([...uu.decode(`${line}\n`)]),
  'a letter': () => 'q'.charCodeAt(0) - 32,
};

function encode(data, backtick, check = CHECKS.none) {
  return encodeUu(data, { backtick }).replace(/.+/g, (line) => {
    const value = check(line);
    return value === undefined ? line : line + String.fromCharCode(value === 0 && backtick ? 96 : 32 + value);
  });
}

/** The codec, the file decoder and a mail body all give these bytes, however the text is cut. */
function expectEverywhere(lines, data, modes = [undefined, LENIENT]) {
  const text = block(lines);
  for (const options of modes) {
    expectEverySplit(uu, lines, options, hexOf(data));
    same(fileOutcome(lines, options), hexOf(data), lines);
    const whole = parsed(uu.createFileDecoder(options), text, []);
    for (let at = 0; at <= text.length; at += stride)
      same(parsed(uu.createFileDecoder(options), text, [at]), whole, at);
  }
  for (const body of [text, lines]) {
    same(hexOf(decodeBody(body, 'x-uuencode')), hexOf(data), body);
    same(hexOf(inChunks(createBodyDecoder('x-uuencode'), body, [body.length - 9])), hexOf(data), body);
  }
}

const FULL = encode(Buffer.alloc(45, 'x'), true);

test.each([
  ['a doubled dot', '..9F]U<G1E96X@8GET97,`\n', 'fourteen bytes'],
  [
    'a doubled dot, with CRLF',
    `${FULL}..6DE0('1A:6P!\`@,$\`\`\`\`\n`.replaceAll('\n', '\r\n'),
    `${'x'.repeat(45)}ZIP tail\x01\x02\x03\x04\0\0`,
  ],
  [
    'a doubled dot, with filler that is not zero',
    `${FULL}.."0 ) #X"  #@$P     !\n`,
    Buffer.from(`${'78'.repeat(45)}090009003e020000e01300000000`, 'hex'),
  ],
  ['a dash escape', '- -=&AI<G1E96X@8GET90``\n', 'thirteen byte'],
  ['two honest dots', '..&5I9VAT(&%N9"!S:7@`\n', '8eight and six'],
  ['two honest dots, with filler that is not zero', '..&5I9VAT(&%N9"!S:7@!\n', '8eight and six'],
  ['a check character', '#8V%TM\n', 'cat'],
  ['a group of filler', `${FULL}#8V%T\`\`\`\`\n`, `${'x'.repeat(45)}cat`],
  ['blanks after each line', `${FULL}#8V%T\n`.replaceAll('\n', ' \t \n'), `${'x'.repeat(45)}cat`],
])('%s', (_, lines, data) => expectEverywhere(lines, data));

describe.each(Object.keys(CHECKS))('with %s as the check character', (name) => {
  /** Each file ends in a line of 13 or 14 bytes, and half of them start it with what looks like an escape. */
  function* files() {
    for (let round = 0; round < 240; round += stride) {
      const [lineCount, lastLength] = [round % 3, 13 + (Math.floor(round / 3) % 2)];
      const data = Buffer.from(randomBytes(45 * lineCount + lastLength, round));
      if (round % 12 < 6) data.set(lastLength === 14 ? [0x38] : [0, 0xd0], 45 * lineCount);
      yield [data, lineCount];
    }
  }
  const refusedOr = (result, data, context) => result.startsWith('ERR_FORMAT') || same(result, hexOf(data), context);

  test.each([true, false])('escapes are undone and honest lines kept, with backtick: %s', (backtick) => {
    for (const [data, lineCount] of files()) {
      const text = encode(data, backtick, CHECKS[name]);
      for (const lines of [text, doubleDots(text), escapeDashes(text)]) {
        const result = outcome(() => uu.decode(lines));
        same(fileOutcome(lines).replace(/@.*/, ''), result.replace(/@.*/, ''), lines);
        // One line alone cannot always show whether its encoder writes check characters.
        if (lineCount < 2) refusedOr(result, data, lines);
        else same(result, hexOf(data), lines);
      }
    }
  });

  test('lines whose spaces were stripped are read', () => {
    for (const [data] of files()) {
      const lines = strip(
        encode(Buffer.concat([Buffer.alloc(90), randomBytes(90, data[5]), data]), false, CHECKS[name]),
      );
      same(
        outcome(() => uu.decode(lines).subarray(180)),
        hexOf(data),
        lines,
      );
    }
  });

  test('a character that was put into a line is an error', () => {
    const data = Buffer.concat([Buffer.alloc(3), randomBytes(140)]);
    const text = encode(data, true, CHECKS[name]);
    for (let at = 1; at < text.length; at += stride) {
      if (text[at - 1] === '\n') continue;
      const lines = `${text.slice(0, at)}7${text.slice(at)}`;
      const result = outcome(() => uu.decode(lines));
      // Past the data, it does no harm.
      if (result !== hexOf(data)) expect(result, lines).toMatch(/^ERR_/);
      same(
        fileOutcome(lines),
        result.replace(/@(\d+)/, (_, offset) => `@${Number(offset) + 12}`),
        lines,
      );
    }
  });
});

test('check characters of an unknown kind are read if every line has one', () => {
  const data = Buffer.concat([randomBytes(135), Buffer.from('8eight and six')]);
  const text = encode(data, true, () => 7);
  for (const lines of [text, doubleDots(text)]) expectEverywhere(lines, data);
});

describe('a surplus is passed over', () => {
  const data = Buffer.from('The meeting has moved to the second floor, room fourteen, at ten. '.repeat(7).trim());
  const lines = encode(data, true).trim().split('\n');
  const isLast = (i) => i === lines.length - 1;

  test.each([
    ['two check characters', (line, i) => line + ['K3', '7P', 'R$', '`!'][i % 4]],
    ['a check character and a letter', (line, i) => `${line}${'K7R'[i % 3]}${'zyx'[i % 3]}`],
    ['line numbers in a column', (line, i) => line.padEnd(72) + `${10 * i}`.padStart(8, '0')],
    ['line numbers that gain a digit', (line, i) => `${line} ${i + 1}`],
    ['a check on the full lines only', (line, i) => (isLast(i) ? line : `${line}M`)],
    ['one more character on the last line', (line, i) => (isLast(i) ? `${line}X` : line)],
    ['the stale tail of the line before', (line, i) => (isLast(i) ? line + lines[i - 1].slice(line.length) : line)],
  ])('if it is %s', (_, change) => {
    const text = `${lines.map(change).join('\n')}\n`;
    expectEverywhere(text, data);
  });

  test('on a last line that is full', () => expectEverywhere(`${FULL}${FULL}${FULL.trim()}X\n`, 'x'.repeat(135)));

  test('but not if it is a second line that has lost its line end, or a tail that is not stale', () => {
    expectEverySplit(uu, `${FULL.trim()}#8V%T\n`, {}, 'ERR_FORMAT@62');
    expectEverySplit(uu, `${FULL}${FULL}#${lines[0].slice(1)}\n`, {}, 'ERR_FORMAT@129');
  });
});

test('the error for a surplus digit points at it, even in the first line', () => {
  const long = FULL.replace('\n', 'X\n');
  expectEverySplit(uu, long + FULL + FULL, {}, 'ERR_FORMAT@61');
  expectEverySplit(uu, FULL + FULL + long + FULL, {}, 'ERR_FORMAT@185');
  expectEverySplit(uu, FULL + FULL + long + FULL, LENIENT, '78'.repeat(180));
  expectEverySplit(uu, FULL.trim() + FULL, {}, 'ERR_FORMAT@62');
  expectEverySplit(uu, `#8V%T${' '.repeat(300)}\n#8V%T${' '.repeat(300)}A\n`, {}, 'ERR_FORMAT@611');
});

test('where stripped spaces hide an escape, the filler shows it', () => {
  expectEverywhere(
    FULL + strip(escapeDashes(encode(Buffer.from('thirteen byte'), false))),
    `${'x'.repeat(45)}thirteen byte`,
  );
  // Stale filler after two honest dots would look the same, so only lenient mode guesses.
  const lines = FULL + strip(doubleDots(encode(Buffer.from('fourteen bytes'), false)));
  expectEverySplit(uu, lines, {}, 'ERR_FORMAT@82');
  expectEverywhere(lines, `${'x'.repeat(45)}fourteen bytes`, [LENIENT]);
});

test.each([true, false])('a rule is an error, or prose in lenient mode, with backtick: %s', (backtick) => {
  const data = randomBytes(135);
  const lines = encode(data, backtick).split(/(?<=\n)/);
  const rules = [...'-=*_.+'].flatMap((mark) =>
    [3, 10, 17, 21, 22, 41, 60, 61, 72, 80, 300].map((n) => mark.repeat(n)),
  );
  for (const rule of [
    ...rules,
    '-- ',
    '-=-=-=-=-=-=-=-=-=-=-=-=-=-',
    '---------- CUT HERE ----------',
    '> '.repeat(30),
  ]) {
    for (const at of [1, 3]) {
      const text = lines.toSpliced(at, 0, `${rule}\n`).join('');
      for (const result of [outcome(() => uu.decode(text)), fileOutcome(text)])
        expect(result, rule).toMatch(/^ERR_FORMAT/);
      for (const result of [
        uu.decode(text, LENIENT),
        uu.decodeFiles(block(text), LENIENT)[0].data,
        decodeBody(text, 'uue'),
      ])
        same(hexOf(result), hexOf(data), rule);
    }
  }
  expectEverywhere(lines.toSpliced(1, 0, `${'-'.repeat(60)}\n`).join(''), data, [LENIENT]);
});

test('odd lines give the same outcome whole and in chunks', () => {
  const next = seeded(15);
  const pick = (choices) => choices[next(choices.length)];
  for (let round = 0; round < 600; round += stride) {
    const check = pick(Object.values(CHECKS));
    const line = () => {
      const text = encode(
        randomBytes(pick([45, 45, 45, 13, 14, 1]), next(999)),
        round % 2 === 0,
        next(8) ? check : undefined,
      );
      return pick([
        String,
        String,
        String,
        doubleDots,
        escapeDashes,
        strip,
        (same) => same.replace('\n', pick(['`\n', ' \n', 'x\n', '\r'])),
      ])(text);
    };
    const lines = Array.from({ length: 1 + next(6) }, line).join('');
    const options = pick([undefined, LENIENT]);
    const cuts = [next(lines.length + 1), next(lines.length + 1)];
    same(
      outcome(() => inChunks(uu.createDecoder(options), lines, cuts)),
      outcome(() => uu.decode(lines, options)),
      lines,
    );
    same(
      parsed(uu.createFileDecoder(options), block(lines), cuts),
      parsed(uu.createFileDecoder(options), block(lines), []),
      lines,
    );
  }
});

test('advice that can give wrong bytes says so', () => {
  const messageOf = (call) => thrown(call).message;
  expect(messageOf(() => uu.decode(block(FULL)))).toMatch(/; decodeFiles\(\) reads/);
  expect(messageOf(() => uu.decode('#8V\n', { mode: 'strict' }))).toMatch(
    /'normal' fills it with zeros, which is right only if/,
  );
  for (const lines of ['#8~V%T\n', '#8V%TABC\n', '&8V%`\n']) {
    expect(messageOf(() => uu.decode(FULL + lines))).toMatch(/'lenient' .* wrong bytes/);
    expect(messageOf(() => uu.decodeFiles(block(FULL + lines)))).toMatch(/'lenient' .* wrong bytes/);
  }
  expect(messageOf(() => uu.decode('#8V'))).toMatch(/'lenient' .* not be the whole/);
  expect(messageOf(() => uu.decodeFiles(`begin 644 a\n${FULL}`))).toMatch(/'lenient' .* not be the whole/);
});

test.skipIf(!dataFolder)('a spreadsheet from an SEC filing, whose last line has a doubled dot', () => {
  const text = readData('uu/edgar/financial-report.uu');
  const lines = text.subarray(text.indexOf('\n') + 1, text.lastIndexOf('end'));
  const results = [undefined, LENIENT].flatMap((options) => [
    uu.decodeFiles(text, options)[0].data,
    uu.decode(lines, options),
  ]);
  for (const data of [...results, decodeBody(text, 'x-uuencode')])
    expect(sha256(data)).toBe('46f50e4ef1f1bdc084fceb4f5392f691087734900d4aa8356c2fd7d638bd3b59');
});
