// The way past a fault, in the command line's own flags and commands. As in the library, any risk is stated.
import { Status } from '../base/coder.js';
import { DATA_URL_HEAD, PEM_HEAD } from '../codecs/common.js';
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

function ownRemedy(command: string, args: Arguments, character: string, head: string): string | undefined {
  if (command === 'hex' && /^0x/i.test(head)) {
    if (args.text('prefix')?.toLowerCase() !== '0x')
      return 'this looks like hex with a prefix, which --prefix 0x reads';
    return "a prefix stands only once: remove every '0x' and all else but digits, and see that each byte has two";
  }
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
