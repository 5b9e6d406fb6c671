import { parseArgs } from 'node:util';
import { codeOf, UsageError } from './failure.js';

export interface Option {
  short?: string;
  /** What the help calls the option's value. An option without one is a flag. */
  value?: string;
  help: string;
}

export interface Arguments {
  operands: string[];
  flag(name: string): boolean;
  text(name: string): string | undefined;
}

export interface Command {
  name: string;
  /** What follows the options in the usage line. */
  operands: string;
  mostOperands: number;
  summary: string;
  options: Record<string, Option>;
  examples: string[];
  run(args: Arguments): Promise<void>;
}

export function optionsOf(command: Command): [string, Option][] {
  return Object.entries<Option>({
    ...command.options,
    help: { short: 'h', help: 'show this help' },
    version: { help: 'show the version' },
  });
}

/** Completes a long option that is cut short, such as `--dec`, if it begins only one of `names`. */
export function completeOption(argument: string, names: string[]): string {
  const [, start, value] = /^--([^=]+)(.*)$/s.exec(argument) ?? [];
  if (start === undefined || names.includes(start)) return argument;
  const matches = names.filter((name) => name.startsWith(start)).map((name) => `--${name}`);
  if (matches.length > 1) throw new UsageError(`option '--${start}' is ambiguous: it begins ${matches.join(', ')}`);
  return matches.length === 1 ? matches[0] + value : argument;
}

export function parseArguments(command: Command, given: string[]): Arguments {
  const options = Object.fromEntries(
    optionsOf(command).map(([name, { short, value }]) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
    ]),
  );
  // `parseArgs` takes no value that starts with a dash from the next argument, so up to `--` these are all options.
  const end = given.includes('--') ? given.indexOf('--') : given.length;
  const args = given.map((argument, i) => (i < end ? completeOption(argument, Object.keys(options)) : argument));
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    if (positionals.length > command.mostOperands) {
      throw new UsageError(`extra operand '${positionals[command.mostOperands]}'`);
    }
    return {
      operands: positionals,
      flag: (name) => values[name] === true,
      text: (name) => values[name] as string | undefined,
    };
  } catch (error) {
    if (!codeOf(error)?.startsWith('ERR_PARSE_ARGS')) throw error;
    throw new UsageError((error as Error).message.split(/\.\s/)[0]);
  }
}

/** Runs a call to the library whose arguments come from the command line, so that a refusal is bad usage. */
export function withUserOptions<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!/^ERR_(INVALID_OPTION|OUT_OF_RANGE|INVALID_ARG_VALUE)$/.test(codeOf(error) ?? '')) throw error;
    throw new UsageError((error as Error).message);
  }
}

/** Refuses options that would do nothing. */
export function refuseOptions(args: Arguments, names: string[], when: string): void {
  const given = names.find((name) => args.flag(name) || args.text(name) !== undefined);
  if (given) throw new UsageError(`--${given} has no meaning ${when}`);
}

/** The files to read: standard input if there are none. */
export function inputsOf({ operands }: Arguments): string[] {
  return operands.length > 0 ? operands : ['-'];
}
