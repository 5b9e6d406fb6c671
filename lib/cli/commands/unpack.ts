import { setImmediate } from 'node:timers/promises';
import type { Defect, DefectKind } from '../../base/defects.js';
import { LimitError } from '../../base/errors.js';
import type { Message, Part } from '../../mail/messages/types.js';
import { FileNames, filesOf } from '../attachments.js';
import { type Command, inputsOf, refuseOptions } from '../command.js';
import { Failure } from '../failure.js';
import { type FoundMessage, messagesIn } from '../io/messages.js';
import { carryOn, printLine, warn } from '../io/standard.js';
import { Targets, targetOptions } from '../io/targets.js';
import { withText } from '../io/text.js';
import { printable, printableJson } from '../names.js';

/** A message that has been read, and where it came from. */
interface Item {
  file: string;
  number: number | undefined;
  /** The two, as they stand in a warning. */
  place: string;
  message: Message;
}

type Action = (item: Item) => void | Promise<void>;

const DEFECTS: Record<DefectKind, string> = {
  'skipped-text': 'text was passed over',
  'stray-characters': 'there are stray characters',
  truncated: 'the data is cut short',
  'unknown-charset': 'the charset is unknown',
  'unknown-encoding': 'the transfer encoding cannot be undone, so the bytes are kept as they came',
  'missing-boundary': 'a boundary, or the empty line after the headers, is missing',
};

/** One damaged attachment can have thousands. */
const MOST_DEFECTS_SHOWN = 20;

function defectReporter(place: string): (defect: Defect, part: Part) => void {
  let count = 0;
  return ({ kind, offset, length }, part) => {
    const where = `offset ${offset}${length > 0 ? `, length ${length}` : ''}`;
    if (++count <= MOST_DEFECTS_SHOWN) warn(`${place}: ${part.filename ?? part.type}: ${DEFECTS[kind]} (${where})`);
    else if (count === MOST_DEFECTS_SHOWN + 1) warn(`${place}: there are more defects`);
  };
}

async function act(file: string, { number, bytes }: FoundMessage, action: Action): Promise<void> {
  const place = number === undefined ? file : `${file}, message ${number}`;
  // The charset tables take time to load, which the other commands must not pay.
  const { readMessage } = await import('../../mail/index.js');
  try {
    if (bytes instanceof LimitError) throw bytes;
    if (number === undefined && readMessage(bytes).headers.length === 0) {
      throw new Failure(`${place}: this is neither a message nor an mbox: it does not start with a header`);
    }
    await action({ file, number, place, message: readMessage(bytes, { onDefect: defectReporter(place) }) });
  } catch (error) {
    throw error instanceof LimitError ? new Failure(`${place}: ${error.reason}`) : error;
  }
}

function writer(targets: Targets): Action {
  const names = new FileNames();
  async function write(part: Part): Promise<void> {
    const data = part.data();
    const target = targets.create(names.nameFor(part));
    try {
      target.write(data);
      target.finish();
      target.publish();
    } finally {
      target.release();
    }
    printLine(printable(target.path));
    // A signal's handler needs a turn.
    await setImmediate();
  }
  return async ({ message }) => {
    for (const part of filesOf(message)) await carryOn(() => write(part));
  };
}

/** The tree of parts. A multipart has no size of its own. */
interface Outline extends Pick<Part, 'type' | 'disposition' | 'filename' | 'contentId'> {
  size: number | undefined;
  parts: Outline[] | undefined;
}

function outlineOf(part: Part): Outline {
  const { type, disposition, filename, contentId, parts } = part;
  const size = parts.length > 0 ? undefined : part.data().length;
  return { type, disposition, filename, contentId, size, parts: parts.length > 0 ? parts.map(outlineOf) : undefined };
}

function linesOf({ type, filename, size, parts = [] }: Outline, indent: string): string[] {
  const facts = [type, size === undefined ? '' : `${size} bytes`, filename ?? ''].filter(Boolean);
  return [indent + facts.join('  '), ...parts.flatMap((part) => linesOf(part, `${indent}  `))];
}

const list: Action = ({ place, message }) => {
  const title = `${place}: ${message.header('subject') ?? '(no subject)'}`;
  printLine([title, ...linesOf(outlineOf(message), '  ')].map(printable).join('\n'));
};

const listAsJson: Action = ({ file, number, message }) => {
  const [subject, from] = [message.header('subject'), message.header('from')];
  printLine(printableJson({ file, message: number, subject, from, ...outlineOf(message) }));
};

export const unpackCommand: Command = {
  name: 'unpack',
  operands: '[FILE...]',
  mostOperands: Number.POSITIVE_INFINITY,
  summary: 'Write out the attachments of mail messages or mbox files',
  options: {
    directory: targetOptions.directory,
    force: targetOptions.force,
    list: { short: 'l', help: 'write nothing, and show the parts of each message' },
    json: { help: 'with --list, show a line of JSON for each message' },
  },
  examples: [
    'sevenbit unpack invoice.eml',
    'sevenbit unpack -C attachments archive.mbox',
    'sevenbit unpack --list --json archive.mbox',
  ],
  async run(args) {
    const lists = args.flag('list');
    refuseOptions(args, lists ? ['directory', 'force'] : ['json'], lists ? 'with --list' : 'without --list');
    const action = !lists ? writer(new Targets(args)) : args.flag('json') ? listAsJson : list;
    for (const path of inputsOf(args)) {
      await carryOn(() =>
        withText(path, async (text) => {
          for await (const found of messagesIn(text)) await carryOn(() => act(text.name, found, action));
        }),
      );
    }
  },
};
