import { DefectLog, type OnDefect } from '../../base/defects.js';
import { CodecError, IncompleteError } from '../../base/errors.js';
import type { ReadingMode } from '../../files/uu/decoder.js';
import { UuParser } from '../../files/uu/parser.js';
import { uu } from '../../files/uu/uu.js';
import { type Command, inputsOf, withUserOptions } from '../command.js';
import { type Extracted, eventsOf, publishing } from '../extract.js';
import { UsageError } from '../failure.js';
import { withInput } from '../io/input.js';
import { carryOn, warn, writeOutput } from '../io/standard.js';
import { type Target, Targets, targetOptions } from '../io/targets.js';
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

function extracted(target: Target): Extracted {
  return {
    path: target.path,
    publish() {
      target.finish();
      target.publish();
    },
    release: () => target.release(),
  };
}

/** The way out of a fault inside a block, in the command line's own words. */
function adviceFor(error: CodecError, mode: ReadingMode): string {
  if (error instanceof IncompleteError) return '; if it was posted in parts, join them all in order and use -i';
  return mode === 'parts'
    ? ''
    : '; -i passes over the prose between parts, but may take a damaged line for prose and leave it out';
}

/** To place a warning, the text is read again from its start. */
const MOST_WARNINGS = 10;

/** In these modes, every defect is text that was passed over. */
function warnerFor(text: Text): OnDefect {
  let count = 0;
  return ({ offset, length }) => {
    const cause = `passed over ${length} bytes of text; if any of it was data, that is lost`;
    if (++count <= MOST_WARNINGS) warn(text.faultAt(offset, cause).message);
    else if (count === MOST_WARNINGS + 1) warn(`${text.name}: passed over more text further on`);
  };
}

async function extract(
  text: Text,
  targets: Targets,
  mode: ReadingMode,
  deliver: (file: Extracted) => void,
): Promise<void> {
  let target: Target | undefined;
  let inBlock = false;
  try {
    for await (const events of eventsOf(text, new UuParser(mode, new DefectLog(warnerFor(text))))) {
      for (const event of events) {
        inBlock = event.kind !== 'end';
        if (event.kind === 'begin') {
          // A file that cannot be created is passed over, and the others in the text are still written.
          await carryOn(async () => {
            target = targets.open(event.name, event.mode);
          });
        } else if (event.kind === 'data') target?.write(event.data);
        else if (target) {
          const whole = extracted(target);
          target = undefined;
          deliver(whole);
        }
      }
    }
  } catch (error) {
    if (!(error instanceof CodecError && inBlock)) throw error;
    throw text.faultAt(error.offset, error.reason + adviceFor(error, mode));
  } finally {
    target?.release();
  }
}

export const uudecodeCommand: Command = {
  name: 'uudecode',
  operands: '[FILE...]',
  mostOperands: Number.POSITIVE_INFINITY,
  summary: 'Write out the uuencoded files in a text',
  options: {
    ...targetOptions,
    'ignore-garbage': {
      short: 'i',
      help: 'pass over prose between the parts of a post, with a warning for each place',
    },
  },
  examples: [
    'sevenbit uudecode photo.uu',
    'sevenbit uudecode -C attachments message.txt',
    'sevenbit uudecode -o - src.uu | tar xz',
    'cat part1 part2 | sevenbit uudecode -i',
  ],
  async run(args) {
    const targets = new Targets(args);
    const mode = args.flag('ignore-garbage') ? 'parts' : 'normal';
    await publishing(targets, async (deliver) => {
      for (const path of inputsOf(args)) {
        const work = (): Promise<void> => withText(path, (text) => extract(text, targets, mode, deliver));
        await (targets.output === undefined ? carryOn(work) : work());
      }
    });
  },
};
