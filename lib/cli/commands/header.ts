import { type Command, refuseOptions, withUserOptions } from '../command.js';
import { Failure } from '../failure.js';
import { printLine } from '../io/standard.js';
import { LONGEST_LINE, type Text, withText } from '../io/text.js';
import { hasRawBytes, nameToBytes, printable } from '../names.js';

/** The headers of a text, each with the lines that continue it. */
async function* foldedHeaders(text: Text): AsyncGenerator<string> {
  let header: string | undefined;
  for await (const [line, number] of text.lines()) {
    if (header && /^[ \t]/.test(line)) {
      header += `\r\n${line}`;
      if (header.length > LONGEST_LINE) throw new Failure(`${text.name}:${number}:1: the header is longer than 1 MiB`);
    } else {
      if (header !== undefined) yield header;
      header = line;
    }
  }
  if (header !== undefined) yield header;
}

export const headerCommand: Command = {
  name: 'header',
  operands: '[TEXT...]',
  mostOperands: Number.POSITIVE_INFINITY,
  summary: 'Encode or decode mail header words (RFC 2047), in TEXT or on standard input',
  options: {
    decode: { short: 'd', help: 'decode and unfold' },
    'fallback-charset': { value: 'NAME', help: 'with --decode, the charset of raw bytes and of unknown labels' },
    name: { value: 'NAME', help: "write 'NAME: ' first, and leave room for it" },
    charset: { value: 'NAME', help: 'the charset of the words (default utf-8)' },
    encoding: { value: 'B|Q', help: 'the encoding of the words (default: the shorter)' },
    phrase: { help: "encode a display name, as before an address in 'From'" },
  },
  examples: [
    "sevenbit header --name Subject 'Grüße aus Köln'",
    "sevenbit header -d '=?utf-8?Q?Gr=C3=BC=C3=9Fe?='",
    'sevenbit header -d < headers.txt',
  ],
  async run(args) {
    // Only this command needs the charset tables.
    const { decodeHeader, encodeHeader } = await import('../../mail/index.js');
    const given = args.operands.join(' ');
    const readsInput = args.operands.length === 0 || given === '-';

    if (args.flag('decode')) {
      refuseOptions(args, ['name', 'charset', 'encoding', 'phrase'], 'with --decode');
      const options = { fallbackCharset: args.text('fallback-charset') };
      withUserOptions(() => decodeHeader('', options));
      const print = (header: string): void => {
        const value = hasRawBytes(header) ? nameToBytes(header) : header;
        printLine(decodeHeader(value, options).split('\t').map(printable).join('\t'));
      };
      if (!readsInput) return print(given);
      return withText('-', async (text) => {
        for await (const header of foldedHeaders(text)) print(header);
      });
    }

    refuseOptions(args, ['fallback-charset'], 'without --decode');
    const name = args.text('name');
    const encoding = args.text('encoding')?.replace(/^[bq]$/, (letter) => letter.toUpperCase()) as
      | 'B'
      | 'Q'
      | undefined;
    const options = { name, encoding, charset: args.text('charset'), phrase: args.flag('phrase') };
    withUserOptions(() => encodeHeader('', options));
    const print = (value: string, place: string): void => {
      let encoded: string;
      try {
        encoded = encodeHeader(value, options);
      } catch (error) {
        throw new Failure(`${place}: ${(error as Error).message}`);
      }
      printLine(`${name === undefined ? '' : `${name}: `}${encoded.replaceAll('\r\n', '\n')}`);
    };
    if (!readsInput) return print(given, 'TEXT');
    return withText('-', async (text) => {
      for await (const [line, number] of text.lines()) {
        const place = `${text.name}:${number}`;
        if (hasRawBytes(line)) throw new Failure(`${place}: the text is not UTF-8; convert it first`);
        print(line, place);
      }
    });
  },
};
