import { existsSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename } from 'node:path';
import { binhex } from '../../index.js';
import { companionOf, formatHead, type MacFacts, readHead } from '../apple-double.js';
import { type Arguments, type Command, inputsOf, refuseOptions, withUserOptions } from '../command.js';
import { Failure, onFile } from '../failure.js';
import { writeAll } from '../io/descriptors.js';
import { type Input, withInput } from '../io/input.js';
import { warn, writeOutput } from '../io/standard.js';
import { checkFree, type Target, Targets, targetOptions, WholeFile } from '../io/targets.js';
import { TemporaryFile } from '../io/temporary.js';
import { type Text, withText } from '../io/text.js';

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
  const name = (args.text('name') ?? (path === '-' ? 'untitled' : basename(path))).normalize('NFC');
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

async function decode(text: Text, targets: Targets): Promise<void> {
  const decoder = binhex.createFileDecoder({ maxOutputLength: Number.POSITIVE_INFINITY });
  const forks: { data?: Target; resource?: Target } = {};

  function open(header: MacFacts & { name: string }): void {
    // On a Mac, a slash is an ordinary character.
    const data = targets.open(header.name.replace(/[/\\]|^-$/g, '_'));
    forks.data = data;
    if (!(data instanceof WholeFile)) {
      if (header.resourceLength > 0) warn(`${text.name}: the resource fork is left out; decode to a file to keep it`);
    } else if (needsCompanion(header)) {
      forks.resource = new WholeFile(companionOf(data.path), targets.force);
      forks.resource.write(formatHead(header));
    } else checkFree(companionOf(data.path), targets.force);
  }

  function take(events: ReturnType<typeof decoder.final>): void {
    for (const event of events) {
      if (event.kind === 'header') open(event);
      else if (event.kind !== 'end') forks[event.kind]?.write(event.data);
    }
  }

  try {
    for await (const chunk of text.chunks()) {
      for (let at = 0; at < chunk.length; at += SLICE_LENGTH)
        take(decoder.update(chunk.subarray(at, at + SLICE_LENGTH)));
    }
    take(decoder.final());
    const { data, resource } = forks;
    resource?.finish();
    data?.finish();
    resource?.publish();
    data?.publish();
    if (targets.force && !resource && data instanceof WholeFile) {
      // The companion of the file that was replaced would lend it the wrong resources.
      const stale = companionOf(data.path);
      onFile(stale, () => rmSync(stale, { force: true }));
    }
  } finally {
    forks.data?.release();
    forks.resource?.release();
  }
}

export const binhexCommand: Command = {
  name: 'binhex',
  operands: '[FILE]',
  mostOperands: 1,
  summary: 'Encode or decode BinHex 4.0, with the resource fork in an AppleDouble file (._NAME)',
  options: {
    decode: { short: 'd', help: 'decode' },
    ...targetOptions,
    name: { value: 'NAME', help: "the name to encode (default: the file's, or 'untitled')" },
    type: { value: 'CODE', help: 'the four-character file type to encode' },
    creator: { value: 'CODE', help: 'the four-character creator to encode' },
  },
  examples: [
    'sevenbit binhex --type TEXT --creator ttxt notes > notes.hqx',
    'sevenbit binhex -d -C unpacked game.hqx',
    'sevenbit binhex -d -o - notes.hqx',
  ],
  run(args) {
    const [path] = inputsOf(args);
    if (!args.flag('decode')) {
      refuseOptions(args, Object.keys(targetOptions), 'without --decode');
      return encode(args, path);
    }
    refuseOptions(args, ['name', 'type', 'creator'], 'with --decode');
    const targets = new Targets(args);
    return withText(path, (text) => decode(text, targets));
  },
};
