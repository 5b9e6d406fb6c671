import { type Command, completeOption, parseArguments } from './command.js';
import { binhexCommand } from './commands/binhex.js';
import { buildCommand } from './commands/build.js';
import { codecCommands } from './commands/codecs.js';
import { crcCommands } from './commands/crc.js';
import { headerCommand } from './commands/header.js';
import { infoCommand, version } from './commands/info.js';
import { qpCommand } from './commands/qp.js';
import { unpackCommand } from './commands/unpack.js';
import { uudecodeCommand, uuencodeCommand } from './commands/uu.js';
import { ClosedPipe, codeOf, Failure, UsageError } from './failure.js';
import { commandHelp, generalHelp } from './help.js';
import { clearProgress } from './io/progress.js';
import { fail, printLine, warn } from './io/standard.js';

const commands: Command[] = [
  ...codecCommands,
  qpCommand,
  uuencodeCommand,
  uudecodeCommand,
  binhexCommand,
  headerCommand,
  unpackCommand,
  ...crcCommands,
  infoCommand,
  buildCommand,
];

/** What a shell reports for a program that SIGPIPE ended. */
const CLOSED_PIPE_STATUS = 141;

const find = (name: string | undefined): Command | undefined => commands.find((command) => command.name === name);

async function dispatch([first, ...rest]: string[]): Promise<void> {
  const name = first && completeOption(first, ['help', 'version']);
  if (name === '--version' || name === '-V') return printLine(`sevenbit ${version()}`);
  if (name === '--help' || name === '-h' || name === 'help') {
    const topic = find(rest[0]);
    return printLine(topic ? commandHelp(topic) : generalHelp(commands));
  }
  const command = find(name);
  if (!command) throw new UsageError(name === undefined ? 'a command is missing' : `unknown command '${name}'`);
  const args = parseArguments(command, rest);
  if (args.flag('help')) return printLine(commandHelp(command));
  return args.flag('version') ? dispatch(['--version']) : command.run(args);
}

function report(error: unknown): void {
  if (error instanceof ClosedPipe) {
    process.exitCode = CLOSED_PIPE_STATUS;
  } else if (error instanceof UsageError || codeOf(error) === 'ERR_BACKEND') {
    const command = find(process.argv[2]);
    warn((error as Error).message);
    warn(`try 'sevenbit ${command ? `${command.name} ` : ''}--help'`);
    process.exitCode = 2;
  } else if (error instanceof Failure) {
    fail(error.message);
  } else {
    throw error;
  }
}

dispatch(process.argv.slice(2)).finally(clearProgress).catch(report);
