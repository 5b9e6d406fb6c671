import { existsSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename } from 'node:path';
import { binhex } from '../../files/binhex/binhex.js';
import { BinhexParser } from '../../files/binhex/parser.js';
import { companionOf, formatHead, type MacFacts, readHead } from '../apple-double.js';
import { type Arguments, type Command, inputsOf, refuseOptions, withUserOptions } from '../command.js';
import { type Extracted, eventsOf, publishing } from '../extract.js';
import { Failure, onFile } from '../failure.js';
import { writeAll } from '../io/descriptors.js';
import { type Input, withInput } from '../io/input.js';
import { carryOn, warn, writeOutput } from '../io/standard.js';
import { checkFree, type Target, Targets, targetOptions, WholeFile } from '../io/targets.js';
import { TemporaryFile } from '../io/temporary.js';
import { type Text, withText } from '../io/text.js';
import { normalizeName } from '../normalize.js';

/** Runs expand up to 127 times, so the decoder gets small slices to keep its output small. */
const SLICE_LENGTH = 16 * 1024;

const LONGEST_FORK = 2 ** 32 - 1;

async function* range(input: Input, start: number, length: number): AsyncGenerator<Buffer> {
  let at = 0;
  for await (const chunk of input.chunks()) {
    yield chunk.subarray(Math.max(0, start - at), Math.max(0, start + length - at));
    at += chunk.length;
  }
  if (at !== input.stats.size) throw new Failure(`${input.name}: the file changed while it was read`);
}

async function encodeForks(args: Arguments, name: string, data: Input, companion?: Input): Promise<void> {
  const { facts = {}, resourceStart = 0 } = companion ? readHead(companion) : {};
  const dataLength = data.stats.size;
  if (dataLength > LONGEST_FORK) throw new Failure(`${data.name}: BinHex holds less than 4 GiB`);
  const type = args.text('type') ?? facts.type;
  const creator = args.text('creator') ?? facts.creator;
  const encoder = withUserOptions(() => binhex.createFileEncoder({ ...facts, name, type, creator, dataLength }));
  for await (const chunk of range(data, 0, dataLength)) writeOutput(encoder.update(chunk));
  if (companion) {
    for await (const chunk of range(companion, resourceStart, facts.resourceLength ?? 0)) {
      writeOutput(encoder.update(chunk));
    }
  }
  writeOutput(encoder.final());
}

/** The header states the length, so input of unknown length is first copied to a file. */
async function withKnownLength(input: Input, use: (input: Input) => Promise<void>): Promise<void> {
  // Files such as those in /proc claim to be empty.
  if (input.isSeekable && input.stats.size > 0) return use(input);
  const copy = onFile(tmpdir(), () => new TemporaryFile(tmpdir(), 0o600));
  try {
    for await (const chunk of input.chunks()) onFile(copy.path, () => writeAll(copy.fd, chunk));
    await withInput(copy.path, use);
  } finally {
    copy.remove();
  }
}

function encode(args: Arguments, path: string): Promise<void> {
  // macOS gives an accent as a character of its own, which Mac OS Roman lacks.
  const name = normalizeName(args.text('name') ?? (path === '-' ? 'untitled' : basename(path)));
  const companion = companionOf(path);
  return withInput(path, (input) =>
    withKnownLength(input, (data) =>
      path !== '-' && existsSync(companion)
        ? withInput(companion, (forks) => encodeForks(args, name, data, forks))
        : encodeForks(args, name, data),
    ),
  );
}

function needsCompanion({ type, creator, flags, resourceLength }: MacFacts): boolean {
  return resourceLength > 0 || flags !== 0 || type + creator !== '????????';
}

/** A data fork, and the AppleDouble file beside it if it needs one. */
class MacFile implements Extracted {
  readonly path: string | undefined;
  readonly data: Target;
  readonly resource: Target | undefined;

  constructor(
    header: MacFacts & { name: string },
    private readonly targets: Targets,
  ) {
    // On a Mac, a slash is an ordinary character.
    this.data = targets.open(header.name.replace(/[/\\]|^-$/g, '_'));
    this.path = this.data.path;
    try {
      if (this.path === undefined) {
        if (header.resourceLength > 0)
          warn(`${header.name}: the resource fork is left out; decode to a file to keep it`);
      } else if (needsCompanion(header)) {
        this.resource = new WholeFile(companionOf(this.path), targets.force);
        this.resource.write(formatHead(header));
      } else checkFree(companionOf(this.path), targets.force);
    } catch (error) {
      this.release();
      throw error;
    }
  }

  publish(): void {
    const { data, resource, path } = this;
    resource?.finish();
    data.finish();
    resource?.publish();
    data.publish();
    if (this.targets.force && !resource && path !== undefined) {
      // The companion of the file that was replaced would lend it the wrong resources.
      const stale = companionOf(path);
      onFile(stale, () => rmSync(stale, { force: true }));
    }
  }

  release(): void {
    this.data.release();
    this.resource?.release();
  }
}

async function decode(text: Text, targets: Targets, deliver: (file: Extracted) => void): Promise<void> {
  let file: MacFile | undefined;
  try {
    for await (const events of eventsOf(text, new BinhexParser('all', Number.POSITIVE_INFINITY), SLICE_LENGTH)) {
      for (const event of events) {
        if (event.kind === 'header') {
          // A file that cannot be created is passed over, and the others in the text are still written.
          await carryOn(async () => {
            file = new MacFile(event, targets);
          });
        } else if (event.kind !== 'end') file?.[event.kind]?.write(event.data);
        else if (file) {
          const whole = file;
          file = undefined;
          deliver(whole);
        }
      }
    }
  } finally {
    file?.release();
  }
}

export const binhexCommand: Command = {
  name: 'binhex',
  operands: '[FILE]',
  mostOperands: 1,
  summary: 'Encode or decode BinHex 4.0, with the resource fork in an AppleDouble file (._NAME)',
  options: {
    decode: { short: 'd', help: 'decode every file in the text' },
    ...targetOptions,
    name: { value: 'NAME', help: "the name to encode (default: the file's, or 'untitled')" },
    type: { value: 'CODE', help: 'the four-character file type to encode' },
    creator: { value: 'CODE', help: 'the four-character creator to encode' },
  },
  examples: [
    'sevenbit binhex --type TEXT --creator ttxt notes > notes.hqx',
    'sevenbit binhex -d -C unpacked game.hqx',
    'sevenbit binhex -d -o - notes.hqx',
    'cat part1 part2 | sevenbit binhex -d',
  ],
  run(args) {
    const [path] = inputsOf(args);
    if (!args.flag('decode')) {
      refuseOptions(args, Object.keys(targetOptions), 'without --decode');
      return encode(args, path);
    }
    refuseOptions(args, ['name', 'type', 'creator'], 'with --decode');
    const targets = new Targets(args);
    return publishing(targets, (deliver) => withText(path, (text) => decode(text, targets, deliver)));
  },
};
