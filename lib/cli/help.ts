import { type Command, optionsOf } from './command.js';

function table(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}

function examplesOf(lines: string[]): string {
  return `Examples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}

export function generalHelp(commands: Command[]): string {
  return [
    'Usage: sevenbit COMMAND [OPTION...] [FILE...]',
    `Commands:\n${table(commands.map(({ name, summary }) => [name, summary]))}`,
    examplesOf([
      'sevenbit base64 photo.jpg > photo.b64',
      'sevenbit base64 -d photo.b64 > photo.jpg',
      'sevenbit uudecode -C attachments message.txt',
      'sevenbit unpack -C attachments archive.mbox',
      'sevenbit crc32 photos > photos.sfv',
      'sevenbit crc32 --check photos.sfv',
    ]),
    'With no FILE, or when FILE is -, a command reads standard input.\n' +
      'The exit status is 1 for bad data or a file error, and 2 for bad usage.\n' +
      "'sevenbit COMMAND --help' lists a command's options; 'sevenbit --version' shows the version.",
  ].join('\n\n');
}

export function commandHelp(command: Command): string {
  const rows = optionsOf(command).map(([name, { short, value, help }]): [string, string] => [
    `${short ? `-${short},` : '   '} --${name}${value ? ` ${value}` : ''}`,
    help,
  ]);
  return [
    `Usage: sevenbit ${command.name} [OPTION...] ${command.operands}`.trimEnd(),
    command.summary,
    `Options:\n${table(rows)}`,
    examplesOf(command.examples),
  ].join('\n\n');
}
