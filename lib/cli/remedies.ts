// The way past a fault, in the command line's own flags and commands. As in the library, any risk is stated.
import { Status } from '../base/coder.js';
import { DATA_URL_HEAD, JWT_HEAD, PEM_HEAD } from '../codecs/common.js';
import { DUMP_REMEDY, HexShape, hexShapeOf } from '../codecs/hex-advice.js';
import type { Recipe } from '../driver/recipe.js';
import type { Arguments } from './command.js';

/** For each command, characters that it refuses and the command that has them as digits. */
const SIBLINGS: Record<string, [characters: RegExp, command: string]> = {
  base64: [/[-_]/, 'base64url'],
  base64url: [/[+/]/, 'base64'],
  base32: [/[0189]/, 'base32hex'],
  base32hex: [/[w-z]/i, 'base32'],
};

function envelopeRemedy(head: string): string | undefined {
  if (DATA_URL_HEAD.test(head)) {
    return "this looks like a data: URL; if ';base64' stands before its comma, give what follows to 'sevenbit base64 -d'";
  }
  if (!PEM_HEAD.test(head)) return undefined;
  return "this looks like PEM; give only the lines between BEGIN and END to 'sevenbit base64 -d'";
}

/** It leaves the `0x` of a byte that has one digit, which is then refused. */
const LIST_FILTER = String.raw`sed -E 's/0[xX]([[:xdigit:]]{2})|[][,;{}]/\1/g'`;

function hexRemedy(args: Arguments, character: string, head: string): string | undefined {
  const list = `see that each byte has two digits, and pipe the text through: ${LIST_FILTER}`;
  switch (hexShapeOf(character, head, args.text('prefix'))) {
    case HexShape.Prefixed:
      return `this looks like hex with a prefix, which --prefix 0x reads; if each byte has one, ${list}`;
    case HexShape.List:
      return `a prefix stands only once; if this is a list such as 0x63, 0x61, ${list}`;
    case HexShape.Dump:
      return DUMP_REMEDY;
    default:
      return undefined;
  }
}

/** `-i` would read the `3D` of `%3D` and the `n` of `\n` as digits. */
const ESCAPES: Record<string, [what: string, filter: string]> = {
  '%': ['has URL escapes such as %3D', `node -p "decodeURIComponent(fs.readFileSync(0))"`],
  '"': ['is a JSON string', `node -p "JSON.parse(fs.readFileSync(0))"`],
  '\\': [String.raw`has JSON escapes such as \n`, String.raw`sed 's/\\[nr]//g; s/\\u003[dD]/=/g; s|\\/|/|g'`],
};

function ownRemedy(command: string, args: Arguments, character: string, head: string): string | undefined {
  if (command === 'hex') return hexRemedy(args, character, head);
  if (command.startsWith('base64') && character === '.' && JWT_HEAD.test(head)) {
    return 'if the text is a JWT, get its claims by piping it through: cut -d. -f2 | sevenbit base64url -d';
  }
  const [what, filter] = (/^base(32|64)/.test(command) && ESCAPES[character]) || [];
  if (filter) return `if the text ${what}, pipe it through: ${filter}`;
  if (command === 'base85' && !args.flag('adobe') && (args.text('alphabet') ?? 'ascii85') === 'ascii85') {
    if (character === '~') return "--adobe reads Adobe's frame, '<~' to '~>'";
    if (/[v-}]/.test(character)) return '--alphabet rfc1924 or z85 may be meant, but the wrong one gives wrong bytes';
  }
  const [characters, sibling] = SIBLINGS[command] ?? [];
  if (!characters?.test(character)) return undefined;
  return `'sevenbit ${sibling} -d' accepts it, but may give wrong bytes if the text holds other words`;
}

export function remedyOf(command: string, args: Arguments): NonNullable<Recipe['remedy']> {
  return (status, byte, head) => {
    const envelope = envelopeRemedy(head);
    if (envelope || status !== Status.BadCharacter) return envelope;
    const skipping = args.flag('ignore-garbage') ? undefined : '-i skips it, but may give wrong bytes';
    return ownRemedy(command, args, String.fromCharCode(byte), head) ?? skipping;
  };
}

/** The command's decoder refuses nothing but a broken escape. */
export const qpRemedy = (): string => '-i reads past it, but gives wrong bytes if an escape was damaged';
