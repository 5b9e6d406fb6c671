import { CR, LF } from '../../base/ascii.js';
import { type Bytes, concat, type Input } from '../../base/bytes.js';
import { callback } from '../../base/defects.js';
import { anyString, type Checks, wholeNumber } from '../../base/options.js';
import { decodeText } from '../charsets/decode-text.js';
import { toBuffer } from '../input.js';
import { readFallback, readTrailingOptions } from '../options.js';
import { Budget } from './budget.js';
import { type EncodedMessage, MessageParser } from './parser.js';
import type { MimeMessage, Origin } from './part.js';
import { findByte } from './search.js';
import type { Message, MessageOptions } from './types.js';

const checks: Checks<MessageOptions> = {
  fallbackCharset(name, value) {
    anyString(name, value);
    readFallback({ fallbackCharset: value });
  },
  onDefect: callback,
  maxParts: /* @__PURE__ */ wholeNumber(1),
  maxDepth: /* @__PURE__ */ wholeNumber(0),
  maxHeaderLength: /* @__PURE__ */ wholeNumber(0),
};

/** A string's bytes are only a passing copy, of which no body may be a view. */
function lastingBytes(data: unknown): Bytes {
  const bytes = toBuffer(data, 'data');
  return typeof data === 'string' ? concat([bytes]) : bytes;
}

/** An editor may have saved a message as UTF-16, or with CR alone for line ends. Only these are copied. */
function inWireForm(saved: Bytes): Bytes {
  const mark = saved[0] * 256 + saved[1];
  const isUtf16 = (mark === 0xfffe || mark === 0xfeff) && saved.length % 2 === 0;
  const bytes = isUtf16 ? lastingBytes(decodeText(saved, 'utf-16')) : saved;
  if (findByte(bytes, LF, 0) >= 0 || findByte(bytes, CR, 0) < 0) return bytes;
  const copy = concat([bytes]);
  for (let at = 0; at < copy.length; at++) if (copy[at] === CR) copy[at] = LF;
  return copy;
}

/**
 * Finds the parts of a message, such as an `.eml` file. They are views of `data`, and are decoded when asked. A damaged
 * message gives what there is, and `onDefect` hears of the damage. Throws a `LimitError` past one of the limits.
 */
export function readMessage(data: Input, options?: MessageOptions): Message;
/** The same with no options, as `map` calls it. */
export function readMessage(data: Input): Message;
export function readMessage(data: Input, options?: MessageOptions): Message {
  const given = readTrailingOptions(options, checks);
  const { fallbackCharset, onDefect } = given;
  const charsetOptions = fallbackCharset === undefined ? undefined : { fallbackCharset };
  const input = inWireForm(lastingBytes(data));
  const budget = new Budget(given, input.length);
  const waiting: [EncodedMessage, Origin['place']][] = [];

  function read(bytes: Bytes, place: Origin['place'], depth: number): MimeMessage {
    const parser = new MessageParser({ bytes, place, charsetOptions, onDefect }, budget, depth);
    const message = parser.parse();
    for (const [defect, part] of parser.defects) onDefect?.({ ...defect, ...place }, part);
    for (const encoded of parser.encodedMessages) waiting.push([encoded, place]);
    return message;
  }

  const message = read(input, undefined, 0);
  // The list grows as it is read. These messages are decoded now, since their parts count toward the limits.
  for (const [{ part, extent, depth }, outerPlace] of waiting) {
    const place = outerPlace ?? { offset: extent.start, length: extent.end - extent.start };
    budget.offsetInInput = place.offset;
    const bytes = part.data();
    budget.addDecodedBytes(bytes.length);
    part.parts.push(read(inWireForm(bytes), place, depth));
  }
  return message;
}
