import { existsSync, fstatSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Crc, crc32, crc32c, crc64nvme, createCrc } from '../../crc/crc.js';
import { type Arguments, type Command, inputsOf, type Option, refuseOptions } from '../command.js';
import { Failure, UsageError } from '../failure.js';
import { withInput } from '../io/input.js';
import { carryOn, fail, printLine } from '../io/standard.js';
import { type Text, withText } from '../io/text.js';
import { pathIn, walk } from '../io/walk.js';
import { hasRawBytes, printable, printableJson, toPath } from '../names.js';
import { formatEntry, parseLine, type SfvEntry } from '../sfv.js';

type AnyCrc = Crc<number | bigint>;

interface Verdict {
  file: string;
  status: 'ok' | 'failed' | 'unreadable';
  expected: string;
  actual?: string;
  error?: string;
}

const digitsOf = (crc: AnyCrc): number => Math.ceil(crc.width / 4);

function sumFile(path: string, crc: AnyCrc): Promise<{ sum: string; size: number }> {
  return withInput(path, async (input) => {
    let value = crc('');
    let size = 0;
    for await (const chunk of input.chunks()) {
      value = crc(chunk, value);
      size += chunk.length;
    }
    return { sum: value.toString(16).toUpperCase().padStart(digitsOf(crc), '0'), size };
  });
}

/** Prints results as they come: as lines, or as the items of one JSON array. */
class Results {
  private held: string | undefined;

  constructor(private readonly asJson: boolean) {}

  add(record: object, line: string): void {
    if (this.asJson) {
      printLine(this.held === undefined ? '[' : `  ${this.held},`);
      this.held = printableJson(record);
    } else printLine(line);
  }

  end(): void {
    if (this.asJson) printLine(this.held === undefined ? '[]' : `  ${this.held}\n]`);
  }
}

async function list(args: Arguments, crc: AnyCrc, results: Results): Promise<void> {
  const base = args.text('directory') ?? '.';
  const output = fstatSync(1);
  async function add(file: string, path: string): Promise<void> {
    const { sum, size } = await sumFile(path, crc);
    results.add({ file, crc: sum, size }, formatEntry(file, sum));
  }
  for (const operand of inputsOf(args)) {
    if (operand === '-') await carryOn(() => add('-', '-'));
    else {
      await walk(base, operand, async (file, { dev, ino }) => {
        // The list that is being written cannot hold its own checksum.
        if (!(output.isFile() && dev === output.dev && ino === output.ino)) await add(file, pathIn(base, file));
      });
    }
  }
}

async function verify({ spellings, sum: expected }: SfvEntry, base: string, crc: AnyCrc): Promise<Verdict> {
  const file = spellings.find((name) => existsSync(toPath(pathIn(base, name)))) ?? spellings[0];
  try {
    const { sum: actual } = await sumFile(pathIn(base, file), crc);
    return { file, status: actual === expected ? 'ok' : 'failed', expected, actual };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const hint = hasRawBytes(file) ? '; the name is not UTF-8, so the list may need saving as UTF-8' : '';
    return { file, status: 'unreadable', expected, error: error.message + hint };
  }
}

async function check(text: Text, base: string, crc: AnyCrc, report: (verdict: Verdict) => void): Promise<void> {
  let files = 0;
  let bad = 0;
  for await (const [line, number] of text.lines()) {
    const entry = parseLine(line, digitsOf(crc));
    if (entry === undefined) continue;
    if ('cause' in entry) {
      fail(`${text.name}:${number}:${entry.column}: ${entry.cause}`);
      continue;
    }
    const verdict = await verify(entry, base, crc);
    report(verdict);
    files++;
    if (verdict.status === 'ok') continue;
    bad++;
    const cause = verdict.error ?? `${verdict.file}: the checksum is ${verdict.actual}, not ${verdict.expected}`;
    fail(`${text.name}:${number}:1: ${cause}`);
  }
  if (files === 0) fail(`${text.name}: the list has no checksums`);
  if (bad > 0) fail(`${text.name}: ${bad} of ${files} did not pass`);
}

async function checkAll(args: Arguments, crc: AnyCrc, results: Results): Promise<void> {
  function report(verdict: Verdict): void {
    if (verdict.status === 'ok' && args.flag('quiet')) return;
    results.add(verdict, `${printable(verdict.file)}: ${verdict.status.toUpperCase()}`);
  }
  for (const path of inputsOf(args)) {
    // A list that comes through a pipe has no folder of its own.
    const base = args.text('directory') ?? (/^\/(dev|proc\/self)\/(fd\/|stdin$)/.test(path) ? '.' : dirname(path));
    await carryOn(() => withText(path, (text) => check(text, base, crc, report)));
  }
}

function chooseModel(args: Arguments): AnyCrc {
  const model = args.text('model');
  if (model === undefined) throw new UsageError('--model is missing');
  try {
    return createCrc(model);
  } catch {
    throw new UsageError(`unknown model '${model}'; use a catalogue name, such as CRC-32/BZIP2`);
  }
}

function crcCommand(name: string, title: string, fixed?: Crc | Crc<bigint>): Command {
  const call = fixed ? `sevenbit ${name}` : `sevenbit ${name} --model CRC-16/MODBUS`;
  const model: Option = { short: 'm', value: 'NAME', help: 'the name of the CRC, such as CRC-32/BZIP2' };
  return {
    name,
    operands: '[FILE | FOLDER]...',
    mostOperands: Number.POSITIVE_INFINITY,
    summary: `Write or check SFV lists of ${title}`,
    options: {
      ...(!fixed && { model }),
      check: { short: 'c', help: 'read each FILE as a list, and verify the files in it' },
      quiet: { short: 'q', help: 'with --check, leave out the files that pass' },
      directory: {
        short: 'C',
        value: 'DIR',
        help: "where names start (default: here; with --check, the list's folder)",
      },
      json: { help: 'write a JSON array' },
    },
    examples: [`${call} photos > photos.sfv`, `${call} --check photos.sfv`, `${call} --json disk.img`],
    async run(args) {
      const crc = (fixed as AnyCrc | undefined) ?? chooseModel(args);
      if (!args.flag('check')) refuseOptions(args, ['quiet'], 'without --check');
      const results = new Results(args.flag('json'));
      await (args.flag('check') ? checkAll : list)(args, crc, results);
      results.end();
    },
  };
}

export const crcCommands: Command[] = [
  crcCommand('crc32', 'CRC-32', crc32),
  crcCommand('crc32c', 'CRC-32C', crc32c),
  crcCommand('crc64nvme', 'CRC-64/NVME', crc64nvme),
  crcCommand('crc', 'any CRC in the catalogue'),
];
