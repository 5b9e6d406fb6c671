// Seeded inputs. Each function gives several different ones, so that the branch predictor cannot learn them.

function seeded(seed) {
  let state = seed;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

export function binary(size, count = 1) {
  const next = seeded(0x2545f491);
  return Array.from({ length: count }, () => {
    const bytes = Buffer.alloc(size);
    for (let i = 0; i < size; i++) bytes[i] = next(256);
    return bytes;
  });
}

const LATIN = 'eeeeeeetttttaaaaoooiiinnnsssrrrhhllddcumfpgwybvk';
const CYRILLIC = 'оооооееееааааииинннтттсссррввллкмдпуяыьгзбчйхжшю';
const ACCENTED = 'éèàüöäçñêß';
const ATTRIBUTES = ['class', 'style', 'href', 'width', 'align', 'id', 'border'];

function word(next, letters, accentsPerThousand = 0) {
  const pick = (from) => from[next(from.length)];
  return Array.from({ length: 1 + next(5) + next(5) }, () =>
    pick(next(1000) < accentsPerThousand ? ACCENTED : letters),
  ).join('');
}

function paragraph(next, ...style) {
  const words = Array.from({ length: 3 + next(70) }, () => word(next, ...style) + (next(10) === 0 ? ',' : ''));
  return `${words.join(' ')}.\r\n${next(2) ? '\r\n' : ''}`;
}

function element(next) {
  const attributes = Array.from(
    { length: 1 + next(4) },
    () => ` ${ATTRIBUTES[next(ATTRIBUTES.length)]}="${word(next, LATIN)}"`,
  );
  return `${' '.repeat(2 * next(6))}<td${attributes.join('')}>${word(next, LATIN)} ${word(next, LATIN)}</td>\r\n`;
}

export const TEXT_KINDS = {
  Western: (next) => paragraph(next, LATIN, 30),
  English: (next) => paragraph(next, LATIN),
  HTML: element,
  Cyrillic: (next) => paragraph(next, CYRILLIC),
};

/** At least 1 MiB of generated text in all, as UTF-8 with CRLF, in pieces of `size` bytes. */
export function texts(kind, size) {
  const next = seeded(0x1b873593);
  return Array.from({ length: Math.ceil(2 ** 20 / size) }, () => {
    const bytes = Buffer.alloc(size, '.');
    // `write` splits no character, and the dots that remain keep a blank or a lone CR from the end.
    for (let at = 0; at < size - 4; ) at += bytes.write(TEXT_KINDS[kind](next), at, size - 1 - at);
    return Buffer.from(bytes.toString().replace(/\r\.+$/, (end) => '.'.repeat(end.length)));
  });
}

const KANA_AND_KANJI = 'のにはをたがでてとしれさいるかなアイクスルン日本人大年中会国時東京';

/** The word in every fourth value. */
export const JSON_KINDS = {
  ASCII: (next) => word(next, LATIN),
  Western: (next) => word(next, LATIN) + ACCENTED[next(ACCENTED.length)],
  Japanese: (next) => word(next, KANA_AND_KANJI),
};

/** Flat strings of JSON, each of `size` bytes or a value more. */
export function jsonTexts(kind, size, count) {
  const next = seeded(0x68e31da4);
  return Array.from({ length: count }, () => {
    const members = [];
    for (let length = 1; length < size; ) {
      const value = JSON_KINDS[members.length % 4 === 0 ? kind : 'ASCII'](next);
      members.push(`"${word(next, LATIN)}":"${value}"`);
      length += Buffer.byteLength(members.at(-1)) + 1;
    }
    return Buffer.from(`{${members.join(',')}}`).toString();
  });
}

/** A flat string, as one read from a file or a socket is. */
export const flat = (text) => Buffer.from(text, 'latin1').toString('latin1');
