// ECMAScript's rules for decoding into a limited space. The codecs take the bulk, and a plain loop takes the end.
import { BASE64, BASE64_URL } from '../base/alphabets.js';
import { type Bytes, concat } from '../base/bytes.js';
import { CodecError } from '../base/errors.js';
import { base64 } from '../codecs/base64.js';
import { hex } from '../codecs/hex.js';

export const LAST_CHUNK_HANDLINGS = ['loose', 'strict', 'stop-before-partial'] as const;
type Handling = (typeof LAST_CHUNK_HANDLINGS)[number];

export interface Decoded {
  bytes: Uint8Array;
  read: number;
  error?: SyntaxError;
}

function attempt(decode: () => Bytes): Bytes | undefined {
  try {
    return decode();
  } catch (error) {
    if (error instanceof CodecError) return undefined;
    throw error;
  }
}

export function readHex(text: string, room: number): Decoded {
  if (text.length % 2 === 1)
    return { bytes: new Uint8Array(0), read: 0, error: new SyntaxError('hex of an odd length') };
  const wanted = text.slice(0, 2 * room);
  const bytes = attempt(() => hex.decode(wanted));
  // Anything that the codec skipped makes the result short.
  if (bytes?.length === wanted.length / 2) return { bytes, read: wanted.length };
  const bad = wanted.search(/[^0-9a-fA-F]/);
  return {
    bytes: hex.decode(wanted.slice(0, bad & ~1)),
    read: bad & ~1,
    error: new SyntaxError(`invalid hex at ${bad}`),
  };
}

export function readBase64(text: string, isUrl: boolean, handling: Handling, room: number): Decoded {
  const alphabet = isUrl ? 'url' : 'standard';
  if (room === 0) return { bytes: new Uint8Array(0), read: 0 };
  // Loose is the codec's normal mode without the byte-order mark, as long as room is left over.
  const whole =
    handling === 'loose' &&
    text.length < 2 * room &&
    text[0] !== '\ufeff' &&
    attempt(() => base64.decode(text, { alphabet }));
  if (whole && whole.length < room) return { bytes: whole, read: text.length };

  const bulk = 4 * Math.max(0, Math.floor(Math.min(text.length / 4, room / 3)) - 1);
  const head = attempt(() => base64.decode(text.slice(0, bulk), { alphabet, padding: false, mode: 'strict' }));
  const tail = readGroups(text, head ? bulk : 0, isUrl ? BASE64_URL : BASE64, handling, room - (head?.length ?? 0));
  return { ...tail, bytes: head ? concat([head, tail.bytes]) : tail.bytes };
}

function readGroups(text: string, start: number, digits: string, handling: Handling, room: number): Decoded {
  const bytes = new Uint8Array(Math.min(room, text.length - start));
  let [read, at, written, group, count] = [start, start, 0, 0, 0];

  const result = (fault?: string): Decoded => ({
    bytes: bytes.subarray(0, written),
    read,
    error: fault === undefined ? undefined : new SyntaxError(`${fault} in base64 at ${at}`),
  });
  function peek(): string | undefined {
    while (at < text.length && '\t\n\f\r '.includes(text[at])) at++;
    return text[at];
  }
  function flush(): void {
    for (let i = 0; i < count - 1; i++) bytes[written++] = (group << (24 - 6 * count)) >> (16 - 8 * i);
    [read, group, count] = [at, 0, 0];
  }

  for (let next = peek(); next !== undefined && next !== '='; next = peek()) {
    const value = digits.indexOf(next);
    if (value < 0) return result('an invalid character');
    if (count > room - written) return result();
    group = (group << 6) | value;
    at++;
    if (++count < 4) continue;
    flush();
    if (written === room) return result();
  }

  let pads = 0;
  for (; count >= 2 && count + pads < 4 && peek() === '='; at++) pads++;
  if (peek() !== undefined) return result('misplaced padding');
  if (count > 0 && count + pads < 4) {
    if (handling === 'stop-before-partial') return result();
    if (handling === 'strict' || count === 1 || pads > 0) return result('an incomplete group');
  }
  if (handling === 'strict' && group % 4 ** pads !== 0) return result('spare bits that are set');
  flush();
  return result();
}
