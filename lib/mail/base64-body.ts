// Decodes a base64 body up to its footer. The codec does all the decoding, in one call for each chunk.
import { allocate, allocateCopy, asBytes, type Bytes, concat, type Input, NOTHING } from '../base/bytes.js';
import { utf8Bytes } from '../base/text.js';
import { base64Mime } from '../codecs/base64.js';
import { FooterFinder, skipCleanText } from './base64-footer.js';
import type { BodyCoder } from './body-coder.js';
import { toBuffer } from './input.js';

/** `Buffer#indexOf` goes wrong past 2 GiB. */
const LONGEST_SCAN = 2 ** 30;

function scanToEnd(finder: FooterFinder, bytes: Uint8Array, last: boolean): void {
  const start = finder.read;
  for (let end = 0; end < bytes.length && !finder.isSettled; ) {
    end = Math.min(end + LONGEST_SCAN, bytes.length);
    finder.scan(bytes.subarray(finder.read - start, end), last && end === bytes.length);
  }
}

export function decodeBase64Body(body: Input): Bytes {
  // Most of a string never has to become bytes.
  const clean = typeof body === 'string' ? body.slice(0, skipCleanText(body)) : '';
  const rest = toBuffer(typeof body === 'string' ? body.slice(clean.length) : body, 'data');
  const finder = new FooterFinder();
  scanToEnd(finder, rest, true);
  if (finder.dataEnd === rest.length) return base64Mime.decode(body);
  const data = rest.subarray(0, finder.dataEnd);
  return base64Mime.decode(clean === '' ? data : concat([utf8Bytes(clean), data], allocateCopy));
}

/** Memory for a chunk larger than this is not kept for the next. */
const MOST_KEPT = 2 * 1024 * 1024;

export class Base64BodyDecoder implements BodyCoder {
  private readonly decoder = base64Mime.createDecoder();
  private readonly finder = new FooterFinder();
  /** Starts with the `heldLength` bytes that are not yet known to be data. */
  private memory = NOTHING;
  private heldLength = 0;

  update(chunk: Uint8Array): Bytes {
    return this.take(chunk, false);
  }

  final(): Bytes {
    return concat([this.take(NOTHING, true), this.decoder.final()]);
  }

  private take(chunk: Uint8Array, last: boolean): Bytes {
    const { finder } = this;
    if (finder.isSettled) return allocate(0);
    const start = finder.dataEnd;
    const bytes = this.heldLength === 0 ? chunk : this.hold(chunk);
    scanToEnd(finder, bytes.subarray(finder.read - start), last);
    const dataLength = finder.dataEnd - start;
    const output = this.decoder.update(bytes.subarray(0, dataLength));

    if (dataLength > 0 || bytes === chunk) {
      this.heldLength = 0;
      if (this.memory.length > MOST_KEPT) this.memory = NOTHING;
      if (!finder.isSettled) this.hold(bytes.subarray(dataLength));
    }
    return output;
  }

  /** Adds to the held bytes, and gives them all. */
  private hold(bytes: Uint8Array): Uint8Array {
    const length = this.heldLength + bytes.length;
    if (length > this.memory.length) {
      const larger = asBytes(new Uint8Array(length + Math.min(length, MOST_KEPT / 8)));
      larger.set(this.memory.subarray(0, this.heldLength));
      this.memory = larger;
    }
    this.memory.set(bytes, this.heldLength);
    this.heldLength = length;
    return this.memory.subarray(0, length);
  }
}
