// Header values in the styles of common senders: subjects and addresses in several languages and charsets, in both
// encodings, short and folded. A fifth of them are plain ASCII. The bytes come from Node's own decoders, not from
// the package under test.

const SUBJECTS = {
  english: ['Your order has shipped', 'Minutes of the planning meeting, with the open questions for next week'],
  marketing: ['🎉 Last chance: 30% off everything until Sunday', 'You’re invited — the spring catalogue is here ✨'],
  german: ['Ihre Rechnung für März', 'Änderung der Öffnungszeiten während der Feiertage und Grüße aus Köln'],
  french: ['Réunion reportée à jeudi', 'Votre commande a été expédiée et sera livrée dès la semaine prochaine'],
  polish: ['Potwierdzenie zamówienia', 'Przypomnienie o zbliżającym się terminie płatności za usługę'],
  russian: ['Счёт на оплату', 'Приглашение на ежегодную конференцию разработчиков и программа докладов'],
  japanese: ['会議の議事録', 'ご注文いただいた商品の発送が完了しましたのでお知らせいたします'],
  chinese: ['会议通知', '关于下周项目进度汇报会议的时间安排以及需要准备的材料'],
  korean: ['회의 안내', '주문하신 상품이 오늘 발송되었으며 내일 도착할 예정입니다'],
};

const NAMES = {
  english: 'Customer Service',
  marketing: 'The Shop™',
  german: 'Bürgerbüro Süd',
  french: 'Équipe télévente',
  polish: 'Dział obsługi',
  russian: 'Служба поддержки',
  japanese: '営業部',
  chinese: '客户服务部',
  korean: '고객 센터',
};

/** A language, a charset label and an encoding. Without a label, the text is sent as it is. */
const SENDERS = [
  ['english'],
  ['english'],
  ['english'],
  ['english'],
  ['english', 'utf-8', 'Q'],
  ['marketing', 'UTF-8', 'Q'],
  ['marketing', 'utf-8', 'B'],
  ['german', 'UTF-8', 'Q'],
  ['german', 'iso-8859-1', 'Q'],
  ['french', 'utf-8', 'q'],
  ['french', 'Windows-1252', 'Q'],
  ['polish', 'UTF-8', 'Q'],
  ['polish', 'iso-8859-2', 'Q'],
  ['russian', 'UTF-8', 'B'],
  ['russian', 'koi8-r', 'B'],
  ['japanese', 'UTF-8', 'B'],
  ['japanese', 'ISO-2022-JP', 'B'],
  ['chinese', 'utf-8', 'b'],
  ['chinese', 'gb2312', 'B'],
  ['korean', 'ks_c_5601-1987', 'B'],
];

const tables = new Map();

/** The bytes of each character, found by decoding every high byte and every pair of them. */
function tableOf(label) {
  if (tables.has(label)) return tables.get(label);
  const decoder = new TextDecoder(label);
  const table = new Map();
  for (let first = 0xa1; first <= 0xff; first++) {
    table.set(decoder.decode(Uint8Array.of(first)), [first]);
    if (!/^(gb|ks|euc)/.test(label)) continue;
    for (let second = 0xa1; second < 0xff; second++) {
      table.set(decoder.decode(Uint8Array.of(first, second)), [first, second]);
    }
  }
  tables.set(label, table);
  return table;
}

function toBytes(text, label) {
  if (/utf-8/i.test(label)) return Buffer.from(text);
  if (label !== 'ISO-2022-JP') return Buffer.from([...text].flatMap((c) => tableOf(label).get(c) ?? c.charCodeAt(0)));
  // The pairs of ISO-2022-JP are those of EUC-JP without the high bit.
  const pairs = toBytes(text, 'euc-jp').map((byte) => byte & 0x7f);
  return Buffer.concat([Buffer.from('\x1b$B'), pairs, Buffer.from('\x1b(B')]);
}

function toWord(text, label, encoding) {
  const bytes = toBytes(text, label);
  if (/b/i.test(encoding)) return `=?${label}?${encoding}?${bytes.toString('base64')}?=`;
  const toEscape = (c) => (c === ' ' ? '_' : `=${c.charCodeAt(0).toString(16).toUpperCase()}`);
  return `=?${label}?${encoding}?${bytes.toString('latin1').replace(/[^A-Za-z0-9]/g, toEscape)}?=`;
}

function toWords(text, label, encoding) {
  if (!label) return text;
  const parts = [''];
  for (const character of text) {
    if (toWord(parts.at(-1) + character, label, encoding).length > 75) parts.push('');
    parts[parts.length - 1] += character;
  }
  return parts.map((part) => toWord(part, label, encoding)).join('\r\n ');
}

const COPIES = 20;

export const headers = Array.from({ length: COPIES }, (_, copy) =>
  SENDERS.flatMap(([language, label, encoding]) => {
    const [short, long] = SUBJECTS[language];
    return [
      `${['', 'Re: ', 'Fwd: ', '[news] '][copy % 4]}${toWords(short, label, encoding)} #${1000 + 37 * copy}`,
      toWords(
        [...long]
          .slice(copy % 5)
          .join('')
          .trim(),
        label,
        encoding,
      ),
      `${toWords(NAMES[language], label, encoding)} <office${copy}@example.com>`,
    ];
  }),
).flat();
