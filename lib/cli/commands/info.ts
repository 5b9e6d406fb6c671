import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { backend } from '../../engine/index.js';
import type { Command } from '../command.js';
import { printLine } from '../io/standard.js';
import { printable, printableJson } from '../names.js';

/** The command line runs from dist/cjs/cli.js. */
export const packageFolder = (): string => join(__dirname, '../..');

export function version(): string {
  return JSON.parse(readFileSync(join(packageFolder(), 'package.json'), 'utf8')).version;
}

export const infoCommand: Command = {
  name: 'info',
  operands: '',
  mostOperands: 0,
  summary: 'Show the version and the back end in use',
  options: { json: { help: 'write JSON' } },
  examples: ['sevenbit info', 'SEVENBIT_BACKEND=scalar sevenbit info --json'],
  async run(args) {
    const { name, native, reason } = backend();
    const platform = `${process.platform}-${process.arch}`;
    const facts = { version: version(), backend: name, native, reason, node: process.versions.node, platform };
    if (args.flag('json')) return printLine(printableJson(facts));
    for (const [key, value] of Object.entries(facts)) {
      if (value !== undefined) printLine(printable(`${key}: ${value}`));
    }
  },
};
