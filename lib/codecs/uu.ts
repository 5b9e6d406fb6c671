import { BACKTICK, CR, LF, SPACE } from '../base/ascii.js';
import { Status } from '../base/coder.js';
import { FormatError, IncompleteError } from '../base/errors.js';
import { optionError } from '../base/misuse.js';
import { flag } from '../base/options.js';
import { Mode } from '../base/plans.js';
import { asciiCodes } from '../base/text.js';
import { type Faults, type Recipe, Sizing } from '../driver/recipe.js';
import { LINE_BYTES } from '../fallback/uu/reading.js';
import { UuDecoder, type UuDecoderPlan, UuEncoder, type UuEncoderPlan } from '../fallback/uu/uu.js';
import { type BuiltInCodec, createCodec } from './codec.js';
import { type CommonOptions, commonChecks, modeOf } from './common.js';

/** The options of `uu`. */
export interface UuOptions extends CommonOptions {
  /** Writes zero as a backtick (the default), which no mail system strips, or else as a space. */
  backtick?: boolean | undefined;
}

/** The largest length that a line can state. */
const MOST_LINE_BYTES = 63;

function encoder(codec: string, { backtick = true, newline = '\n' }: UuOptions): Recipe<UuEncoderPlan> {
  const digits = Uint8Array.from({ length: 64 }, (_, value) => (value === 0 && backtick ? BACKTICK : SPACE + value));
  const maxLength = (length: number): number =>
    Math.ceil(length / 3) * 4 + Math.ceil(length / LINE_BYTES) * (1 + newline.length);
  return {
    codec,
    plan: { kind: 'uuEncoder', Fallback: UuEncoder, digits, newline: asciiCodes(newline) },
    sizing: Sizing.Exact,
    maxLength,
    expectedLength: maxLength,
  };
}

const LETTER_B = 0x62;

function normalRemedy(status: Status, byte: number): string {
  if (status === Status.CutLine) return "mode: 'lenient' returns what there is, which may not be the whole data";
  if (status === Status.BadCharacter && byte === LETTER_B) return "decodeFiles() reads a text with a 'begin' line";
  return "mode: 'lenient' reads past it, but gives wrong bytes for damaged data and for most prose";
}

function strictRemedy(status: Status, byte: number): string {
  if (status === Status.ShortLine)
    return "mode: 'normal' fills it with zeros, which is right only if it lost trailing spaces";
  if (status === Status.CutLine) return "mode: 'normal' reads a last line that lacks only its line end";
  if (status !== Status.BadCharacter) return "mode: 'normal' reads filler, check characters and escaped lines";
  if ([SPACE, BACKTICK, CR, LF].includes(byte)) return "mode: 'normal' reads any line end, and either spelling of zero";
  return normalRemedy(status, byte);
}

const faults: Faults = {
  [Status.ShortLine]: [FormatError, 'the line is shorter than its stated length'],
  [Status.CutLine]: [IncompleteError, 'the input ends inside a line'],
};

function decoder(codec: string, options: UuOptions): Recipe<UuDecoderPlan> {
  const { backtick = true, newline = '\n' } = options;
  if (!/^(\r\n?|\n)$/.test(newline)) throw optionError(RangeError, 'newline', 'LF, CRLF or CR, to decode', newline);
  const mode = modeOf(options);
  return {
    codec,
    plan: { kind: 'uuDecoder', Fallback: UuDecoder, mode, backtick, newline: asciiCodes(newline) },
    faults,
    sizing: Sizing.Close,
    // A line of zeros whose spaces were stripped is only a length and a line end.
    maxLength: (length) =>
      mode === Mode.Strict ? Math.floor(length * 0.75) : Math.floor(length / 2) * MOST_LINE_BYTES,
    expectedLength: (length) => Math.floor(length * 0.75) + 2 * MOST_LINE_BYTES,
    highBytesAlike: true,
    skipsByteOrderMark: mode === Mode.Normal,
    remedy: mode === Mode.Strict ? strictRemedy : normalRemedy,
  };
}

/** The body lines of uuencode, without `begin` and `end`. */
export const uuLines: BuiltInCodec<UuOptions> = /* @__PURE__ */ createCodec<UuOptions>(
  'uu',
  { checks: { ...commonChecks, backtick: flag }, encoder, decoder },
  {},
);
