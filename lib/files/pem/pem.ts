// PEM as in RFC 7468: the strict form is written and the lax one is read, each with the headers of RFC 1421.
import type { Bytes, Input } from '../../base/bytes.js';
import { argumentRangeError, argumentTypeError } from '../../base/misuse.js';
import { base64 } from '../../codecs/base64.js';
import { enclose, toText } from '../envelope.js';
import { readBlocks } from './reader.js';

/** One block of a PEM text. */
export interface PemBlock {
  /** What follows `BEGIN`, such as `'CERTIFICATE'`. */
  label: string;
  /** RFC 1421's headers, such as `DEK-Info`. The values of a repeated name are joined with `', '`. */
  headers: Record<string, string>;
  /** The decoded body. It is still encrypted if the headers say so. */
  data: Bytes;
}

/** The functions of `pem`. They work detached from their object. */
export interface Pem {
  /** Writes one block, in lines of 64 characters. A label or header that would not be read back is a `RangeError`. */
  encode(block: { label: string; data: Input; headers?: Record<string, string> | undefined }): string;
  /** Reads every block, and passes over the prose around them. A text with no block is a `FormatError`. */
  decode(text: Input): PemBlock[];
}

const BODY = { lineLength: 64, finalNewline: true };

function checkLabel(label: unknown): void {
  if (typeof label !== 'string') throw argumentTypeError('label', 'a string', label);
  if (/[^ -~]|^[- ]|[- ]$|[- ]{2}/.test(label)) {
    throw argumentRangeError('label', 'visible ASCII, with single spaces or hyphens only inside', label);
  }
}

function headerLine([name, value]: [string, unknown]): string {
  if (!/^[!-9;-~]+$/.test(name) || name.includes('-----')) {
    throw argumentRangeError("a header's name", "visible ASCII, with no ':' or '-----'", name);
  }
  if (typeof value !== 'string') throw argumentTypeError(`header ${name}`, 'a string', value);
  if (/[\p{Cc}\p{Surrogate}]|-----/u.test(value) || value !== value.trim()) {
    throw argumentRangeError(`header ${name}`, "text with no control character, '-----' or blank at either end", value);
  }
  return `${name}: ${value}\n`;
}

function headerLines(headers: unknown): string {
  // A Map or an array would lose its entries without a word.
  if (typeof headers !== 'object' || headers === null || Symbol.iterator in headers) {
    throw argumentTypeError('headers', 'a plain object', headers);
  }
  // RFC 1421 and OpenSSL want `Proc-Type` first.
  const entries = Object.entries(headers).sort(([a], [b]) => Number(b === 'Proc-Type') - Number(a === 'Proc-Type'));
  return entries.length === 0 ? '' : `${entries.map(headerLine).join('')}\n`;
}

/** PEM, the text form of certificates and keys. */
export const pem: Pem = /* @__PURE__ */ Object.freeze<Pem>({
  encode(block) {
    if (typeof block !== 'object' || block === null) {
      throw argumentTypeError('block', 'an object with a label and data', block);
    }
    const { label, data, headers = {} } = block;
    checkLabel(label);
    const opening = `-----BEGIN ${label}-----\n${headerLines(headers)}`;
    return enclose('pem', opening, base64.encode(data, BODY), `-----END ${label}-----\n`);
  },
  decode: (text) => readBlocks(toText(text, 'text')),
});
