// Decodes the data of a base64 body. The codec does all the decoding, in one call for each chunk.
import { EQUALS, isLineEnd, LF } from '../../base/ascii.js';
import { allocate, asBytes, type Bytes, concat, NOTHING, type Source } from '../../base/bytes.js';
import { DefectLog, type OnDefect } from '../../base/defects.js';
import { Meaning } from '../../base/plans.js';
import { base64, base64Mime } from '../../codecs/base64.js';
import { recipeOf } from '../../codecs/codec.js';
import { OneShot } from '../../driver/one-shot.js';
import type { RadixDecoderPlan } from '../../fallback/radix/plans.js';
import { Base64Defects, isBase64Digit } from '../../files/base64-defects.js';
import { codeAt } from '../../files/envelope.js';
import { textOfUnits } from '../bytes.js';
import { DataFinder } from './base64-bounds.js';
import { type BodyCoder, convertWhole, unlessFaulty } from './body-coder.js';
import { isBareData } from './text-or-base64.js';

let linesDecoder: OneShot | undefined;

/** Normal mode, but of all white space it skips only line ends. */
function createLinesDecoder(): OneShot {
  const recipe = recipeOf(base64, 'decoder');
  const plan = recipe.plan as RadixDecoderPlan;
  const values = plan.values.map((value, byte) =>
    value === Meaning.Skip && !isLineEnd(byte) ? Meaning.Invalid : value,
  );
  return new OneShot({ ...recipe, plan: { ...plan, values } as RadixDecoderPlan, skipsByteOrderMark: false });
}

/** The bytes of a text that has only digits, line ends and padding at its end. */
function decodeLines(text: Source): Bytes | undefined {
  linesDecoder ??= createLinesDecoder();
  return unlessFaulty(linesDecoder, text);
}

/** Enough of a line to show that it is no word. */
const TELLING_LENGTH = 12;

/** Whether lines of digits end as an encoder ends them. A word after the data is a line of digits too. */
function endsLikeData(text: Source, hasWholeGroups: boolean): boolean {
  let end = text.length;
  while (isLineEnd(codeAt(text, end - 1))) end--;
  if (!hasWholeGroups) {
    const padding = codeAt(text, end - 2) === EQUALS ? 2 : 1;
    return codeAt(text, end - 1) === EQUALS && isBase64Digit(codeAt(text, end - padding - 1));
  }
  const units: number[] = [];
  for (let at = Math.max(0, end - TELLING_LENGTH); at < end; at++) {
    if (isLineEnd(codeAt(text, at))) units.length = 0;
    else units.push(codeAt(text, at));
  }
  return isBareData(textOfUnits(units));
}

export function decodeBase64Body(body: Source, onDefect?: OnDefect): Bytes {
  const data = decodeLines(body);
  if (data !== undefined && endsLikeData(body, data.length % 3 === 0)) return data;
  return convertWhole(new Base64BodyDecoder(onDefect), body);
}

/** `Buffer#indexOf` goes wrong past 2 GiB. */
const LONGEST_SCAN = 2 ** 30;
/** Memory for a chunk larger than this is not kept for the next. */
const MOST_KEPT = 2 * 1024 * 1024;
/** From here up, to try a chunk as clean lines costs less than to look for its defects. */
const SHORTEST_TRIED = 1024;

export class Base64BodyDecoder implements BodyCoder {
  private readonly decoder = base64Mime.createDecoder();
  private readonly finder = new DataFinder();
  private readonly log: DefectLog | undefined;
  private readonly defects: Base64Defects | undefined;
  /** How much of the body has come. */
  private length = 0;
  /** Starts with the `heldLength` bytes that are not yet known to be data. */
  private memory = NOTHING;
  private heldLength = 0;

  constructor(onDefect?: OnDefect) {
    this.log = onDefect && new DefectLog(onDefect);
    this.defects = this.log && new Base64Defects(this.log);
  }

  update(chunk: Uint8Array): Bytes {
    this.length += chunk.length;
    return this.take(chunk, false);
  }

  final(): Bytes {
    const rest = concat([this.take(NOTHING, true), this.decoder.final()]);
    const { dataEnd } = this.finder;
    this.defects?.finish();
    if (dataEnd < this.length) this.log?.add('skipped-text', dataEnd, this.length);
    this.log?.close();
    return rest;
  }

  private take(chunk: Uint8Array, last: boolean): Bytes {
    const { finder } = this;
    if (finder.isSettled) return allocate(0);
    const start = finder.dataEnd;
    const bytes = this.heldLength === 0 ? chunk : this.hold(chunk);
    let end = finder.read - start;
    do {
      end = Math.min(end + LONGEST_SCAN, bytes.length);
      finder.scan(bytes.subarray(finder.read - start, end), last && end === bytes.length);
    } while (end < bytes.length && !finder.isSettled);

    const dataStart = Math.max(start, finder.dataStart);
    if (dataStart > start) this.log?.add('skipped-text', start, dataStart);
    const decided = finder.dataEnd - start;
    const output = this.decode(bytes.subarray(dataStart - start, decided), dataStart);

    if (decided > 0 || bytes === chunk) {
      this.heldLength = 0;
      if (this.memory.length > MOST_KEPT) this.memory = NOTHING;
      if (!finder.isSettled) this.hold(bytes.subarray(decided));
    }
    return output;
  }

  private decode(text: Uint8Array, offset: number): Bytes {
    const { defects } = this;
    if (defects?.isBetweenGroups && text.length >= SHORTEST_TRIED && text[text.length - 1] === LF) {
      const data = decodeLines(text);
      if (data?.length && data.length % 3 === 0) {
        this.log?.close();
        return data;
      }
    }
    defects?.scan(text, offset);
    return this.decoder.update(text);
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
