// The runtime's own base64 and hex, as kernels. They forgive much that a plan may not, so a result counts only if its
// length shows that every character was a digit. All else is left to the coders, which own the meaning.
import { CR, EQUALS, LF } from '../../base/ascii.js';
import { allocateApart, slice } from '../../base/bytes.js';
import { groupOf, Meaning, Mode } from '../../base/plans.js';
import { isLatin1 } from '../../base/text.js';
import type { RadixDecoderPlan, RadixEncoderPlan } from '../radix/plans.js';
import { type Routine, routinesFor } from './routines.js';

export function encoderRoutine({ bits, digits }: RadixEncoderPlan): Routine | undefined {
  return routinesFor(bits).find(({ alphabet }) => {
    for (let i = alphabet.length; i-- > 0; ) if (alphabet.charCodeAt(i) !== digits[i]) return false;
    return true;
  });
}

/** The runtime's way to a whole text, if it writes just what the plan asks for. */
export function runtimeEncoder(plan: RadixEncoderPlan): Routine['encode'] | undefined {
  const routine = encoderRoutine(plan);
  const isPlain = plan.lines.width === 0 && plan.groups.width === 0 && !plan.finalNewline;
  return isPlain && routine?.pads === plan.padding ? routine.encode : undefined;
}

const KEPT_LENGTH = 131_072;

/** A routine writes here and not to the result, since it may write what is then refused. */
const kept: Uint8Array = /* @__PURE__ */ allocateApart(KEPT_LENGTH);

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
  readonly #groupDigits: number;
  readonly #skipsLineEnds: boolean;

  /** `misread` are the characters that are other digits to the routine than to the plan. */
  constructor(
    readonly plan: RadixDecoderPlan,
    private readonly routine: Routine,
    private readonly misread: readonly string[],
  ) {
    this.#groupDigits = groupOf(plan.bits).digits;
    this.#skipsLineEnds = plan.mode !== Mode.Strict && [CR, LF].every((byte) => plan.values[byte] === Meaning.Skip);
  }

  /** The bytes of a whole text, valid until the next call, or `undefined` if it is not sure of them. */
  decode(text: string): Uint8Array | undefined {
    if (!isLatin1(text)) return undefined;
    for (const character of this.misread) if (text.includes(character)) return undefined;
    const work = text.length <= KEPT_LENGTH ? kept : allocateApart(text.length);
    const written = this.routine.decode(text, work);

    let end = text.length;
    while (this.isLineEnd(text.charCodeAt(end - 1))) end--;
    let pads = 0;
    for (; pads < 2 && text.charCodeAt(end - 1) === EQUALS; end--) pads++;
    const digits = this.#gives(end, written) ? end : end - this.countLineEnds(text, end);
    const isSure =
      this.#gives(digits, written) && this.#mayEnd(digits % this.#groupDigits, pads, text.charCodeAt(end - 1));
    return isSure ? slice(work, 0, written) : undefined;
  }

  /** Whether `length` bytes take this many digits, and no fewer. */
  #gives(digits: number, length: number): boolean {
    return length === Math.floor((digits * this.plan.bits) / 8) && digits % this.#groupDigits !== 1;
  }

  /** Whether the plan lets a text end with `rest` digits of a group, the last of them `last`, and then `pads`. */
  #mayEnd(rest: number, pads: number, last: number): boolean {
    const { bits, values, mode, padding } = this.plan;
    if (pads > 0 && (rest + pads !== this.#groupDigits || values[EQUALS] !== Meaning.Padding)) return false;
    if (mode !== Mode.Strict || rest === 0) return true;
    return pads > 0 === padding && values[last] % (1 << ((rest * bits) % 8)) === 0;
  }

  isLineEnd(unit: number): boolean {
    return this.#skipsLineEnds && (unit === LF || unit === CR);
  }

  countLineEnds(text: string, end: number): number {
    let count = 0;
    for (let at = this.#skipsLineEnds ? text.indexOf('\n') : -1; at >= 0 && at < end; at = text.indexOf('\n', at + 1)) {
      count += text.charCodeAt(at - 1) === CR ? 2 : 1;
    }
    return count;
  }
}
