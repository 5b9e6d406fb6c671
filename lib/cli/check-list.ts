// Verifies the files of one checksum list.
import { existsSync } from 'node:fs';
import { codeOf, Failure } from './failure.js';
import { fail, warn } from './io/standard.js';
import type { Text } from './io/text.js';
import { pathIn } from './io/walk.js';
import { hasRawBytes, toPath } from './names.js';
import { type ListLine, parseLine, type Reading } from './sfv.js';
import type { Sums } from './sums.js';

export interface Verdict {
  file: string;
  status: 'ok' | 'failed' | 'unreadable';
  expected: string;
  actual?: string;
  error?: string;
}

export interface CheckOptions {
  /** The folder where names start. */
  base: string;
  sums: Sums;
  ignoresMissing: boolean;
  report(verdict: Verdict): void;
}

const NOT_UTF8 = 'the name is not UTF-8, so the list may need saving as UTF-8';

export class ListCheck {
  private checked = 0;
  private bad = 0;
  private ignored = 0;
  /** For each file in BSD's form: `true` once it has had our CRC, else what to say if it never does. */
  private readonly taggedFiles = new Map<string, true | string>();

  constructor(
    private readonly text: Text,
    private readonly options: CheckOptions,
  ) {}

  async run(): Promise<void> {
    const { name } = this.text;
    for await (const [text, number] of this.text.lines()) {
      const line = parseLine(text, this.options.sums);
      if (line) await this.checkLine(line, `${name}:${number}`);
    }
    for (const complaint of this.taggedFiles.values()) if (complaint !== true) fail(complaint);
    if (this.checked === 0) fail(`${name}: ${this.ignored > 0 ? 'no file was verified' : 'the list has no checksums'}`);
    if (this.bad > 0) fail(`${name}: ${this.bad} of ${this.checked} did not pass`);
  }

  private exists(name: string): boolean {
    return existsSync(toPath(pathIn(this.options.base, name)));
  }

  private async checkLine(line: ListLine, place: string): Promise<void> {
    const { readings, tagged } = line;
    const { sums } = this.options;
    const found = readings.flatMap((reading) => {
      const file = reading.spellings.find((name) => this.exists(name));
      return file === undefined ? [] : [{ ...reading, name: file }];
    });

    if (found.length === 0 && line.mayBeComment) {
      const looksLikeEntry = line.text.startsWith('#') && readings[0]?.isShort === false;
      if (looksLikeEntry) warn(`${place}:1: taken for a comment, since there is no file '${readings[0].name}'`);
      return;
    }
    if (tagged && sums.isCalled(tagged.tag)) this.taggedFiles.set(tagged.name, true);
    else if (tagged && found.length === 0) return this.noteOtherSum(tagged, place);

    const reading: Reading | undefined = found[0] ?? readings[0];
    const isAmbiguous = reading?.isShort && (found.length > 1 || this.exists(line.text));
    const isDamaged = found.length === 0 && (this.exists(line.text) || this.exists(line.head));
    if (reading && !isAmbiguous && !isDamaged) return this.verify(reading, place);
    if (line.sumColumn === 1 || line.text.includes('\0')) fail(`${place}:1: expected a name, a space and a checksum`);
    else fail(`${place}:${line.sumColumn}: expected a checksum of ${sums.digits} hex digits`);
  }

  /** rhash gives a file a line for each algorithm. */
  private noteOtherSum({ tag, name }: { tag: string; name: string }, place: string): void {
    if (this.taggedFiles.has(name) || (this.options.ignoresMissing && !this.exists(name))) return;
    this.taggedFiles.set(name, `${place}:1: ${name}: the list gives its ${tag}, and not this CRC`);
  }

  private async verify({ name: file, value }: Reading, place: string): Promise<void> {
    const { base, sums, ignoresMissing, report } = this.options;
    const expected = sums.write(value);
    let verdict: Verdict;
    try {
      const actual = sums.write((await sums.ofFile(pathIn(base, file))).value);
      verdict = { file, status: actual === expected ? 'ok' : 'failed', expected, actual };
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      const message = hasRawBytes(file) ? `${error.message}; ${NOT_UTF8}` : error.message;
      if (ignoresMissing && codeOf(error.cause) === 'ENOENT') {
        if (hasRawBytes(file)) warn(`${place}:1: ${message}`);
        this.ignored++;
        return;
      }
      verdict = { file, status: 'unreadable', expected, error: message };
    }
    report(verdict);
    this.checked++;
    if (verdict.status === 'ok') return;
    this.bad++;
    fail(`${place}:1: ${verdict.error ?? `${file}: the checksum is ${verdict.actual}, not ${expected}`}`);
  }
}
