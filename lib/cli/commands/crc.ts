import { fstatSync } from 'node:fs';
import { dirname } from 'node:path';
import { catalogue } from '../../crc/catalogue.js';
import { type Crc, crc32, crc32c, crc64nvme, createCrc } from '../../crc/crc.js';
import { ListCheck, type Verdict } from '../check-list.js';
import { type Arguments, type Command, inputsOf, type Option, refuseOptions } from '../command.js';
import { UsageError } from '../failure.js';
import { carryOn, printLine } from '../io/standard.js';
import { withText } from '../io/text.js';
import { pathIn, walk } from '../io/walk.js';
import { printable, printableJson } from '../names.js';
import { formatEntry } from '../sfv.js';
import { type AnyCrc, CHECK_TEXT, Sums } from '../sums.js';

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

async function list(args: Arguments, sums: Sums, results: Results): Promise<void> {
  const base = args.text('directory') ?? '.';
  const output = fstatSync(1);
  async function add(file: string, path: string): Promise<void> {
    const { value, size } = await sums.ofFile(path);
    const sum = sums.write(value);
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

async function checkAll(args: Arguments, sums: Sums, results: Results): Promise<void> {
  function report(verdict: Verdict): void {
    if (verdict.status === 'ok' && args.flag('quiet')) return;
    results.add(verdict, `${printable(verdict.file)}: ${verdict.status.toUpperCase()}`);
  }
  for (const path of inputsOf(args)) {
    // A list that comes through a pipe has no folder of its own.
    const base = args.text('directory') ?? (/^\/(dev|proc\/self)\/(fd\/|stdin$)/.test(path) ? '.' : dirname(path));
    const options = { base, sums, ignoresMissing: args.flag('ignore-missing'), report };
    await carryOn(() => withText(path, (text) => new ListCheck(text, options).run()));
  }
}

function chooseModel(args: Arguments): AnyCrc {
  const model = args.text('model');
  if (model === undefined) throw new UsageError('--model is missing; --list shows the names');
  try {
    return createCrc(model);
  } catch {
    throw new UsageError(`unknown model '${model}'; --list shows the names, such as CRC-32/BZIP2`);
  }
}

function listModels(args: Arguments): void {
  refuseOptions(args, ['model', 'check', 'quiet', 'ignore-missing', 'base64', 'directory'], 'with --list');
  if (args.operands.length > 0) throw new UsageError(`extra operand '${args.operands[0]}'`);
  const results = new Results(args.flag('json'));
  for (const { name, aliases, parameters } of catalogue()) {
    const crc = createCrc(parameters);
    const sums = new Sums(crc, false);
    const numbers = [parameters.poly, parameters.init, parameters.xorout, BigInt(crc(CHECK_TEXT))];
    const [poly, init, xorout, check] = numbers.map((value) => `0x${sums.write(value)}`);
    const facts = { ...parameters, poly, init, xorout, check };
    const fields = Object.entries(facts).map(([key, value]) => `${key}=${value}`);
    if (aliases.length > 0) fields.push(`aliases=${aliases.join()}`);
    results.add({ name, ...facts, aliases }, `${name.padEnd(24)} ${fields.join(' ')}`);
  }
  results.end();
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
      ...(!fixed && { model, list: { help: 'show every CRC, with its parameters and other names' } }),
      check: { short: 'c', help: 'read each FILE as a list, and verify the files in it' },
      quiet: { short: 'q', help: 'with --check, leave out the files that pass' },
      'ignore-missing': { help: 'with --check, pass over the files that are not there' },
      base64: { help: 'write sums in base64, as S3 and Cloud Storage show them' },
      directory: {
        short: 'C',
        value: 'DIR',
        help: "where names start (default: here; with --check, the list's folder)",
      },
      json: { help: 'write a JSON array' },
    },
    examples: [
      `${call} photos > photos.sfv`,
      `${call} --check photos.sfv`,
      `${call} --json disk.img`,
      `${call} --base64 upload.bin`,
      ...(fixed ? [] : [`sevenbit ${name} --list`]),
    ],
    async run(args) {
      if (args.flag('list')) return listModels(args);
      const crc = (fixed as AnyCrc | undefined) ?? chooseModel(args);
      if (!args.flag('check')) refuseOptions(args, ['quiet', 'ignore-missing'], 'without --check');
      const results = new Results(args.flag('json'));
      await (args.flag('check') ? checkAll : list)(args, new Sums(crc, args.flag('base64')), results);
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
