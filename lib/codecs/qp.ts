import { EQUALS, SPACE, TAB, TILDE, UNDERSCORE } from '../base/ascii.js';
import { Status } from '../base/coder.js';
import { IncompleteError, InvalidCharacterError } from '../base/errors.js';
import { optionError } from '../base/misuse.js';
import { type Checks, flag, wholeNumber } from '../base/options.js';
import type { Wrap } from '../base/plans.js';
import { asciiCodes } from '../base/text.js';
import { type Faults, type Recipe, Sizing } from '../driver/recipe.js';
import { QpDecoder, type QpDecoderPlan, QpEncoder, type QpEncoderPlan } from '../fallback/qp.js';
import { type BuiltInCodec, createCodec } from './codec.js';
import { type CommonOptions, commonChecks, modeOf } from './common.js';

/** The options of `qp`. */
export interface QpOptions extends CommonOptions {
  /** The longest line, the `=` of a soft break included: at least 4, or 0 for no limit. The default is 76. */
  lineLength?: number | undefined;
  /** Escapes CR and LF, so that any bytes come back as they were. Otherwise LF and CRLF become `newline`. */
  binary?: boolean | undefined;
  /** Escapes every space and tab, and not only one that ends a line. */
  quoteTabs?: boolean | undefined;
  /** `_` stands for a space, as in header words. For whole headers, see `encodeHeader` in `sevenbit/mail`. */
  header?: boolean | undefined;
  /** Escapes a dot that starts a line, which SMTP treats specially. */
  escapeLeadingDot?: boolean | undefined;
}

/** An escape and the `=` of a soft break. */
const SHORTEST_LINE = 4;

const checks: Checks<QpOptions> = {
  ...commonChecks,
  lineLength(name, value) {
    wholeNumber(0)(name, value);
    if (value !== 0 && (value as number) < SHORTEST_LINE)
      throw optionError(RangeError, name, '0, or at least 4', value);
  },
  binary: flag,
  quoteTabs: flag,
  header: flag,
  escapeLeadingDot: flag,
};

function linesOf({ lineLength = 76, newline = '\r\n' }: QpOptions): Wrap {
  return { width: lineLength, mark: asciiCodes(newline) };
}

function literalsOf({ quoteTabs, header }: QpOptions): Uint8Array {
  const literals = new Uint8Array(256);
  for (let byte = SPACE + 1; byte <= TILDE; byte++) literals[byte] = byte;
  literals[EQUALS] = 0;
  if (header) literals[UNDERSCORE] = 0;
  if (!quoteTabs) {
    literals[TAB] = TAB;
    literals[SPACE] = header ? UNDERSCORE : SPACE;
  }
  return literals;
}

function encoder(codec: string, options: QpOptions): Recipe<QpEncoderPlan> {
  const { binary = false, escapeLeadingDot = false } = options;
  const lines = linesOf(options);
  const newlineLength = lines.mark.length;

  function maxLength(length: number): number {
    // Escapes alone fill a line with the fewest bytes.
    const softBreaks = lines.width === 0 ? 0 : Math.floor(length / Math.floor((lines.width - 1) / 3));
    return length * (binary ? 3 : Math.max(3, newlineLength)) + softBreaks * (1 + newlineLength);
  }

  return {
    codec,
    plan: { kind: 'qpEncoder', Fallback: QpEncoder, literals: literalsOf(options), lines, binary, escapeLeadingDot },
    sizing: Sizing.Loose,
    maxLength,
    minLength: (length) => (binary || newlineLength > 1 ? length : length / 2),
    // Text in a Latin script fits; for other text the output grows.
    expectedLength: (length) => Math.ceil(length * 1.2) + 32,
  };
}

export const qpFaults: Faults = {
  [Status.BrokenEscape]: [InvalidCharacterError, "'=' starts neither an escape nor a soft line break"],
  [Status.CutEscape]: [IncompleteError, 'the input ends inside an escape'],
  [Status.TrailingBlank]: [InvalidCharacterError, 'a blank ends the line'],
};

function remedyFor(status: Status): string {
  if (status === Status.BrokenEscape || status === Status.CutEscape) {
    return "mode: 'lenient' accepts it, but may give wrong bytes if the text is cut or damaged";
  }
  // Only strict mode has the other faults.
  if (status === Status.TrailingBlank) {
    return "mode: 'normal' accepts it, but drops the blank, which gives wrong bytes if it was data";
  }
  if (status === Status.LongLine) return "mode: 'normal' accepts it";
  return "mode: 'normal' accepts it, but may give wrong bytes if the text is damaged or is not quoted-printable";
}

function decoder(codec: string, options: QpOptions): Recipe<QpDecoderPlan> {
  const { header = false, newline = '\r\n' } = options;
  if (newline !== '\r\n' && newline !== '\n')
    throw optionError(RangeError, 'newline', 'LF or CRLF, to decode', newline);
  const mode = modeOf({ mode: options.mode ?? 'lenient' });
  return {
    codec,
    plan: { kind: 'qpDecoder', Fallback: QpDecoder, mode, header, keepsBlanks: false, lines: linesOf(options) },
    faults: qpFaults,
    sizing: Sizing.Loose,
    maxLength: (length) => length,
    expectedLength: (length) => length,
    remedy: remedyFor,
  };
}

/** Quoted-printable as in RFC 2045. The decoder is lenient unless asked otherwise. */
export const qp: BuiltInCodec<QpOptions> = /* @__PURE__ */ createCodec('qp', { checks, encoder, decoder }, {});
