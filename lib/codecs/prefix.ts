// A fixed text before the digits, such as hex's `0x`. These coders see to it, and leave the digits to the back end's.
import { type Source, slice } from '../base/bytes.js';
import { type Coder, type Cursor, Status } from '../base/coder.js';
import { FormatError, IncompleteError } from '../base/errors.js';
import { Meaning, Mode } from '../base/plans.js';
import { asciiCodes } from '../base/text.js';
import type { Recipe } from '../driver/recipe.js';
import { writeMark } from '../fallback/lines.js';
import { type RadixDecoderPlan, Spacing } from '../fallback/radix/plans.js';

function prefixed(prefix: string, text: string | undefined): string | undefined {
  return text === undefined ? undefined : prefix + text;
}

class PrefixWriter implements Coder {
  private readonly codes: Uint8Array;
  private isPast = false;

  constructor(
    private readonly digits: Coder,
    private readonly prefix: string,
  ) {
    this.codes = asciiCodes(prefix);
  }

  convert(source: Source, target: Uint8Array, start: number, end: number): number | undefined {
    const { length } = this.codes;
    const count = start + length <= end ? this.digits.convert?.(source, target, start + length, end) : undefined;
    if (count === undefined) return undefined;
    // Only now, because the source may lie in the target.
    writeMark(this.codes, target, start);
    return length + count;
  }

  convertToText(source: Source): string | undefined {
    return prefixed(this.prefix, this.digits.convertToText?.(source));
  }

  reset(): void {
    this.isPast = false;
    this.digits.reset();
  }

  advance(cursor: Cursor, last: boolean): Status {
    if (!this.isPast) {
      if (cursor.written + this.codes.length > cursor.outputEnd) return Status.NeedRoom;
      cursor.written = writeMark(this.codes, cursor.output, cursor.written);
      this.isPast = true;
    }
    return this.digits.advance(cursor, last);
  }
}

export function encoderWithPrefix(recipe: Recipe, prefix: string): Recipe {
  const { runtimeText } = recipe;
  const maxLength = (length: number): number => prefix.length + recipe.maxLength(length);
  return {
    ...recipe,
    maxLength,
    expectedLength: maxLength,
    runtimeText: runtimeText && ((bytes) => prefixed(prefix, runtimeText(bytes))),
    around: (coder) => new PrefixWriter(coder, prefix),
  };
}

/** Counts the characters of a prefix that stand in a source from `start` on. */
type Matcher = (source: Source, start: number, end: number) => number;

function matcherOf(prefix: string, mode: Mode): Matcher {
  const lower = asciiCodes(mode === Mode.Strict ? prefix : prefix.toLowerCase());
  const upper = asciiCodes(mode === Mode.Strict ? prefix : prefix.toUpperCase());
  return (source, start, end) => {
    let count = 0;
    for (; count < lower.length && start + count < end; count++) {
      const code = typeof source === 'string' ? source.charCodeAt(start + count) : source[start + count];
      if (code !== lower[count] && code !== upper[count]) break;
    }
    return count;
  };
}

/** What may stand before a prefix. */
const SKIPPED: readonly number[] = [Meaning.Skip, Spacing.Blank, Spacing.LineEnd];

class PrefixReader implements Coder {
  private isPast = false;

  constructor(
    private readonly digits: Coder,
    private readonly plan: RadixDecoderPlan,
    private readonly length: number,
    private readonly match: Matcher,
  ) {}

  convert(source: Source, target: Uint8Array, start: number, end: number): number | undefined {
    const rest = this.digitsOf(source);
    return rest === undefined ? undefined : this.digits.convert?.(rest, target, start, end);
  }

  decodeToString(source: Source): string | undefined {
    const rest = this.digitsOf(source);
    return rest === undefined ? undefined : this.digits.decodeToString?.(rest);
  }

  accepts(source: Source): boolean | undefined {
    const rest = this.digitsOf(source);
    return (rest !== undefined && this.digits.accepts?.(rest)) || undefined;
  }

  reset(): void {
    this.isPast = false;
    this.digits.reset();
  }

  advance(cursor: Cursor, last: boolean): Status {
    const { mode, values } = this.plan;
    while (!this.isPast) {
      const matched = this.match(cursor.input, cursor.read, cursor.inputEnd);
      const isCut = matched < this.length && cursor.read + matched === cursor.inputEnd;
      if (isCut && !last) return Status.Done;
      if (matched === this.length || mode === Mode.Strict) {
        cursor.read += matched;
        cursor.back = 0;
        if (matched < this.length) return isCut ? Status.NoClosing : Status.NoOpening;
        this.isPast = true;
      } else if (cursor.read < cursor.inputEnd && SKIPPED.includes(values[cursor.input[cursor.read]])) cursor.read++;
      else this.isPast = true;
    }
    return this.digits.advance(cursor, last);
  }

  /** What follows the prefix of a whole input, where a glance tells. */
  private digitsOf(source: Source): Source | undefined {
    const { length } = this;
    if (this.match(source, 0, source.length) === length) {
      return typeof source === 'string' ? source.slice(length) : slice(source, length, source.length);
    }
    // In normal mode a prefix further on is a fault to the back end, which then declines.
    return this.plan.mode === Mode.Normal ? source : undefined;
  }
}

export function decoderWithPrefix(recipe: Recipe<RadixDecoderPlan>, prefix: string): Recipe<RadixDecoderPlan> {
  const { mode } = recipe.plan;
  const match = matcherOf(prefix, mode);
  const afterPrefix = (length: number): number => recipe.maxLength(Math.max(0, length - prefix.length));
  return {
    ...recipe,
    maxLength: mode === Mode.Strict ? afterPrefix : recipe.maxLength,
    expectedLength: (length, source) =>
      source !== undefined && match(source, 0, length) === prefix.length
        ? afterPrefix(length)
        : recipe.expectedLength(length, source),
    around: (coder, plan) => new PrefixReader(coder, plan, prefix.length, match),
    faults: {
      [Status.NoOpening]: [FormatError, `the input does not start with the prefix ${JSON.stringify(prefix)}`],
      [Status.NoClosing]: [IncompleteError, 'the input ends before the prefix is complete'],
    },
  };
}
