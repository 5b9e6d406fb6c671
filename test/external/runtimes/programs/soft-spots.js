// The inputs on which some runtime's own routines give other results than Node's. It needs nothing from Node.

function outcomeOf(call) {
  try {
    return [...call()].join();
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

const bytesOf = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

/** Every Latin-1 character in place of each digit of a group, and groups that are cut short. */
function damagedTexts(sevenbit, name) {
  const codec = sevenbit[name];
  const clean = codec.encode('a cat!');
  // Bytes reach a routine only in long pieces.
  const filler = clean.repeat(270);
  const texts = ['de ad be ef 01', ...[1, 2, 3].map((count) => clean.slice(0, -count))];
  for (let code = 0; code < 256; code++) {
    for (let at = 0; at < 4; at++) texts.push(clean.slice(0, at) + String.fromCharCode(code) + clean.slice(at + 1));
  }
  return texts.flatMap((text) =>
    ['normal', 'lenient'].flatMap((mode) => [
      outcomeOf(() => codec.decode(text, { mode })),
      outcomeOf(() => [sevenbit.crc32(codec.decode(bytesOf(text + filler), { mode }))]),
    ]),
  );
}

const LONE_SURROGATES = ['\ud83d', '\ude00', 'a\ud83d', 'é\ud83d', '\ud83da', 'a\ude00b', '\ud83d\ud83d\ude00'];

function loneSurrogates({ base32, base64, crc32, hex, qp, uu }, mail) {
  return [...LONE_SURROGATES, ...LONE_SURROGATES.map((text) => 'x'.repeat(300) + text)].flatMap((text) => {
    const encoder = hex.createEncoder();
    return [
      ...[hex, base64, base32, qp].map((codec) => codec.encode(text)),
      crc32(text),
      outcomeOf(() => [...encoder.update(text), ...encoder.final()]),
      outcomeOf(() => qp.decode(text)),
      outcomeOf(() => base64.decode(`Y2F0${text}`)),
      uu.encodeFile({ name: 'a', data: text }),
      outcomeOf(() => mail.encodeBody(text, 'base64')),
      outcomeOf(() => mail.decodeBody(text, 'binary')),
      mail.encodeHeader(text),
    ];
  });
}

const BAD_UTF8 = ['e28241', 'f09f98', 'f09f9841', 'eda080', 'c080', 'f4908080', '41c3', 'efbbbfefbbbf41'];

function badUtf8({ hex }, mail) {
  return BAD_UTF8.flatMap((digits) => [
    hex.decodeToString(digits, { mode: 'lenient' }),
    mail.decodeText(hex.decode(digits), 'utf-8'),
    mail.decodeHeader(`=?utf-8?Q?${digits.replace(/../g, '=$&')}?=`),
  ]);
}

/** Views into shared memory, which some routines refuse. */
function sharedMemory({ base64, crc32, hex }) {
  const shared = new Uint8Array(new SharedArrayBuffer(1000), 7);
  shared.set(shared.map((_, i) => i * i));
  return [base64.encode(shared), hex.encode(shared), crc32(shared, 7), crc32(base64.encodeToBytes(shared))];
}

/** Returns results that must be the same everywhere. */
export function softSpots(sevenbit, mail) {
  return {
    known: [
      sevenbit.hex.encode(sevenbit.hex.decode('de ad be ef 01')),
      sevenbit.hex.encode('\ud83d'),
      mail.decodeText(Uint8Array.of(0xe2, 0x82, 0x41), 'utf-8'),
      sevenbit.hex.decodeToString('efbbbf61'),
    ],
    ...Object.fromEntries(['hex', 'base64', 'base64url'].map((name) => [name, damagedTexts(sevenbit, name)])),
    loneSurrogates: loneSurrogates(sevenbit, mail),
    badUtf8: badUtf8(sevenbit, mail),
    sharedMemory: sharedMemory(sevenbit),
  };
}
