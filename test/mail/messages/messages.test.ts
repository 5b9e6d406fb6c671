import { FormatError, LimitError } from 'sevenbit';
import { encodeBody, readMessage } from 'sevenbit/mail';
import { describe, expect, test } from 'vitest';
import { allParts, multipart, readWithDefects, treeOf } from '../../support/messages';

const latin1 = (text) => Buffer.from(text, 'latin1');
const mixed = (body, boundary = 'b') => `Content-Type: multipart/mixed; boundary="${boundary}"\n\n${body}`;
const forwarded = (text, encoding = '8bit') =>
  `Content-Type: message/rfc822\nContent-Transfer-Encoding: ${encoding}\n\n${encoding === '8bit' ? text : encodeBody(text, encoding)}`;

describe('the structure', () => {
  const inner = multipart('mixed', 'b', ['\nx', '\ny']);
  const CASES = [
    ['no MIME at all', 'Subject: a\n\nbody\n', 'body\n'],
    ['nothing', '', ''],
    ['headers alone', 'Subject: a\n', ''],
    ['a preamble and an epilogue', mixed('before\n--b\n\nx\n--b--\nafter\n'), ['x']],
    ['the line end before a boundary', mixed('--b\n\nx\n\n--b\n\n\n\n--b--'), ['x\n', '\n']],
    ['blanks after a boundary', mixed('--b \t\n\nx\n--b-- \n'), ['x']],
    ['a boundary that ends in a blank', mixed('--b\n\nx\n--b --\n--b--', 'b '), ['x\n--b --']],
    ['a boundary of 8-bit bytes', mixed('--\xe9\n\nx\n--\xe9--', '\xe9'), ['x']],
    ['a boundary in UTF-8', mixed('--\xc3\xa9\n\nx\n--\xc3\xa9--', '\xc3\xa9'), ['x']],
    [
      'lines that nearly are boundaries',
      mixed('--b\n\n--bb\n --b\n--b-\na--b\n--\n--b--'),
      ['--bb\n --b\n--b-\na--b\n--'],
    ],
    [
      'a boundary that starts the inner one',
      multipart('mixed', 'b', [multipart('mixed', 'b1', ['\nx']), '\ny']),
      [['x'], 'y'],
    ],
    ['a boundary that starts the outer one', multipart('mixed', 'b1', [inner, '\nz']), [['x', 'y'], 'z']],
    [
      'a boundary that is the end of the outer one',
      multipart('mixed', 'b', [multipart('mixed', 'b--', ['\nx'])]),
      [['x']],
    ],
    ['one boundary inside itself', multipart('mixed', 'b', [inner, '\nz']), [['x', 'y'], 'z']],
    [
      'one boundary side by side',
      multipart('mixed', 'a', [inner, inner]),
      [
        ['x', 'y'],
        ['x', 'y'],
      ],
    ],
    ['a boundary that is closed', multipart('mixed', 'a', [inner, '\n--b\nz']), [['x', 'y'], '--b\nz']],
    ['parts with no body', mixed('--b\nA: 1\n--b\nA: 1\n\n--b\n\n--b\n--b--'), ['', '', '', '']],
    ['a boundary that looks like a header', mixed('--a:b\nA: 1\n--a:b\n\nx\n--a:b--', 'a:b'), ['', 'x']],
    ['a forwarded message', multipart('mixed', 'a', [forwarded(inner), '\nz']), [[['x', 'y']], 'z']],
    ['one in base64', multipart('mixed', 'b', [forwarded(inner, 'base64'), '\nz']), [[['x', 'y']], 'z']],
    ['one in quoted-printable, twice', forwarded(forwarded('A: 1\n\nx=', 'quoted-printable'), 'base64'), [['x=']]],
    ['message/global', 'Content-Type: Message/Global\n\nA: 1\n\nx', ['x']],
    ['a digest', multipart('digest', 'b', ['\nA: 1\n\nx', 'Content-Type: text/plain\n\ny']), [['x'], 'y']],
    [
      'a delivery report',
      multipart('report', 'b', [
        '\nx',
        'Content-Type: message/delivery-status\n\nA: 1\n\nB: 2',
        forwarded('A: 1\n\ny'),
      ]),
      ['x', 'A: 1\n\nB: 2', ['y']],
    ],
    ['a multipart that claims to be base64', `Content-Transfer-Encoding: base64\n${inner}`, ['x', 'y']],
    ['a boundary on a part that is no multipart', 'Content-Type: text/plain; boundary=b\n\n--b\n\nx', '--b\n\nx'],
    ['the line of an mbox', `From a@example.com Sat Jan  3 01:05:34 1996\n${inner}`, ['x', 'y']],
    ['a byte-order mark', `\xef\xbb\xbf${inner}`, ['x', 'y']],
    ['empty lines before the headers', `\n\n${inner}`, ['x', 'y']],
    ['an empty line in place of the headers', '\nNote: x\n', 'Note: x\n'],
  ];

  test.each(CASES)('%s', (_name, text, tree) => {
    for (const newline of ['\n', '\r\n']) {
      const { message, defects } = readWithDefects(latin1(text.replace(/\r?\n/g, newline)));
      expect(treeOf(message)).toEqual(
        JSON.parse(JSON.stringify(tree).replaceAll('\\n', JSON.stringify(newline).slice(1, -1))),
      );
      expect(defects).toEqual([]);
    }
  });

  test('line ends may be mixed, and those of a body stay as they are', () => {
    const text = 'A: 1\r\nContent-Type: multipart/mixed;\n boundary=b\r\n\n--b\r\n\nx\r\ny\n\r\n--b\n\r\nz\r\r\n--b--';
    expect(treeOf(readMessage(text))).toEqual(['x\r\ny\n', 'z\r']);
  });

  test.each([
    ['CR alone', Buffer.from(inner.replaceAll('\n', '\r'))],
    ['UTF-16', Buffer.from(`\ufeff${inner}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${inner}`, 'utf16le').swap16()],
  ])('a file that was saved with %s is read, and is not changed', (_name, bytes) => {
    const before = Buffer.from(bytes);
    expect(treeOf(readMessage(bytes))).toEqual(['x', 'y']);
    expect(bytes).toEqual(before);
  });

  test('a body is a view of the input, and data is not', () => {
    const input = new Uint8Array(latin1(`..${inner}`)).subarray(2);
    const [part] = readMessage(input).parts;
    expect(part.body.buffer).toBe(input.buffer);
    part.data().fill(0);
    expect([part.body, part.data()]).toEqual([latin1('x'), latin1('x')]);
  });

  test('only the part of a message/rfc822 is a message', () => {
    const message = readMessage(multipart('mixed', 'a', ['\nx', forwarded('Subject: inner\n\ny')]));
    expect(allParts(message).map((part) => 'textBody' in part)).toEqual([true, false, false, true]);
    expect(message.attachments[0].text()).toBe('Subject: inner\n\ny');
    expect(message.attachments[0].parts[0].textBody[0].text()).toBe('y');
  });
});

describe('headers', () => {
  test('come in order and as they came, and are decoded by name', () => {
    const message = readMessage(latin1('X-a:1\r\nSUBJECT : =?utf-8?Q?K=C3=B6ln?=\r\n\tS\xfcd \r\nx-A:  2\nEmpty:\n\n'));
    expect(message.headers.map(({ name, raw }) => [name, raw.toString('latin1')])).toEqual([
      ['X-a', '1'],
      ['SUBJECT', '=?utf-8?Q?K=C3=B6ln?=\r\n\tS\xfcd '],
      ['x-A', '2'],
      ['Empty', ''],
    ]);
    expect(['x-a', 'Subject', 'empty', 'to'].map((name) => message.header(name))).toEqual([
      '1',
      'Köln\tSüd',
      '',
      undefined,
    ]);
  });

  test('a value may start on the next line, and From may have a blank before its colon', () => {
    const message = readMessage('From  : a@example.com\nSubject: \n  late\n\n');
    expect([message.header('from'), message.header('subject')]).toEqual(['a@example.com', 'late']);
  });

  test('fallbackCharset serves headers, names and text', () => {
    const input = latin1('Subject: \xe4\xc1\nContent-Type: text/plain; name=\xe4\xc1\n\n\xe4\xc1');
    const message = readMessage(input, { fallbackCharset: 'koi8-r' });
    expect([message.header('subject'), message.filename, message.text()]).toEqual(['Да', 'Да', 'Да']);
  });

  test.each([
    ['', { type: 'text/plain', parameters: {}, disposition: undefined, filename: undefined, contentId: undefined }],
    ['Content-Type: IMAGE/PNG; Name=a.png\n', { type: 'image/png', parameters: { name: 'a.png' }, filename: 'a.png' }],
    ['Content-Type: text; charset=utf-8\n', { type: 'text/plain', parameters: { charset: 'utf-8' } }],
    ['Content-Type: a/b\nContent-Type: c/d\n', { type: 'a/b' }],
    [
      "Content-Type: a/b; name=x\nContent-Disposition: Inline; filename*=utf-8''..%2F%C3%A9\n",
      { disposition: 'inline', filename: '../é' },
    ],
    ['Content-ID: (logo) <a@b>\n', { contentId: 'a@b' }],
    ['Content-ID: a@b\n', { contentId: 'a@b' }],
  ])('%j', (headers, wanted) => {
    expect(readMessage(`${headers}\n`)).toMatchObject(wanted);
  });

  test('a name such as __proto__ is only data', () => {
    const text =
      '__proto__: a\nContent-Type: multipart/mixed; __proto__=b; boundary=__proto__\n\n--constructor\n--__proto__\n\nx';
    const message = readMessage(text);
    expect([message.header('__proto__'), message.header('constructor')]).toEqual(['a', undefined]);
    expect(Object.entries(message.parameters)[0]).toEqual(['__proto__', 'b']);
    expect(treeOf(message)).toEqual(['x']);
  });
});

describe('format=flowed', () => {
  test.each([
    ['a \r\nb \r\nc\r\nd\r\n', '', 'a b c\r\nd\r\n'],
    ['a \nb  \nc', '; DelSp=Yes', 'ab c'],
    [' From a \n >b\n  c\n', '', 'From a >b\n c\n'],
    ['> a \n> b\n>> c \n>>d\n', '', '> a b\n>> c d\n'],
    ['> a \n>> b \nc', '; delsp=yes', '> a \n>> b \nc'],
    ['a \n-- \nb\n', '', 'a \n-- \nb\n'],
    ['a \n\n \nb \n', '', 'a \n\nb \n'],
  ])('%j%s', (body, more, text) => {
    expect(readMessage(`Content-Type: text/plain; format=Flowed${more}\n\n${body}`).text()).toBe(text);
  });

  test('is only for plain text that asks for it', () => {
    for (const type of ['text/plain', 'text/html; format=flowed']) {
      expect(readMessage(`Content-Type: ${type}\n\na \nb`).text()).toBe('a \nb');
    }
  });
});

describe('the bodies and the attachments', () => {
  const leaf = (type, label, more = '') => `Content-Type: ${type}${more}\n\n${label}`;
  const [plain, html, image] = ['text/plain', 'text/html', 'image/jpeg'].map((type) => leaf.bind(null, type));
  const [INLINE, ATTACHED] = ['inline', 'attachment'].map((value) => `\nContent-Disposition: ${value}`);
  let count = 0;
  const of = (subtype, ...parts) => multipart(subtype, `b${count++}`, parts);

  test.each([
    ['plain text', plain('A'), ['A', 'A', '']],
    ['HTML', html('A'), ['A', 'A', '']],
    ['a file alone', leaf('application/pdf', 'A'), ['', '', 'A']],
    ['alternatives', of('alternative', plain('A'), html('B'), leaf('text/calendar', 'C')), ['A', 'B', 'C']],
    ['one alternative', of('mixed', of('alternative', html('A')), of('alternative', plain('B'))), ['AB', 'AB', '']],
    ['related parts', of('related', html('A'), image('B', INLINE)), ['A', 'A', 'B']],
    [
      'files that are shown',
      of('mixed', plain('A'), image('B', '; name=b'), plain('C', '; name=c')),
      ['AB', 'AB', 'C'],
    ],
    ['a text that neither body takes', of('alternative', of('mixed', plain('A'), html('B'))), ['A', 'A', 'B']],
    ['a multipart with no parts', mixed('A'), ['', '', 'A']],
    [
      'the example of RFC 8621',
      of(
        'mixed',
        plain('A', INLINE),
        of(
          'mixed',
          of(
            'alternative',
            of('mixed', plain('B', INLINE), image('C', INLINE), plain('D', INLINE)),
            of('related', html('E'), image('F')),
          ),
          image('G', ATTACHED),
          leaf('application/x-excel', 'H'),
          leaf('message/rfc822', 'J'),
        ),
        plain('K', INLINE),
      ),
      ['ABCDK', 'AEK', 'CFGHJ'],
    ],
  ])('%s', (_name, text, wanted) => {
    const { textBody, htmlBody, attachments } = readMessage(text);
    expect([textBody, htmlBody, attachments].map((parts) => parts.map((part) => part.body).join(''))).toEqual(wanted);
  });
});

describe('damage', () => {
  const encoded = (encoding, body) => `Content-Transfer-Encoding: ${encoding}\n\n${body}`;
  const cutBinhex = `${encodeBody('some data '.repeat(20), 'x-binhex40')}`.slice(0, -60);

  // Each defect is its kind, and the text from its offset on, with a bar after its length.
  test.each([
    ['a boundary that never comes', mixed('x\n--a\n'), 'x\n--a\n', [['missing-boundary', '|x\n--a\n']]],
    ['only a closing boundary', mixed('x\n--b--\n'), 'x\n--b--\n', [['missing-boundary', '|x\n--b--\n']]],
    ['no boundary parameter', 'Content-Type: multipart/mixed\n\nx', 'x', [['missing-boundary', '|x']]],
    ['no closing boundary', mixed(`--b\n${mixed('--c\n\nx\n', 'c')}`), [['x\n']], [['truncated', '|']]],
    [
      'no inner closing boundary',
      mixed(`--b\n${mixed('--c\n\nx\n--b--', 'c')}`),
      [['x']],
      [['missing-boundary', '|\n--b--']],
    ],
    ['a cut in a header', mixed('--b\nContent-Ty: te'), [''], [['truncated', '|']]],
    ['parts after the end', mixed('--b\n\nx\n--b--\n--b\n\ny'), ['x'], [['skipped-text', '--b\n\ny|']]],
    [
      'no empty line',
      'A: 1\nDear all,\nNote: x\n',
      'Dear all,\nNote: x\n',
      [['missing-boundary', '|Dear all,\nNote: x\n']],
    ],
    [
      'no empty line before a boundary',
      'Content-Type: multipart/mixed; boundary=b\n--b\n\nx\n--b--',
      ['x'],
      [['missing-boundary', '|--b\n\nx\n--b--']],
    ],
    ['no headers and no empty line', mixed('--b\nx\n--b--'), ['x'], [['missing-boundary', '|x\n--b--']]],
    [
      'folds with no blank',
      `To: a,\nb,\nc\n${encoded('base64', 'eA==')}`,
      'x',
      [['stray-characters', `b,\nc\n|${encoded('base64', 'eA==')}`]],
    ],
    [
      'a parameter with no blank',
      'Content-Type: multipart/mixed;\nboundary=b\n\n--b\n\nx\n--b--',
      ['x'],
      [['stray-characters', 'boundary=b\n|\n--b\n\nx\n--b--']],
    ],
    [
      'text before the headers',
      '+OK 3 octets\nSubject: a\n\nx',
      'x',
      [['skipped-text', '+OK 3 octets\n|Subject: a\n\nx']],
    ],
    ['an unknown encoding', encoded('rot13', 'k'), 'k', [['unknown-encoding', 'rot13|\n\nk']]],
    ['a footer after base64', encoded('base64', 'eA==\nthe end of it'), 'x', [['skipped-text', 'the end of it|']]],
    [
      'uuencode that is none',
      encoded('x-uuencode', 'plain words'),
      'plain words',
      [['unknown-encoding', 'plain words|']],
    ],
    [
      'BinHex that is cut',
      encoded('binhex', cutBinhex),
      cutBinhex,
      [
        ['unknown-encoding', `${cutBinhex}|`],
        ['truncated', '|'],
      ],
    ],
  ])('%s', (_name, text, tree, wanted) => {
    const { message, defects } = readWithDefects(text);
    expect(treeOf(message)).toEqual(tree);
    const shown = ({ kind, offset, length }) => [
      kind,
      `${text.slice(offset, offset + length)}|${text.slice(offset + length)}`,
    ];
    expect(defects.map(shown)).toEqual(wanted);
    expect(treeOf(readMessage(text))).toEqual(tree);
  });

  test('a fold with no blank stays in its header', () => {
    expect(readMessage('To: a,\nb\nSubject: c\n\n').header('to')).toBe('a,\nb');
  });

  test('text in an unknown charset has no label, and bytes that mean nothing are a defect', () => {
    const part = (charset) => `Content-Type: text/plain; charset=${charset}\n\nK\xf6ln`;
    const { message, defects } = readWithDefects(
      latin1(multipart('mixed', 'b', ['nonesuch', 'utf-8', 'latin1'].map(part))),
    );
    expect(defects).toEqual([]);
    expect(message.parts.map((each) => each.text())).toEqual(['Köln', 'K\ufffdln', 'Köln']);
    expect(defects.map(({ kind, part }) => [kind, message.parts.indexOf(part)])).toEqual([
      ['unknown-charset', 0],
      ['stray-characters', 1],
    ]);
  });

  test('a defect in an encoded message has the place of all of it', () => {
    const text = forwarded(forwarded(mixed(`--b\n${encoded('rot13', 'k')}`), 'base64'), 'base64');
    const { message, defects } = readWithDefects(text);
    treeOf(message);
    const place = { offset: text.length - message.body.length, length: message.body.length };
    expect(defects).toMatchObject([
      { kind: 'truncated', ...place },
      { kind: 'unknown-encoding', ...place },
    ]);
  });

  test('the callback meets whole parts, and what it throws ends the call', () => {
    const error = new FormatError({ codec: 'mine', offset: 0, reason: 'strict' });
    const bodies = [];
    const onDefect = (_defect, part) => {
      bodies.push(`${part.body}`);
      throw error;
    };
    expect(() => readMessage(mixed('--b\nx\n--b--'), { onDefect })).toThrow(error);
    expect(() => readMessage(encoded('base64', 'e!A=='), { onDefect }).data()).toThrow(error);
    expect(bodies).toEqual(['x', 'e!A==']);
  });
});

describe('limits', () => {
  const parts = (count) => mixed('--b\n\n'.repeat(count - 1));
  const nest = (depth, core = '\nx') => Array.from({ length: depth }, (_, i) => mixed(`--${i}\n`, i)).join('') + core;
  const headers = (length) => `A:${'a'.repeat(length - 3)}\n\n`;

  test.each([
    ['maxParts', parts, 10_000],
    ['maxDepth', nest, 100],
    ['maxDepth', (depth) => 'Content-Type: message/rfc822\n\n'.repeat(depth), 100],
    ['maxHeaderLength', headers, 2 ** 21],
  ])('%s', (option, make, limit) => {
    readMessage(make(limit));
    const text = make(limit + 1);
    expect(() => readMessage(text)).toThrow(LimitError);
    expect(() => readMessage(text)).toThrow(new RegExp(` ${limit} .*raise ${option}`));
    readMessage(text, { [option]: limit + 1 });
  });

  test.each([
    [{ maxParts: 6 }, parts(3)],
    [{ maxDepth: 3 }, nest(2)],
    [{ maxHeaderLength: 300 }, headers(100)],
  ])('%j is for the whole message, with those encoded in it', (options, inner) => {
    const text = multipart('mixed', 'a', [forwarded(inner, 'base64'), forwarded(inner, 'base64')]);
    readMessage(inner, options);
    expect(() => readMessage(text, options)).toThrow(LimitError);
  });

  test('a nest of quoted-printable cannot multiply a large part', () => {
    const level = 'Content-Type: message/rfc822\nContent-Transfer-Encoding: quoted-printable\n\n';
    const core = `\n${'x'.repeat(2 ** 20)}`;
    expect(allParts(readMessage(level.repeat(15) + core))).toHaveLength(16);
    expect(() => readMessage(level.repeat(17) + core)).toThrow('more than 16 times its length');
  });

  test('no depth overflows the stack', () => {
    const message = readMessage(nest(20_000), { maxDepth: 1e6, maxParts: 1e6 });
    expect(message.textBody.map((part) => part.text())).toEqual(['x']);
  });
});

test('misuse is refused, and map may pass its index', () => {
  expect(() => readMessage(5)).toThrow('data must be a string');
  expect(() => readMessage('', { maxPart: 1 })).toThrow('unknown option "maxPart"');
  expect(() => readMessage('', { onDefect: true })).toThrow("option 'onDefect' must be a function");
  expect(() => readMessage('', { fallbackCharset: 'nonesuch' })).toThrow('a known charset');
  expect(() => readMessage('').header()).toThrow('name must be a string');
  expect(['\na', '\nb'].map(readMessage).map(treeOf)).toEqual(['a', 'b']);
});
