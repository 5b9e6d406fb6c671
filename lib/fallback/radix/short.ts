import { EQUALS } from '../../base/ascii.js';
import { allocateApart, type Source, viewOf } from '../../base/bytes.js';
import { Meaning, Mode } from '../../base/plans.js';
import { writeUtf8 } from '../../base/text.js';
import { decodeWords, pairValuesOf } from './groups.js';
import type { RadixDecoderPlan } from './plans.js';
import { RadixDecoder } from './radix.js';

/** From about here on, a conversion costs little beside the work. */
const LONGEST = 512;

/** The text as UTF-8, and then its bytes in the same place: they never catch up with the digits. */
const work = /* @__PURE__ */ allocateApart(3 * LONGEST);
const view = /* @__PURE__ */ viewOf(work);

/** No runtime has a routine for base32. This takes a short string of digits and padding, such as a key, in one step. */
export class Base32Decoder extends RadixDecoder {
  readonly #pairs: Int16Array;
  readonly #zero: number;
  readonly #mayPad: boolean;
  readonly #mustPad: boolean;

  constructor(plan: RadixDecoderPlan) {
    super(plan);
    const { values, mode, padding } = plan;
    this.#pairs = pairValuesOf(values, 5);
    this.#zero = values.indexOf(0);
    this.#mayPad = values[EQUALS] === Meaning.Padding && (padding || mode !== Mode.Strict);
    this.#mustPad = padding && mode === Mode.Strict;
  }

  override convert(source: Source, target: Uint8Array, start: number, end: number): number | undefined {
    if (typeof source !== 'string' || source.length > LONGEST) return undefined;
    const length = writeUtf8(source, work);
    let digits = length;
    while (this.#mayPad && digits > 0 && work[digits - 1] === EQUALS) digits--;
    const filled = (digits + 7) & ~7;
    const count = (digits * 5) >> 3;
    const isPadded = digits < length || this.#mustPad;
    if ((digits * 5) % 8 >= 5 || (isPadded && length !== filled) || count > end - start) return undefined;

    for (let at = digits; at < filled; at++) work[at] = this.#zero;
    // The byte after the result holds the spare bits.
    if (decodeWords(5, this.#pairs, view, 0, filled, view, 0) < filled || (digits < filled && work[count] !== 0)) {
      return undefined;
    }
    for (let at = 0; at < count; at++) target[start + at] = work[at];
    return count;
  }
}
