// What we write is read by other implementations, and we read what they write.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { base32, base64, base85, binhex, hex, qp, uu } from 'sevenbit';
import { afterAll, describe, expect, test } from 'vitest';
import { randomBytes } from '../support/random';

const cwd = mkdtempSync(join(tmpdir(), 'sevenbit-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const run = (command, input) => execFileSync('sh', ['-c', command], { cwd, input, stdio: 'pipe' });
const python = (call) =>
  `python3 -c 'import base64, quopri, sys; sys.stdout.buffer.write(${call.replace('X', 'sys.stdin.buffer.read()')})'`;
const perlQp = (call) => `perl -MMIME::QuotedPrint -0777 -e 'print ${call}(<STDIN> // "")'`;
const sevenbit = `'${process.execPath}' '${join(process.cwd(), 'bin/sevenbit.js')}'`;
const LINES = { lineLength: 76, finalNewline: true };

describe.each([0, 1, 44, 4000])('%i bytes', (length) => {
  const data = Buffer.concat([randomBytes(length), Buffer.alloc(length && 300), Buffer.alloc(length && 4, 0x90)]);

  test.each([
    ['base64', base64, LINES],
    ['base32', base32, LINES],
    ['basenc --base32hex', base32, { ...LINES, alphabet: 'hex' }],
    ['basenc --base16', hex, { ...LINES, case: 'upper' }],
    ['xxd -p', hex, { lineLength: 60, finalNewline: true }],
    [python('base64.b32encode(X)'), base32, {}],
    [python('base64.b85encode(X)'), base85, { alphabet: 'rfc1924' }],
    [python('base64.a85encode(X, adobe=True, wrapcol=21)'), base85, { adobe: true, lineLength: 21 }],
  ])('%s writes the same', (command, codec, options) => {
    const text = run(command, data).toString();
    expect(codec.encode(data, options)).toBe(text);
    expect(codec.decode(text, options)).toEqual(data);
  });

  test.each([
    ['base64', 'base64'],
    ['base32 -w 10', 'base32 -w 10'],
    ['base64url', 'basenc --base64url'],
    ['base32hex -w0', 'basenc --base32hex -w0'],
    ['hex', 'basenc --base16'],
  ])('sevenbit %s writes what %s does', (ours, theirs) => {
    expect(`${run(`${sevenbit} ${ours}`, data)}`).toBe(`${run(theirs, data)}`);
  });

  test('Z85 of whole groups is that of basenc', () => {
    const whole = data.subarray(0, data.length & ~3);
    expect(base85.encode(whole, { ...LINES, alphabet: 'z85' })).toBe(run('basenc --z85', whole).toString());
  });

  test('quoted-printable with Perl and CPython', () => {
    const text = Buffer.from(data.map((byte) => (byte === 13 ? 32 : byte % 3 ? 97 + (byte % 26) : byte)));
    for (const decoder of [perlQp('decode_qp'), python('quopri.decodestring(X)')]) {
      expect(run(decoder, qp.encode(data, { binary: true }))).toEqual(data);
      expect(run(decoder, qp.encode(text, { newline: '\n' }))).toEqual(text);
    }
    for (const encoder of [perlQp('encode_qp'), python('quopri.encodestring(X)')])
      expect(qp.decode(run(encoder, text))).toEqual(text);
  });

  test.each([
    ['uu', ''],
    ['base64', '-m'],
  ])('the %s form with sharutils', (format, flag) => {
    expect(run('uudecode -o /dev/stdout | cat', uu.encodeFile({ name: 'a b', data }, { format }))).toEqual(data);
    expect(uu.decodeFiles(run(`uuencode ${flag} 'a b'`, data))).toMatchObject([{ name: 'a b', data }]);
  });

  test.each(['-e', '-e -m'])('the name that uuencode %s encodes', (flags) => {
    expect(uu.decodeFiles(run(`uuencode ${flags} 'é b'`, data))).toMatchObject([{ name: 'é b', data }]);
  });

  test('BinHex with Convert::BinHex and unar', () => {
    writeFileSync(join(cwd, 'a.hqx'), binhex.encodeFile({ name: 'a', data, resource: 'fork' }));
    const reads =
      'my $h = Convert::BinHex->open(Expr => "a.hqx"); $h->read_header; print $h->read_data, $h->read_resource';
    expect(run(`perl -MConvert::BinHex -e '${reads}'`)).toEqual(Buffer.concat([data, Buffer.from('fork')]));
    run('unar -q -f -k skip a.hqx');
    if (length > 0) expect(readFileSync(join(cwd, 'a'))).toEqual(data);

    writeFileSync(join(cwd, 'b'), data);
    const writes =
      'my $h = Convert::BinHex->new; $h->filename("b"); $h->data(Path => "b"); $h->resource(Data => "fork"); $h->encode(\\*STDOUT)';
    expect(binhex.decodeFile(run(`perl -MConvert::BinHex -e '${writes}'`))).toMatchObject({
      name: 'b',
      data,
      resource: Buffer.from('fork'),
    });
  });
});

describe('what sharutils writes', () => {
  // The last line states 13 bytes with a dash, or 14 with a dot. The byte 0x38 makes the next digit a dot too.
  test.each([103, 104])('is read after its last line of %i bytes was escaped', (length) => {
    const data = Buffer.concat([randomBytes(90), Buffer.alloc(length - 90, 0x38)]);
    const text = run('uuencode a', data);
    const escaped = run(`sed 's/^[.]/../; s/^-/- -/'`, text);
    expect(escaped.length).toBeGreaterThan(text.length);
    for (const input of [text, escaped]) expect(run(`${sevenbit} uudecode -o -`, input)).toEqual(data);
  });

  test('is read as uudecode reads it, with a check character on every line', () => {
    const text = run(`uuencode a | sed '/^[!-_]/s/$/X/'`, randomBytes(200));
    expect(uu.decodeFiles(text)[0].data).toEqual(run('uudecode -o /dev/stdout | cat', text));
  });

  test.each(['', '-m'])('is read from parts, with the flags %j', (flag) => {
    const data = randomBytes(4000);
    const post = run(`uuencode ${flag} a | sed '0~20s/$/\\n-- \\nBill\\n\\nFrom: bill\\nSubject: more\\n/'`, data);
    expect(`${post}`).toContain('\nBill\n');
    expect(run(`${sevenbit} uudecode -i -o -`, post)).toEqual(data);
  });
});

test.each(['u=rw,go=r', 'a=rx,u+w', 'u=rwx,g=u-w,o=', 'u=rwxs,go+X', 'ug=rw,o=g,a-w+X'])(
  'the mode %s is that of chmod',
  (mode) => {
    const bits = run(`touch moded; chmod 0 moded; chmod ${mode} moded; stat -c %a moded`);
    expect(uu.decodeFiles(`begin ${mode} a\n\`\nend\n`)[0].mode).toBe(Number.parseInt(`${bits}`, 8));
  },
);

describe('BinHex with macutils', () => {
  const files = { one: randomBytes(3000, 1), two: randomBytes(500, 2) };
  const read = (suffix) => Object.keys(files).map((name) => readFileSync(join(cwd, 'out', name + suffix)));

  test.each([
    [[]],
    [['--- end of part 1 ---', '---']],
    [['--- end of part 1 ---', '', 'From: bill', 'Date: 1 April', '', '---']],
    [['', '-- ', 'Bill', 'From: bill', '', '(This file must be converted with BinHex 4.0)', '']],
  ])('both read two files from either writer, with %j between the parts', (mail) => {
    for (const [name, data] of Object.entries(files)) writeFileSync(join(cwd, name), data);
    const ours = Object.entries(files).map(([name, data]) => binhex.encodeFile({ name, data }));
    for (const text of [`${run('binhex -d one two')}`, ours.join('')]) {
      const post = text
        .split('\n')
        .toSpliced(30, 0, ...mail)
        .join('\n');
      writeFileSync(join(cwd, 'post'), post);
      run(`rm -rf out; mkdir out; cd out; hexbin -d ../post && ${sevenbit} binhex -d ../post`);
      const expected = Object.values(files);
      expect([read('.data'), read(''), binhex.decodeFiles(post).map(({ data }) => data)]).toEqual([
        expected,
        expected,
        expected,
      ]);
    }
  });
});

test('long work shows progress on a terminal, and never in a pipe', () => {
  const slow = `(head -c 999999 /dev/zero; sleep 2; head -c 999999 /dev/zero; sleep 1) | ${sevenbit} base64 2>&1 >/dev/null`;
  expect(`${run(`TERM=xterm script -qec "${slow}" /dev/null`)}`).toMatch(/\d (k|M)i?B/i);
  expect(`${run(slow)}`).toBe('');
});

test.skipIf(process.platform !== 'linux')('long output widens the pipe, and short output leaves it alone', () => {
  const reader = "python3 -c 'import fcntl, sys; sys.stdin.buffer.read(); print(fcntl.fcntl(0, fcntl.F_GETPIPE_SZ))'";
  const capacityAfter = (length) => {
    writeFileSync(join(cwd, 'piped'), Buffer.alloc(length));
    return Number(run(`${sevenbit} base64 piped | ${reader}`));
  };
  const usual = Number(run(`true | ${reader}`));
  expect([capacityAfter(100), capacityAfter(200_000)]).toEqual([usual, Math.max(usual, 256 * 1024)]);
});
