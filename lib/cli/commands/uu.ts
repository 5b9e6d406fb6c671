import { uu } from '../../index.js';
import { type Command, inputsOf, withUserOptions } from '../command.js';
import { Failure, UsageError } from '../failure.js';
import { withInput } from '../io/input.js';
import { carryOn, writeOutput } from '../io/standard.js';
import { type Target, Targets, targetOptions, WholeFile } from '../io/targets.js';
import { type Text, withText } from '../io/text.js';

export const uuencodeCommand: Command = {
  name: 'uuencode',
  operands: '[FILE] NAME',
  mostOperands: 2,
  summary: 'Uuencode a file, to be decoded under NAME',
  options: { base64: { short: 'm', help: 'use base64' } },
  examples: ['sevenbit uuencode photo.jpg photo.jpg > photo.uu', 'tar cz src | sevenbit uuencode -m src.tgz'],
  run(args) {
    const name = args.operands.at(-1);
    if (name === undefined) throw new UsageError('NAME is missing');
    return withInput(args.operands.length === 2 ? args.operands[0] : '-', async (input) => {
      const mode = input.stats.isFile() ? input.stats.mode & 0o777 : 0o666 & ~process.umask();
      const format = args.flag('base64') ? 'base64' : 'uu';
      const encoder = withUserOptions(() => uu.createFileEncoder({ name, mode }, { format }));
      for await (const chunk of input.chunks()) writeOutput(encoder.update(chunk));
      writeOutput(encoder.final());
    });
  },
};

function publish(target: Target): void {
  target.finish();
  target.publish();
  target.release();
}

/** Writes every file in a text. With `-o`, `hold` gets the file, which must wait until no other can follow. */
async function extract(text: Text, targets: Targets, hold: ((target: WholeFile) => void) | undefined): Promise<void> {
  const decoder = uu.createFileDecoder();
  let target: Target | undefined;

  async function take(events: ReturnType<typeof decoder.final>): Promise<void> {
    for (const event of events) {
      if (event.kind === 'begin') {
        // A file that cannot be created is passed over, and the others in the text are still written.
        await carryOn(async () => {
          target = targets.open(event.name, event.mode);
        });
      } else if (event.kind === 'data') target?.write(event.data);
      else if (target) {
        if (hold && target instanceof WholeFile) hold(target);
        else publish(target);
        target = undefined;
      }
    }
  }

  try {
    for await (const chunk of text.chunks()) await take(decoder.update(chunk));
    await take(decoder.final());
  } finally {
    target?.release();
  }
}

export const uudecodeCommand: Command = {
  name: 'uudecode',
  operands: '[FILE...]',
  mostOperands: Number.POSITIVE_INFINITY,
  summary: 'Write out the uuencoded files in a text',
  options: targetOptions,
  examples: [
    'sevenbit uudecode photo.uu',
    'sevenbit uudecode -C attachments message.txt',
    'sevenbit uudecode -o - src.uu | tar xz',
  ],
  async run(args) {
    const targets = new Targets(args);
    const paths = inputsOf(args);
    if (args.text('output') === undefined) {
      for (const path of paths) await carryOn(() => withText(path, (text) => extract(text, targets, undefined)));
      return;
    }
    let held: WholeFile | undefined;
    function hold(target: WholeFile): void {
      if (held) throw new Failure(`${target.path}: the input holds several files; use -C, or -o - to join them`);
      held = target;
    }
    try {
      for (const path of paths) await withText(path, (text) => extract(text, targets, hold));
      if (held) publish(held);
    } finally {
      held?.release();
    }
  },
};
