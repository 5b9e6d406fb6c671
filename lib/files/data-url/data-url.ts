// data: URLs (RFC 2397), read as the Fetch Standard's processor reads them after the URL Standard's parser. The one
// departure is in `commaBeforeData`.
import { SPACE } from '../../base/ascii.js';
import type { Bytes, Input, Source } from '../../base/bytes.js';
import { CodecError, FormatError, IncompleteError } from '../../base/errors.js';
import { argumentRangeError, argumentTypeError } from '../../base/misuse.js';
import { utf8Bytes } from '../../base/text.js';
import { base64 } from '../../codecs/base64.js';
import { relocate } from '../chunks.js';
import {
  bodyDecoder,
  codeAt,
  enclose,
  indexIn,
  markOf,
  offsetOf,
  partOf,
  standsAt,
  stringOf,
  toText,
} from '../envelope.js';
import { percentDecode, sourceOffset } from './percent.js';

/** What a `data:` URL holds. */
export interface DataUrlContent {
  /** As written, trimmed and without `;base64`. It is `text/plain;charset=US-ASCII` if the URL has none. */
  mediaType: string;
  /** The bytes that `fetch` gives for the URL, unless a comma in its `codecs` misleads that. */
  data: Bytes;
}

/** The functions of `dataUrl`. They work detached from their object. */
export interface DataUrl {
  /**
   * Writes a URL in base64. The default media type is `application/octet-stream`; one that would change the URL's
   * structure is a `RangeError`.
   */
  encode(data: Input, mediaType?: string): string;
  /** Reads a URL in base64 or with percent escapes, or throws a `CodecError`. */
  decode(url: Input): DataUrlContent;
}

const codec = 'dataUrl';
const SCHEME = 'data:';
const decodeBase64 = /* @__PURE__ */ bodyDecoder(codec, '');

function encode(data: Input, mediaType = 'application/octet-stream'): string {
  if (typeof mediaType !== 'string') throw argumentTypeError('mediaType', 'a string', mediaType);
  if (/[,#?\p{Cc}]|^ *\/|; *base64 *(;|$)/iu.test(mediaType)) {
    const wanted = "free of ',', '#', '?', control characters, ';base64' and a leading '/'";
    throw argumentRangeError('mediaType', wanted, mediaType);
  }
  return enclose(codec, `${SCHEME}${mediaType};base64,`, base64.encode(data));
}

/** A URL parser drops tabs and line ends wherever they stand. */
function tidied(url: Source, start: number, end: number): string {
  return stringOf(url, start, end).replace(/[\t\n\r]/g, '');
}

function readBase64(url: Source, start: number, end: number): Bytes {
  const body = partOf(url, start, end);
  const escaped = indexIn(body, '%') < body.length ? bytesOf(body) : undefined;
  try {
    return decodeBase64(escaped ? percentDecode(escaped) : body);
  } catch (error) {
    const shift = escaped && error instanceof CodecError ? sourceOffset(escaped, error.offset) - error.offset : 0;
    throw relocate(error, codec, offsetOf(url, start) + shift);
  }
}

function bytesOf(text: Source): Uint8Array {
  return typeof text === 'string' ? utf8Bytes(text) : text;
}

/** After `data:/` come a host or a path, which a URL parser checks and rewrites. The runtime's own does that here. */
function normalised(url: Source, start: number, end: number): string {
  try {
    return new URL(stringOf(url, start, end)).href;
  } catch {
    throw new FormatError({ codec, offset: offsetOf(url, start), reason: "an invalid host or port after 'data://'" });
  }
}

/** The rest of a list of codecs, and of a media type that ends with `;base64`. */
const MORE_CODECS = /^(?:,[\w.+% -]+)+"?(?:;[\w.+% ="-]+)*; *base64 *,/i;
/** Several times what a recording needs. */
const LONGEST_CODECS = 256;

/**
 * For a recording, browsers write `data:video/webm;codecs=vp8,opus;base64,`. `fetch` stops at the first comma, and
 * gives the rest, base64 and all, as text.
 */
function commaBeforeData(url: Source, typeStart: number): number {
  const first = indexIn(url, ',', typeStart);
  if (!/; *codecs=[^;]*$/i.test(tidied(url, typeStart, first))) return first;
  const more = MORE_CODECS.exec(stringOf(url, first, first + LONGEST_CODECS))?.[0];
  return more === undefined ? first : first + more.length - 1;
}

function read(url: Source, isNormalised: boolean): DataUrlContent {
  const mark = markOf(url);
  let start = standsAt(url, 0, mark) ? mark.length : 0;
  let end = url.length;
  while (start < end && codeAt(url, start) <= SPACE) start++;
  while (start < end && codeAt(url, end - 1) <= SPACE) end--;

  const typeStart = indexIn(url, ':', start) + 1;
  if (tidied(url, start, typeStart).toLowerCase() !== SCHEME) {
    throw new FormatError({ codec, offset: offsetOf(url, start), reason: `the text does not start with '${SCHEME}'` });
  }
  const bodyEnd = Math.min(end, indexIn(url, '#', start));
  const comma = commaBeforeData(url, typeStart);
  if (comma >= bodyEnd) {
    const reason = 'the URL has no comma before its data';
    if (bodyEnd < end) throw new FormatError({ codec, offset: offsetOf(url, bodyEnd), reason });
    throw new IncompleteError({ codec, offset: offsetOf(url, url.length), reason });
  }
  const header = tidied(url, typeStart, comma);
  if (header.startsWith('/') && !isNormalised) return read(normalised(url, start, end), true);

  // After a `?` the parser escapes spaces, and the processor then does not pass over them.
  const marker = header.search(header.includes('?') ? /;base64$/i : /; *base64 *$/i);
  const type = (marker < 0 ? header : header.slice(0, marker)).trim();
  return {
    mediaType: type.startsWith(';') ? `text/plain${type}` : type || 'text/plain;charset=US-ASCII',
    data: marker < 0 ? percentDecode(bytesOf(partOf(url, comma + 1, bodyEnd))) : readBase64(url, comma + 1, bodyEnd),
  };
}

/** `data:` URLs, read as `fetch` reads them. */
export const dataUrl: DataUrl = /* @__PURE__ */ Object.freeze({
  encode,
  decode: (url: Input) => read(toText(url, 'url'), false),
});
