import type { Input } from '../../base/bytes.js';
import type { Charset } from '../charsets/charsets.js';
import { decodeWords } from '../headers/decode-header.js';
import { readSource } from '../headers/header-source.js';
import { decodeRaw } from '../headers/raw-bytes.js';
import { dropFolds, unfold, unfoldPart } from '../headers/unfold.js';
import { type CharsetOptions, readFallback } from '../options.js';
import { decodeExtended, hasLabel, type Section } from './extended-value.js';
import { type ContentHeader, readPlainHeader } from './plain.js';
import { ParameterReader } from './reader.js';

export type { ContentHeader };

/** All that a header says about one name. */
interface Parameter {
  plain?: string;
  sections: Map<number, Section>;
}

const SECTION_NAME = /^([^*]+)\*(?:(\d+)(\*)?)?$/;

function collect(pairs: [string, string][]): Map<string, Parameter> {
  const parameters = new Map<string, Parameter>();
  for (const [fullName, text] of pairs) {
    const [isSection, name = fullName, digits, star] = SECTION_NAME.exec(fullName) ?? [];
    const parameter: Parameter = parameters.get(name) ?? { sections: new Map() };
    parameters.set(name, parameter);
    const number = Number(digits ?? 0);
    if (!isSection) parameter.plain ??= text;
    else if (!parameter.sections.has(number)) parameter.sections.set(number, { text, isEscaped: !digits || !!star });
  }
  return parameters;
}

function decodeValue(name: string, { plain, sections }: Parameter, isRaw: boolean, fallback?: Charset): string {
  function decodePlain(text: string): string {
    // RFC 2047 forbids words here, but many senders write file names so. A boundary must stay as it is.
    if (name !== 'boundary') return decodeWords(unfoldPart(text), isRaw, fallback);
    return dropFolds(isRaw ? decodeRaw(text, fallback) : text);
  }

  const ordered = [...sections].sort(([a], [b]) => a - b).map(([, section]) => section);
  if (ordered.length === 0) return decodePlain(plain ?? '');
  const joined = ordered.map((section) => section.text).join('');
  const isWords = joined.startsWith('=?') && !hasLabel(ordered[0]);
  if (isWords || !ordered.some((section) => section.isEscaped)) return decodePlain(joined);

  const extended = decodeExtended(ordered, isRaw, fallback);
  if (extended === undefined) return decodePlain(plain ?? joined);
  if (!extended.isDamaged || !plain) return extended.text;
  const other = decodePlain(plain);
  return other.includes('\ufffd') ? extended.text : other;
}

function readContentHeader(value: Input, name: string, options: unknown): ContentHeader {
  const fallback = readFallback(options);
  let { text, isRaw } = readSource(value, name, fallback);
  const plain = isRaw ? undefined : readPlainHeader(text);
  if (plain) return plain;
  // Some senders encode the whole value as words, its semicolons included.
  if (/^\s*=\?[^;]*$/.test(text)) [text, isRaw] = [decodeWords(unfold(text), isRaw, fallback), false];

  const { pairs, leadingTokens } = new ParameterReader(text.replace(/\r?\n$/, ''), isRaw ? fallback : undefined);
  const decode = (token: string): string => (isRaw ? decodeRaw(token, fallback) : token);
  const [first] = leadingTokens
    .join(' ')
    .replace(/ ?\/ ?/, '/')
    .split(' ');
  const entries = Array.from(collect(pairs), ([key, parameter]) => [
    decode(key),
    decodeValue(key, parameter, isRaw, fallback),
  ]);
  return { value: decode(first).toLowerCase(), parameters: Object.fromEntries(entries) };
}

/** Reads a Content-Type or Content-Disposition value: its media type or disposition, and its parameters. */
export function decodeContentHeader(value: Input, options?: CharsetOptions): ContentHeader;
/** The same with no options, as `map` calls it. */
export function decodeContentHeader(value: Input): ContentHeader;
export function decodeContentHeader(value: Input, options?: CharsetOptions): ContentHeader {
  return readContentHeader(value, 'value', options);
}

/**
 * Reads the parameters of a Content-Type or Content-Disposition value, under their names in lower case. It joins and
 * decodes RFC 2231 sections, and decodes RFC 2047 words. A value in an unknown charset is left as it is, unless there is
 * a `fallbackCharset`. A file name is the sender's text, and is not safe to use as a path.
 */
export function decodeParameters(headerValue: Input, options?: CharsetOptions): Record<string, string>;
/** The same with no options, as `map` calls it. */
export function decodeParameters(headerValue: Input): Record<string, string>;
export function decodeParameters(headerValue: Input, options?: CharsetOptions): Record<string, string> {
  return readContentHeader(headerValue, 'headerValue', options).parameters;
}
