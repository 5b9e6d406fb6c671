// Which parts of a message `unpack` writes out, and under what names.
import type { Message, Part } from '../mail/messages/types.js';
import { warn } from './io/standard.js';
import { lastSegment, safeName } from './io/targets.js';

/** Most file systems take 255 bytes. The rest is room for the number that tells two files of one name apart. */
const LONGEST_NAME = 240;

const EXTENSIONS = new Map([
  ['text/plain', 'txt'],
  ['text/calendar', 'ics'],
  ['text/rfc822-headers', 'txt'],
  ['message/delivery-status', 'txt'],
  ['message/rfc822', 'eml'],
  ['message/global', 'eml'],
]);

/** The attachments, and the pictures and named files that a mail reader would show in the body. */
export function filesOf({ attachments, textBody, htmlBody }: Message): Set<Part> {
  const isFile = (part: Part): boolean => part.filename !== undefined || !part.type.startsWith('text/');
  return new Set([...attachments, ...textBody.filter(isFile), ...htmlBody.filter(isFile)]);
}

/** A short subtype, such as `png` or `pdf`, is mostly the extension too. */
function nameForType(type: string): string {
  return `attachment.${EXTENSIONS.get(type) ?? /\/([a-z\d]{2,4})$/.exec(type)?.[1] ?? 'bin'}`;
}

function splitExtension(name: string): [stem: string, extension: string] {
  const extension = /(?<=.)(\.tar)?\.\w{1,10}$/.exec(name)?.[0] ?? '';
  return [name.slice(0, name.length - extension.length), extension];
}

/** Its way through UTF-8 also makes of half a surrogate pair what the file system would get. */
function shorten(name: string): string {
  const [stem, extension] = splitExtension(name);
  const room = Buffer.alloc(LONGEST_NAME - extension.length);
  return room.toString('utf8', 0, room.write(stem)) + extension;
}

/** Gives each file a name that is safe, and that no other file of this run has. */
export class FileNames {
  /** How many have asked for each name. Some file systems do not tell cases or Unicode's forms apart. */
  private readonly counts = new Map<string, number>();

  nameFor({ filename = '', type }: Part): string {
    const safe = safeName(shorten(lastSegment(filename) ?? nameForType(type)));
    const name = this.unique(safe);
    if (filename !== '' && name !== filename) warn(`'${filename}' is written as '${name}'`);
    return name;
  }

  private unique(wanted: string): string {
    const keyOf = (name: string): string => name.normalize().toLowerCase();
    const [stem, extension] = splitExtension(wanted);
    let count = this.counts.get(keyOf(wanted)) ?? 1;
    let name = wanted;
    while (this.counts.has(keyOf(name))) name = `${stem}-${++count}${extension}`;
    this.counts.set(keyOf(name), 1).set(keyOf(wanted), count);
    return name;
  }
}
