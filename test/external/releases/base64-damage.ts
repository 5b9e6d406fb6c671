// Base64 mail bodies as encoders write them, and as lists and gateways pass them on.
const wrap = (text, width) => text.match(new RegExp(`.{1,${width}}`, 'g')).join('\n');
const digitsOf = (data) => data.toString('base64');
const usual = (data, { pick }) => wrap(digitsOf(data), pick([60, 64, 72, 76, 76]));
const putAt = (text, at, added) => text.slice(0, at) + added + text.slice(at);
const eachLine = (change) => (data, chance) => usual(data, chance).replace(/.+/g, (line) => change(line, chance));
const inGroups = (width) => eachLine((line) => wrap(line, width).replaceAll('\n', ' '));

function inPieces(data, chance, separator) {
  const at = 1 + chance.next(data.length);
  return [data.subarray(0, at), data.subarray(at)]
    .flatMap((piece) => (piece.length > 0 ? usual(piece, chance) : []))
    .join(separator);
}

const BODIES = {
  'as encoders write it': usual,
  'in lines of any width': (data, { next }) => wrap(digitsOf(data), 1 + next(100)),
  'in one line': digitsOf,
  'with no padding': (data, chance) => usual(data, chance).replaceAll('=', ''),
  'double-spaced': (data, chance) => usual(data, chance).replaceAll('\n', '\n\n'),
  'with a blank line before its last': (data, chance) => usual(data, chance).replace(/\n(?=.*$)/, '\n\n'),
  'with blanks for line ends': (data, chance) => usual(data, chance).replaceAll('\n', ' '),
  'in groups of 4': inGroups(4),
  'in groups of 5': inGroups(5),
  'in groups of 8': inGroups(8),
  'in groups of 10': inGroups(10),
  'with a blank after each group': eachLine((line) => line.replace(/..../g, '$& ')),
  indented: eachLine((line) => `    ${line}`),
  quoted: eachLine((line) => `> ${line}`),
  'padded with blanks': eachLine((line) => line.padEnd(80)),
  'before NULs': (data, chance) => usual(data, chance) + chance.pick(['', '\n']) + '\0'.repeat(1 + chance.next(300)),
  'before a mark': (data, chance) =>
    usual(data, chance) + chance.pick(['\x1a', '\n\x1a', '\n.', '\n--', '!!!!', '\n====']),
  'with a stray character': (data, chance) => {
    const text = usual(data, chance);
    return putAt(text, chance.next(text.length), chance.pick(['!', ' ', '*', '\0', 'é', '\t', '.', '!\n ']));
  },
  'with a rule among its lines': (data, chance) => usual(data, chance).replace('\n', `\n${'-'.repeat(30)}\n`),
  'in two padded pieces': (data, chance) => inPieces(data, chance, chance.pick(['', '\n', '\n\n'])),
};

export const FOOTERS = [
  '-- \nExample list',
  `${'_'.repeat(47)}\nUsers mailing list\nusers@example.org\nhttps://example.org/mailman/listinfo/users`,
  `${'='.repeat(40)}\nThis message has been scanned`,
  `${'*'.repeat(60)}\nDISCLAIMER\n${'*'.repeat(60)}`,
  'To unsubscribe, send a mail to users-leave@example.org',
  'CONFIDENTIALITY NOTICE\nThis is for the addressee.',
  'Sent from my phone',
  'Scanned by Example 3.2',
  '[Non-text portions of this message have been removed]',
  'https://example.org/u?id=Zk3Lq9Xw2Bv7Nc5Rt1Ym8Hp4',
  '<p>Scanned by <a href="https://example.org/">Example</a></p>',
  'Список рассылки example',
  '--boundary42--',
  '------=_NextPart_000_0012_01D2A3B4.C5D6E7F0--',
  '\nUnsubscribe',
  '\nThanks,\nThe team',
  '\n2024-01-31 12:00:07',
];

const readers = { decodeBody: ({ mail }, body) => mail.decodeBody(body, 'base64') };
const withLineEnds = (text, { pick }) => (text + pick(['', '\n'])).replaceAll('\n', pick(['\n', '\r\n']));

export const kinds = Object.entries(BODIES).flatMap(([name, write]) => [
  { name: `a base64 body ${name}`, readers, treat: (data, chance) => withLineEnds(write(data, chance), chance) },
  {
    name: `a base64 body ${name}, and a footer`,
    readers,
    treat: (data, chance) =>
      withLineEnds(write(data, chance) + chance.pick(['\n', '\n\n']) + chance.pick(FOOTERS), chance),
  },
  {
    name: `a base64 body ${name}, after a rule`,
    readers,
    treat: (data, chance) =>
      withLineEnds(chance.pick(['-----\n', '-- \n', '\n\n', '***\n\n']) + write(data, chance), chance),
  },
]);
