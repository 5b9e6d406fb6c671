import { argumentRangeError } from '../../base/misuse.js';
import { type Checks, flag } from '../../base/options.js';
import { utf8Bytes } from '../../base/text.js';
import { encodeWords } from '../headers/encode-header.js';
import { escapeBytes, escapeTable } from '../headers/escapes.js';
import { FOLD, LONGEST_LINE } from '../headers/lines.js';
import { checkString } from '../input.js';
import { readTrailingOptions } from '../options.js';

/** A line also holds the space before a section and the semicolon after it. */
const LONGEST_SECTION = LONGEST_LINE - 2;

/** The limit leaves room on a line for a section's number, the charset and one character. */
const NAME = /^[\w!#$&+.^`|~-]{1,40}$/;

const PERCENT_ESCAPES = escapeTable('%', /[\w!#$&+.^`|~-]/);

/** RFC 2046, section 5.1.1. */
const LEGAL_BOUNDARY = /^[\w'()+,./:=? -]{1,70}(?<! )$/;

/** The options of `encodeParameter`. */
export interface ParameterOptions {
  /** Writes RFC 2047 words in quotes, for readers that lack RFC 2231. No standard allows that, but most readers do. */
  words?: boolean | undefined;
}

const checks: Checks<ParameterOptions> = { words: flag };

/**
 * Writes a parameter of Content-Type or Content-Disposition: `name="value"` for short, plain ASCII, and else the
 * UTF-8 form of RFC 2231, in folded sections if it is long. Its lines fit 76 columns if it starts a line of its own,
 * except that a legal `boundary` always stays whole.
 */
export function encodeParameter(name: string, value: string, options?: ParameterOptions): string {
  const { words = false } = readTrailingOptions(options, checks);
  if (!NAME.test(checkString(name, 'name'))) {
    throw argumentRangeError('name', '1 to 40 letters, digits or any of !#$&+-.^_`|~', name);
  }
  checkString(value, 'value');
  // Many readers look for a boundary in one piece only.
  const isBoundary = name.toLowerCase() === 'boundary';
  if (isBoundary && LEGAL_BOUNDARY.test(value)) return `${name}="${value}"`;
  // Readers decode what looks like an encoded word even between quotes.
  if (!/[^ -~]|=\?/.test(value)) {
    const quoted = `${name}="${value.replace(/["\\]/g, '\\$&')}"`;
    if (quoted.length <= LONGEST_SECTION) return quoted;
  }

  if (words && !isBoundary) return `${name}="${encodeWords(value, ` ${name}="`.length, LONGEST_LINE - '";'.length)}"`;

  const characters = Array.from(value, (character) => escapeBytes(utf8Bytes(character), PERCENT_ESCAPES));
  const whole = `${name}*=UTF-8''${characters.join('')}`;
  if (whole.length <= LONGEST_SECTION) return whole;

  const sections: string[] = [];
  let section = `${name}*0*=UTF-8''`;
  for (const character of characters) {
    if (section.length + character.length > LONGEST_SECTION) {
      sections.push(section);
      section = `${name}*${sections.length}*=`;
    }
    section += character;
  }
  return [...sections, section].join(`;${FOLD}`);
}
