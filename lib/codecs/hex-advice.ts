// The way past a fault in hex. Lenient mode is a poor one: the zero of each `0x`, and every address of a dump, are digits.
import { Status } from '../base/coder.js';
import { Mode } from '../base/plans.js';
import { modeRemedy } from './common.js';

/** The shapes that hex is pasted in. */
export enum HexShape {
  /** It starts with `0x`. It may be a list too: the decoder stops before that shows. */
  Prefixed,
  /** `0x63, 0x61`, perhaps in brackets. */
  List,
  /** Lines with an address, bytes and perhaps text. */
  Dump,
}

/** What a bad character and the start of the text point to. It looks at nothing after that character. */
export function hexShapeOf(character: string, head: string, prefix = ''): HexShape | undefined {
  if (/^0x/i.test(head) && /x/i.test(character) && prefix.toLowerCase() !== '0x') return HexShape.Prefixed;
  if (/[[{]/.test(character) || (/^0x/i.test(head) && /[x,]/i.test(character))) return HexShape.List;
  // A dash is more likely a UUID's.
  return character === '|' || (/^(0x)?0000/i.test(head) && /[!-,.-~]/.test(character)) ? HexShape.Dump : undefined;
}

export const DUMP_REMEDY =
  "if this is a dump, keep only its columns of bytes, without addresses and text, and write out the lines that a '*' stands for";

/** The separator refuses a byte of one digit, and a colon stays, so that an address is refused too. */
const LIST_CALL = "hex.decode(text.replace(/0x|[^\\w:]/gi, ' '), { separator: ' ' })";

export function hexRemedy(status: Status, byte: number, head: string, mode: Mode, prefix: string): string | undefined {
  const start = head.slice(0, 2);
  const prefixed = `this looks like hex with a prefix, which prefix: '${start}' reads`;
  if (status === Status.NoOpening) {
    return /0x/i.test(start) && prefix.toLowerCase() !== '0x' ? prefixed : modeRemedy(mode, true);
  }
  if (status === Status.BadSeparator && mode === Mode.Normal) {
    return 'each byte takes two digits: see whether a leading 0 is missing';
  }
  switch (status === Status.BadCharacter && hexShapeOf(String.fromCharCode(byte), head, prefix)) {
    case HexShape.Prefixed:
      return `${prefixed}; if each byte has one, use ${LIST_CALL}`;
    case HexShape.List:
      return `if this is a list such as 0x63, 0x61, remove every '0x', as ${LIST_CALL} does`;
    case HexShape.Dump:
      return DUMP_REMEDY;
    default:
      return undefined;
  }
}

export function separatorRemedy(character: string): string | undefined {
  if (!':-.,_'.includes(character)) return undefined;
  return `separator: '${character}' skips it, but gives wrong bytes if this is a dump with addresses`;
}
