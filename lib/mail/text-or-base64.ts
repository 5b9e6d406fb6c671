// Tells a line of text from a line of base64 that may be short or damaged. To cut data is the worse mistake.

/** What has come since the last digits, from the weakest sign that the data has ended to the strongest. */
export enum Gap {
  None,
  BlankLine,
  Padding,
  /** A line of dashes, underscores or the like. */
  Rule,
}

export enum Verdict {
  Data,
  /** It reads as a word or two, as a short line of base64 may by chance. */
  PerhapsText,
  Text,
}

const WORD = /^[A-Z]?[a-z]+$/;
/** Zero bytes are a run of `A`. */
const SHOUTED_WORD = /^(?!.*AA)[A-Z]{2,}$/;
/** In base64, this happens at two digits in five. */
const CHANGE_OF_KIND = /[a-z](?=[A-Z\d])|[A-Z](?=\d)|\d(?=[A-Za-z])/g;

/** The lengths of the words, if they make up half of the digits. */
function wordLengths(line: string, digitCount: number): number[] {
  const words = line.split(/[^A-Za-z0-9]+/).filter((run) => WORD.test(run) || SHOUTED_WORD.test(run));
  return 2 * words.join('').length >= digitCount ? words.map((word) => word.length) : [];
}

function judgeBareDigits(digits: string, gap: Gap, isAfterBlankLine: boolean): Verdict {
  const isWord = digits.length >= 4 && WORD.test(digits);
  const isWhole = digits.length % 4 === 0;
  if (gap === Gap.Rule) return isWord || !isWhole ? Verdict.PerhapsText : Verdict.Data;
  return isAfterBlankLine && isWord && (!isWhole || digits.length >= 8) ? Verdict.PerhapsText : Verdict.Data;
}

/** The line is trimmed, has some digit, and has no `=` before its end. */
export function judgeLine(line: string, gap: Gap, isAfterBlankLine: boolean): Verdict {
  const isPadded = line.endsWith('=');
  const body = isPadded ? line.slice(0, -1) : line;
  const runs = body.split(/[^A-Za-z0-9+/]+/);
  if (runs.length === 1) return isPadded ? Verdict.Data : judgeBareDigits(body, gap, isAfterBlankLine);
  if (/^(--|__)\W*[A-Za-z]|[a-z]:\/\//.test(body)) return Verdict.Text;
  // Some encoders put blanks between groups.
  if (body.split(/[ \t]+/).every((run) => run.length % 4 === 0 && !/[^A-Za-z0-9+/]/.test(run))) return Verdict.Data;

  const digitCount = runs.join('').length;
  const strayCount = body.length - digitCount;
  const isWhole = isPadded ? digitCount % 4 >= 2 : digitCount % 4 === 0;
  const hasOneStray = runs.length === 2 && strayCount <= 3;
  if (hasOneStray && isWhole && (isPadded || gap === Gap.None)) return Verdict.Data;
  if (hasOneStray && gap === Gap.None && !body.includes(' ')) return Verdict.Data;

  const lengths = wordLengths(body, digitCount);
  if (lengths.filter((length) => length >= 3).length >= 2) return Verdict.Text;
  if (lengths.some((length) => length >= (hasOneStray ? 5 : 4))) return Verdict.PerhapsText;
  if (strayCount > Math.max(4, digitCount)) return Verdict.PerhapsText;
  // Dates, numbers and abbreviations.
  const isChopped = !hasOneStray && digitCount < 8 * runs.length && (!isWhole || runs.length > 3);
  const isEven = 8 * (body.match(CHANGE_OF_KIND)?.length ?? 0) < digitCount;
  return gap !== Gap.None && isChopped && isEven ? Verdict.PerhapsText : Verdict.Data;
}

/** Whether a line that is no text is so much like base64 that it outweighs a `PerhapsText` before it. */
export function isSurelyData(line: string): boolean {
  return /^[A-Za-z0-9+/]+=?$/.test(line) && !WORD.test(line);
}
