// CPython's quoted-printable, which departs from RFC 2045 in many small ways.
import { CR, EQUALS, hexValue, LF, SPACE, TAB, UNDERSCORE } from '../../../base/ascii.js';
import { concat, slice } from '../../../base/bytes.js';
import { CodecError } from '../../../base/errors.js';
import { Mode } from '../../../base/plans.js';
import { qpFaults } from '../../../codecs/qp.js';
import { OneShot } from '../../../driver/one-shot.js';
import { Sizing } from '../../../driver/recipe.js';
import { borrow } from '../../../driver/scratch.js';
import { PythonQpEncoder, type PythonQpEncoderPlan } from '../../../fallback/python-qp.js';
import { QpDecoder, type QpDecoderPlan } from '../../../fallback/qp.js';

function literalsOf(quoteTabs: boolean, isText: boolean, header: boolean): Uint8Array {
  const literals = new Uint8Array(256);
  for (let byte = SPACE + 1; byte < 0x7f; byte++) literals[byte] = byte;
  literals[EQUALS] = 0;
  if (header) literals[UNDERSCORE] = 0;
  if (!quoteTabs) literals[TAB] = TAB;
  if (!quoteTabs) literals[SPACE] = header ? UNDERSCORE : SPACE;
  if (isText) literals[CR] = CR;
  return literals;
}

/** One for each combination of the four flags. */
const encoders: OneShot[] = [];

export function encodeQp(data: Buffer, quoteTabs: boolean, isText: boolean, header: boolean): Buffer {
  // All line ends follow the first one.
  const isCrlf = data[data.indexOf(LF) - 1] === CR;
  const key = +quoteTabs + 2 * +isText + 4 * +header + 8 * +isCrlf;
  encoders[key] ??= new OneShot({
    codec: 'qp',
    plan: {
      kind: 'pythonQpEncoder',
      Fallback: PythonQpEncoder,
      literals: literalsOf(quoteTabs, isText, header),
      isText,
      isCrlf,
    } as PythonQpEncoderPlan,
    sizing: Sizing.Loose,
    // An escape for each byte, and a soft break of three characters after every 25.
    maxLength: (length) => 3 * length + 3 * Math.ceil(length / 24),
    expectedLength: (length) => Math.ceil(length * (isText ? 1.25 : 2.5)) + 8,
  });
  return encoders[key].toBytes(data);
}

/** Without and with `header`. */
const decoders: OneShot[] = [];

export function decodeQp(text: Buffer, header: boolean): Buffer {
  decoders[+header] ??= new OneShot({
    codec: 'qp',
    plan: {
      kind: 'qpDecoder',
      Fallback: QpDecoder,
      mode: Mode.Normal,
      header,
      keepsBlanks: true,
      lines: { width: 0, mark: Uint8Array.of(LF) },
    } as QpDecoderPlan,
    faults: qpFaults,
    sizing: Sizing.Loose,
    maxLength: (length) => length,
    expectedLength: (length) => length,
  });
  // CPython agrees with this decoder unless an escape is broken.
  try {
    return decoders[+header].toBytes(text);
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
  }
  return decodeOddQp(text, header);
}

/** `==` is one `=`, and a soft break that starts with CR reaches to the next LF. */
function decodeOddQp(text: Buffer, header: boolean): Buffer {
  const { length } = text;
  const output = borrow(length);
  let written = 0;
  for (let at = 0; at < length; ) {
    const byte = text[at++];
    if (byte !== EQUALS) {
      output[written++] = header && byte === UNDERSCORE ? SPACE : byte;
    } else if (at === length || text[at] === LF) {
      at++;
    } else if (text[at] === CR) {
      at = text.indexOf(LF, at) + 1 || length;
    } else {
      const value = at + 1 < length ? (hexValue(text[at]) << 4) | hexValue(text[at + 1]) : -1;
      output[written++] = value < 0 ? EQUALS : value;
      at += value >= 0 ? 2 : text[at] === EQUALS ? 1 : 0;
    }
  }
  return concat([slice(output, 0, written)]);
}
