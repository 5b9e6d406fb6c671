import type { Input } from '../base/bytes.js';
import { utf8Bytes } from '../base/text.js';
import { latin1Bytes, latin1Text } from './bytes.js';
import { decodeExactly, decodeUnlabelled, findCharset } from './charsets.js';
import { decodeWords } from './decode-header.js';
import { ParameterReader } from './parameter-reader.js';
import { unfold } from './unfold.js';

/** A piece of an RFC 2231 value: `name*2=text`, or with escapes `name*2*=text`. */
interface Section {
  text: string;
  isEscaped: boolean;
}

/** All that a header says about one name. */
interface Parameter {
  plain?: string;
  sections: Map<number, Section>;
}

const SECTION_NAME = /^([^*]+)\*(?:(\d+)(\*)?)?$/;
const CHARSET_AND_LANGUAGE = /^([^']*)'[^']*'/;

function collect(header: string): Map<string, Parameter> {
  const parameters = new Map<string, Parameter>();
  for (const [fullName, text] of new ParameterReader(header).pairs()) {
    const [isSection, name = fullName, digits, star] = SECTION_NAME.exec(fullName) ?? [];
    const parameter: Parameter = parameters.get(name) ?? { sections: new Map() };
    parameters.set(name, parameter);
    const number = Number(digits ?? 0);
    if (!isSection) parameter.plain ??= text;
    else if (!parameter.sections.has(number)) parameter.sections.set(number, { text, isEscaped: !digits || !!star });
  }
  return parameters;
}

/** The bytes of a section, one to a character. */
function bytesOf({ text, isEscaped }: Section): string {
  const bytes = latin1Text(utf8Bytes(text));
  if (!isEscaped) return bytes;
  return bytes.replace(/%([0-9a-f]{2})/gi, (_, digits: string) => String.fromCharCode(Number.parseInt(digits, 16)));
}

/** The bytes are joined first, because senders cut characters between sections. */
function decodeEscaped([first, ...rest]: Section[]): string | undefined {
  const [prefix = '', label] = (first.isEscaped && CHARSET_AND_LANGUAGE.exec(first.text)) || [];
  const sections = [{ ...first, text: first.text.slice(prefix.length) }, ...rest];
  const bytes = latin1Bytes(sections.map(bytesOf).join(''));
  if (!label) return decodeUnlabelled(bytes);
  const charset = findCharset(label);
  return charset && decodeExactly(charset, bytes, bytes.length);
}

function decodeValue(name: string, { plain, sections }: Parameter): string {
  const ordered = [...sections].sort(([a], [b]) => a - b).map(([, section]) => section);
  const joined = ordered.map((section) => section.text).join('');
  // RFC 2047 forbids words here, but many senders write file names so. A boundary must stay as it is.
  const decodePlain = (text: string): string => (name === 'boundary' ? text : decodeWords(text));
  if (ordered.some((section) => section.isEscaped)) return decodeEscaped(ordered) ?? decodePlain(plain ?? joined);
  return decodePlain(ordered.length > 0 ? joined : (plain ?? ''));
}

/**
 * Reads the parameters of a Content-Type or Content-Disposition value, under their names in lower case. It joins and
 * decodes RFC 2231 sections, and decodes RFC 2047 words. A value that cannot be decoded is left as it is. A file name
 * is the sender's text, and is not safe to use as a path.
 */
export function decodeParameters(headerValue: Input): Record<string, string> {
  const parameters = collect(unfold(headerValue, 'headerValue'));
  return Object.fromEntries(Array.from(parameters, ([name, parameter]) => [name, decodeValue(name, parameter)]));
}
