// The other formats, as people save them and as mail carries them. The oldest release is the encoder.
const SAVINGS = [
  (text) => text,
  (text) => `${text}\n`,
  (text) => `\ufeff${text.replaceAll('\n', '\r\n')}\r\n`,
  (text) => text.replace(/^/gm, '  '),
  (text) => text.replace(/$/gm, ' '),
  (text) => text.replaceAll('\n', '\n\n'),
  (text) => text.toLowerCase(),
  (text) => text.replace(/=+$/, ''),
];

const saved = (text, { pick }) => pick(SAVINGS)(text);

const codecKinds = ['base64', 'base64url', 'base64Mime', 'base32', 'hex', 'base85', 'qp'].map((name) => ({
  name,
  treat: (data, chance, oldest) =>
    saved(
      oldest[name].encode(data, { lineLength: chance.pick([0, 64, 76]), ...(name === 'qp' && { binary: true }) }),
      chance,
    ),
  readers: {
    decode: (version, text) => version[name].decode(text),
    'lenient decode': (version, text) => version[name].decode(text, { mode: 'lenient' }),
  },
}));

const fileKinds = [
  {
    name: 'hex with separators',
    treat(data, chance, { hex }) {
      const separator = chance.pick([' ', ':', '-', ', ']);
      return { separator, text: saved(hex.encode(data, { separator }).replace(/(.{48})(?=.)/g, '$1\n'), chance) };
    },
    readers: { decode: ({ hex }, { text, separator }) => hex.decode(text, { separator }) },
  },
  {
    name: 'BinHex',
    treat: (data, chance, { binhex }) =>
      saved(`Here it is.\n${binhex.encodeFile({ name: 'a', data })}-- \nBye\n`, chance),
    readers: {
      decodeFile: ({ binhex }, text) => binhex.decodeFile(text).data,
      decodeBody: ({ mail }, text) => mail.decodeBody(text, 'x-binhex40'),
    },
  },
  {
    name: 'PEM',
    treat(data, chance) {
      const lines = data.toString('base64').replace(/.{64}(?=.)/g, '$&\n');
      const text = saved(`subject=example\n-----BEGIN CERTIFICATE-----\n${lines}\n-----END CERTIFICATE-----`, chance);
      return chance.next(4) ? text : text.replace(/.*\n/, '').replaceAll('\n', ' ');
    },
    readers: { decode: ({ pem }, text) => pem.decode(text)[0].data },
  },
  {
    name: 'a data: URL',
    treat: (data, { pick }) =>
      `data:${pick(['', 'image/png', 'text/plain;charset=utf-8', 'audio/webm;codecs=opus'])}` +
      pick([`;base64,${data.toString('base64')}`, `,${data.toString('hex').replace(/../g, '%$&')}`]),
    readers: { decode: ({ dataUrl }, text) => dataUrl.decode(text).data },
  },
];

const WORDS = [
  'report',
  'Köln',
  '猫',
  '2024',
  'a=b',
  'size=3',
  '(2)',
  '(draft)',
  'x,y',
  '5%',
  "it's",
  'plan.pdf',
  '_',
  '?',
];
const phrase = ({ next, pick }) => Buffer.from(Array.from({ length: 1 + next(9) }, () => pick(WORDS)).join(' '));
const VALUES = [
  'http://example.com/?a=b,c=d',
  'http://example.com/?a=b,type=c,size=3',
  'https://example.org/wiki/Bit_(unit)',
  '<a,b=c@example.org>',
  'a,b',
  'a,b=c',
  'k=v,charset=x',
  '----=_Part_1,2',
  'text/html',
];

const headerKinds = [
  {
    name: 'header words',
    makeData: phrase,
    treat: (data, { pick }, { mail }) =>
      mail.encodeHeader(`${data}`, { encoding: pick(['B', 'Q']) }).replaceAll('\r\n ', pick(['\r\n ', '\n\t', ' '])),
    readers: { decodeHeader: ({ mail }, text) => mail.decodeHeader(text) },
  },
  {
    name: 'a file name',
    makeData: phrase,
    treat: (data, { pick }, { mail }) =>
      `attachment;${pick([' ', '\r\n '])}` +
      pick([mail.encodeParameter('name', `${data}`), `name="${data}"`, `name="${mail.encodeHeader(`${data}`)}"`]) +
      pick(['', ';', '; size=3']),
    readers: { decodeParameters: ({ mail }, text) => mail.decodeParameters(text).name },
  },
  {
    name: 'a parameter that lacks its quotes',
    makeData: ({ pick }) => Buffer.from(pick(VALUES)),
    treat(data, { pick }) {
      const name = pick(['url', 'link', 'name', 'boundary']);
      // A file name may end in brackets of its own.
      const comment = name === 'name' ? '' : ' (a comment)';
      return { name, text: `a/b; ${name}=${data}${pick(['', ';', '; size=3', ', size=3', '\r\n size=3', comment])}` };
    },
    readers: { decodeParameters: ({ mail }, { name, text }) => mail.decodeParameters(text)[name] },
  },
];

export const kinds = [...codecKinds, ...fileKinds, ...headerKinds];
