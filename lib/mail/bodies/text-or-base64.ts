// Tells a line of text from a line of base64 that may be short or damaged. To cut data is the worse mistake.

/** What has come since the last digits, from the weakest sign that the data has ended to the strongest. */
export enum Gap {
  None,
  BlankLine,
  /** The last line of data was narrower than the one before it. */
  ShortLine,
  Padding,
  /** A line of dashes, underscores or the like. */
  Rule,
}

export enum Verdict {
  Data,
  /** It is data, unless text follows it. */
  Heading,
  /** It reads as a word or two, as a short line of base64 may by chance. */
  PerhapsText,
  Text,
}

/** What stands before a line. `width` and `shape` are those of the last line of data. */
export interface Surroundings {
  gap: Gap;
  isAfterBlankLine: boolean;
  width: number;
  shape: string;
  /** Bytes of 0xff are a run of `/`. One is no rule at the start, or after a line of data that had one too. */
  isAmongSlashes: boolean;
}

const WORD = /^[A-Z]?[a-z]+$/;
/** Zero bytes are a run of `A`. */
const SHOUTED_WORD = /^(?!.*AA)[A-Z]{2,}$/;
const DRAWN = /^(\+{4,}|\/{4,})$/;
/** In base64, this happens at two digits in five. */
const CHANGE_OF_KIND = /[a-z](?=[A-Z\d])|[A-Z](?=\d)|\d(?=[A-Za-z])/g;
/** A line of data that is not bare starts the data only if it has this many characters. */
const LONG_LINE = 32;

const isWord = (run: string): boolean => WORD.test(run) || SHOUTED_WORD.test(run);

/** Without the blanks and the control characters at its ends, such as the NULs that fill a block. */
export function trimLine(piece: string): string {
  let [start, end] = [0, piece.length];
  while (start < end && piece[start] <= ' ') start++;
  while (end > start && piece[end - 1] <= ' ') end--;
  return piece.slice(start, end);
}

/** Where a line has its digits, and what stands between them. */
export function shapeOf(line: string): string {
  return line.replace(/[A-Za-z0-9+/=]/g, 'A');
}

/** Whether a line has the same marks in the same places as the line before: blanks between groups, or a quotation. */
function isAlike(line: string, { gap, shape }: Surroundings): boolean {
  const own = shapeOf(line);
  return gap < Gap.ShortLine && /[^A]/.test(own) && shape.startsWith(own);
}

/** Whether a line has only digits, and they spell no word and draw no rule. */
export function isBareData(line: string): boolean {
  return /^[A-Za-z0-9+/]+={0,2}$/.test(line) && !isWord(line) && !DRAWN.test(line);
}

/** Whether a line that was judged data is so much like it that it outweighs a doubt about the lines before. */
export function isSurelyData(line: string, around: Surroundings): boolean {
  const isFirst = around.width === 0 && (line.length >= LONG_LINE || line.endsWith('='));
  return isFirst || isBareData(line) || isAlike(line, around);
}

function judgeBareDigits(digits: string, { gap, isAfterBlankLine, width, isAmongSlashes }: Surroundings): Verdict {
  const hasEnded = gap >= Gap.ShortLine || digits.length > width;
  const isWhole = digits.length % 4 === 0;
  if (DRAWN.test(digits) && hasEnded && !(isAmongSlashes && digits[0] === '/')) return Verdict.Heading;
  if (digits.length < 4 || !isWord(digits)) {
    const isOdd = gap === Gap.Rule ? !isWhole : gap === Gap.Padding && /^\d{4,}$/.test(digits);
    return isOdd && width > 0 ? Verdict.PerhapsText : Verdict.Data;
  }
  // One group in thirty-five is all capitals.
  if (gap >= Gap.Padding) return digits.length > 4 || WORD.test(digits) ? Verdict.PerhapsText : Verdict.Heading;
  // An encoder may leave a blank line anywhere, but writes whole groups, and nothing after its last line.
  return isAfterBlankLine && (!isWhole || (hasEnded && digits.length >= 8)) ? Verdict.PerhapsText : Verdict.Data;
}

/** The line is trimmed, has some digit, and has no `=` before its end. */
export function judgeLine(line: string, around: Surroundings): Verdict {
  const { gap } = around;
  const isPadded = line.endsWith('=');
  const body = isPadded ? line.slice(0, -1) : line;
  const runs = body.split(/[^A-Za-z0-9+/]+/);
  if (runs.length === 1) return isPadded ? Verdict.Data : judgeBareDigits(body, around);
  if (isAlike(line, around)) return Verdict.Data;
  if (/^(--|__)|[a-z]:\/\//.test(body)) return Verdict.Text;

  const digitCount = runs.join('').length;
  const strayCount = body.length - digitCount;
  const isWhole = isPadded ? digitCount % 4 >= 2 : digitCount % 4 === 0;
  const hasOneStray = runs.length === 2 && (strayCount <= 3 || (runs.includes('') && /^[!-~]+$/.test(body)));
  const followsData = gap === Gap.None || around.width === 0 || (gap === Gap.ShortLine && !around.isAfterBlankLine);
  if (hasOneStray && isWhole && (isPadded || followsData)) return Verdict.Data;
  if (hasOneStray && followsData && strayCount <= 3 && !body.includes(' ')) return Verdict.Data;

  const words = body.split(/[^A-Za-z0-9]+/).filter(isWord);
  const lengths = 2 * words.join('').length >= digitCount ? words.map((word) => word.length) : [];
  // Some encoders put blanks between groups.
  const isGrouped = /^(([A-Za-z0-9+/]{4})+[ \t]+)+[A-Za-z0-9+/]+$/.test(body) && isWhole;
  if (isGrouped && !runs.every((run) => (gap < Gap.Padding ? WORD.test(run) : isWord(run)))) return Verdict.Data;
  if (lengths.filter((length) => length >= 3).length >= 2) return Verdict.Text;
  if (lengths.some((length) => length >= (hasOneStray ? 5 : 4))) return Verdict.PerhapsText;
  if (strayCount > Math.max(4, digitCount)) return Verdict.PerhapsText;
  // Dates, numbers and abbreviations.
  const isChopped = !hasOneStray && digitCount < 8 * runs.length && (!isWhole || runs.length > 3);
  const isEven = 8 * (body.match(CHANGE_OF_KIND)?.length ?? 0) < digitCount;
  return !followsData && isChopped && isEven ? Verdict.PerhapsText : Verdict.Data;
}
