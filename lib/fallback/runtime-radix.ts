// The runtime's own base64 and hex, as kernels. They forgive much that a plan may not, so a result counts only if its
// length shows that every character was a digit. All else is left to the coders, which own the meaning.
import { CR, EQUALS, LF } from '../base/ascii.js';
import { allocateApart, slice } from '../base/bytes.js';
import type { Cursor } from '../base/coder.js';
import { groupOf, Meaning, Mode } from '../base/plans.js';
import { asciiText, isLatin1, writeUtf8 } from '../base/text.js';
import type { RadixDecoderPlan, RadixEncoderPlan } from './radix-plans.js';
import { type Routine, routinesFor } from './runtime.js';

/** The most characters that a routine is given at once. */
const LONGEST_PIECE = 131_072;

/** Below this many bytes, the string that a routine needs costs more than the routine saves. */
export const SHORTEST_PIECE = 512;

const work: Uint8Array = /* @__PURE__ */ allocateApart(LONGEST_PIECE);

export function encoderRoutine({ bits, digits }: RadixEncoderPlan): Routine | undefined {
  return routinesFor(bits).find(({ alphabet }) => {
    for (let i = alphabet.length; i-- > 0; ) if (alphabet.charCodeAt(i) !== digits[i]) return false;
    return true;
  });
}

/** The runtime's way to a whole text, if it writes just what the plan asks for. */
export function runtimeEncoder(plan: RadixEncoderPlan): ((bytes: Uint8Array) => string) | undefined {
  const routine = encoderRoutine(plan);
  const isPlain = plan.lines.width === 0 && plan.groups.width === 0 && !plan.finalNewline;
  return isPlain && routine?.pads === plan.padding ? routine.encode : undefined;
}

/** Encodes the whole groups of `bytes` to `output` from `start` on, and returns how many bytes that was. */
export function encodeByRoutine(routine: Routine, bytes: Uint8Array, output: Uint8Array, start: number): number {
  const group = groupOf(routine.bits);
  const end = bytes.length - (bytes.length % group.bytes);
  const step = (LONGEST_PIECE / group.digits) * group.bytes;
  for (let at = 0; at < end; at += step) {
    const length = writeUtf8(routine.encode(slice(bytes, at, Math.min(at + step, end))), work);
    output.set(slice(work, 0, length), start + (at / group.bytes) * group.digits);
  }
  return end;
}

/** Each takes a search through the text. Strict hex has six: the letters in the other case. */
const MOST_MISREAD = 6;

function findDecoder(plan: RadixDecoderPlan): RuntimeDecoder | undefined {
  const misreadIn = (digits: string): string[] =>
    [...digits].filter((digit, value) => plan.values[digit.charCodeAt(0)] !== value);
  for (const routine of plan.groups.width > 0 ? [] : routinesFor(plan.bits)) {
    const [first, second] = [misreadIn(routine.alphabet), misreadIn(routine.alias)];
    // Hex has one routine for both cases, and base64 one for each alphabet.
    const suits = first.length === 0 || (plan.bits === 4 && second.length === 0);
    if (suits && first.length + second.length <= MOST_MISREAD)
      return new RuntimeDecoder(plan, routine, [...first, ...second]);
  }
  return undefined;
}

const decoders = /* @__PURE__ */ new WeakMap<RadixDecoderPlan, RuntimeDecoder | undefined>();

export function runtimeDecoder(plan: RadixDecoderPlan): RuntimeDecoder | undefined {
  if (!decoders.has(plan)) decoders.set(plan, findDecoder(plan));
  return decoders.get(plan);
}

export class RuntimeDecoder {
  private readonly groupDigits: number;
  private readonly skipsLineEnds: boolean;

  /** `misread` are the characters that are other digits to the routine than to the plan. */
  constructor(
    private readonly plan: RadixDecoderPlan,
    private readonly routine: Routine,
    private readonly misread: readonly string[],
  ) {
    this.groupDigits = groupOf(plan.bits).digits;
    this.skipsLineEnds = plan.mode !== Mode.Strict && [CR, LF].every((byte) => plan.values[byte] === Meaning.Skip);
  }

  /** The bytes of a whole text, valid until the next call, or `undefined` if it is not sure of them. */
  decode(text: string): Uint8Array | undefined {
    if (!isLatin1(text)) return undefined;
    for (const character of this.misread) if (text.includes(character)) return undefined;
    const written = this.routine.decode(text, work);

    let end = text.length;
    while (this.isLineEnd(text.charCodeAt(end - 1))) end--;
    let pads = 0;
    for (; pads < 2 && text.charCodeAt(end - 1) === EQUALS; end--) pads++;
    const digits = this.gives(end, written) ? end : end - this.countLineEnds(text, end);
    const isSure =
      this.gives(digits, written) && this.mayEnd(digits % this.groupDigits, pads, text.charCodeAt(end - 1));
    return isSure ? slice(work, 0, written) : undefined;
  }

  /** Decodes whole groups from the cursor, which stands at one. Returns where it is worth trying again. */
  decodeGroups(cursor: Cursor): number {
    const { input, read, output, written } = cursor;
    const fitting = Math.floor(((cursor.outputEnd - written) * 8) / this.plan.bits);
    // The last characters may be padding.
    const length = Math.min(cursor.inputEnd - read - 8, fitting, LONGEST_PIECE);
    if (length < SHORTEST_PIECE) return cursor.inputEnd;
    work.set(slice(input, read, read + length));
    const text = asciiText(work, length);

    let end = text.endsWith('\r') ? length - 1 : length;
    for (let spare = (end - this.countLineEnds(text, end)) % this.groupDigits; spare > 0; end--) {
      if (!this.isLineEnd(text.charCodeAt(end - 1))) spare--;
    }
    const bytes = text.length === length ? this.decode(text.slice(0, end)) : undefined;
    // Padding, or a count that a lone CR has misled, leaves part of a group.
    if (bytes === undefined || bytes.length % groupOf(this.plan.bits).bytes !== 0) return read + length;
    output.set(bytes, written);
    cursor.read += end;
    cursor.written += bytes.length;
    return cursor.read;
  }

  /** Whether `length` bytes take this many digits, and no fewer. */
  private gives(digits: number, length: number): boolean {
    return length === (digits * this.plan.bits) >> 3 && digits % this.groupDigits !== 1;
  }

  /** Whether the plan lets a text end with `rest` digits of a group, the last of them `last`, and then `pads`. */
  private mayEnd(rest: number, pads: number, last: number): boolean {
    const { bits, values, mode, padding } = this.plan;
    if (pads > 0 && (rest + pads !== this.groupDigits || values[EQUALS] !== Meaning.Padding)) return false;
    if (mode !== Mode.Strict || rest === 0) return true;
    return pads > 0 === padding && values[last] % (1 << ((rest * bits) % 8)) === 0;
  }

  private isLineEnd(unit: number): boolean {
    return this.skipsLineEnds && (unit === LF || unit === CR);
  }

  private countLineEnds(text: string, end: number): number {
    let count = 0;
    for (let at = this.skipsLineEnds ? text.indexOf('\n') : -1; at >= 0 && at < end; at = text.indexOf('\n', at + 1)) {
      count += text.charCodeAt(at - 1) === CR ? 2 : 1;
    }
    return count;
  }
}
