// The commands that work like coreutils' base64, base32 and basenc.
import { Meaning, type Plan } from '../../base/plans.js';
import { base32 } from '../../codecs/base32.js';
import { base64, base64url } from '../../codecs/base64.js';
import { type Base85Options, base85 } from '../../codecs/base85.js';
import { type Codec, recipeOf } from '../../codecs/codec.js';
import type { LineOptions } from '../../codecs/common.js';
import { hex } from '../../codecs/hex.js';
import type { Recipe } from '../../driver/recipe.js';
import { type Arguments, type Command, inputsOf, type Option, withUserOptions } from '../command.js';
import { UsageError } from '../failure.js';
import { withInput } from '../io/input.js';
import { withText } from '../io/text.js';
import { Pump } from '../pump.js';
import { remedyOf } from '../remedies.js';

export const codecOptions: Record<string, Option> = {
  decode: { short: 'd', help: 'decode' },
  'ignore-garbage': { short: 'i', help: 'when decoding, skip characters that are not in the alphabet' },
  wrap: { short: 'w', value: 'COLS', help: 'wrap lines at COLS characters (default 76); 0 does not wrap' },
};

export function widthOf(args: Arguments): number {
  const width = args.text('wrap') ?? '76';
  if (!/^\d+$/.test(width)) throw new UsageError(`invalid wrap size '${width}'`);
  return Math.min(Number(width), Number.MAX_SAFE_INTEGER);
}

/** Skips foreign characters but, unlike lenient mode, still refuses text that is cut short or wrongly padded. */
function ignoringGarbage(recipe: Recipe): Recipe {
  const plan = { ...recipe.plan } as Plan & { values: Uint8Array };
  plan.values = plan.values.map((value) => (value === Meaning.Invalid ? Meaning.Skip : value));
  return { ...recipe, plan };
}

function codecCommand(
  name: string,
  summary: string,
  choose: (args: Arguments) => Codec<LineOptions>,
  options?: Record<string, Option>,
): Command {
  return {
    name,
    operands: '[FILE]',
    mostOperands: 1,
    summary,
    options: { ...codecOptions, ...options },
    examples: [
      `sevenbit ${name} photo.jpg > photo.txt`,
      `sevenbit ${name} -d photo.txt > photo.jpg`,
      `printf hello | sevenbit ${name} -w0`,
    ],
    run(args) {
      const [path] = inputsOf(args);
      const lineLength = widthOf(args);
      const codec = withUserOptions(() => choose(args));
      if (!args.flag('decode')) {
        const encoder = recipeOf(codec, 'encoder', { lineLength, finalNewline: lineLength > 0 });
        return withInput(path, (input) => new Pump(encoder).run(input.chunks()));
      }
      // The reader of the text has already taken the mark.
      const decoder = { ...recipeOf(codec, 'decoder'), skipsByteOrderMark: false, remedy: remedyOf(name, args) };
      const pump = new Pump(args.flag('ignore-garbage') ? ignoringGarbage(decoder) : decoder);
      return withText(path, (text) => pump.run(text.chunks()));
    },
  };
}

export const codecCommands: Command[] = [
  codecCommand('base64', 'Encode or decode base64', () => base64),
  codecCommand(
    'base64url',
    'Encode or decode URL-safe base64',
    (args) => base64url.with({ padding: !args.flag('no-padding') }),
    { 'no-padding': { help: "write no '=', as in tokens" } },
  ),
  codecCommand('base32', 'Encode or decode base32', () => base32),
  codecCommand('base32hex', 'Encode or decode base32 in the extended hex alphabet', () =>
    base32.with({ alphabet: 'hex' }),
  ),
  codecCommand(
    'hex',
    'Encode or decode hexadecimal',
    (args) => hex.with({ case: args.flag('lower') ? 'lower' : 'upper', prefix: args.text('prefix') }),
    {
      lower: { short: 'l', help: 'write lower case; the default is upper case, as in basenc' },
      prefix: { value: 'TEXT', help: 'write TEXT, such as 0x, at the start; when decoding, skip it there' },
    },
  ),
  codecCommand(
    'base85',
    'Encode or decode Ascii85, Z85 or the base85 of RFC 1924',
    (args) => base85.with({ alphabet: args.text('alphabet') as Base85Options['alphabet'], adobe: args.flag('adobe') }),
    {
      alphabet: { value: 'NAME', help: 'ascii85 (default), z85 or rfc1924' },
      adobe: { help: 'frame Ascii85 with <~ and ~>' },
    },
  ),
];
