// Which parts are the body of a message and which are attachments, by RFC 8621, section 4.1.4.
import type { Part } from './types.js';

export interface SortedParts {
  textBody: Part[];
  htmlBody: Part[];
  attachments: Part[];
}

/** A multipart that is being sorted. */
interface Level {
  type: string;
  parts: readonly Part[];
  next: number;
  isInAlternative: boolean;
  /** Inside an alternative, a text part shows which of the two bodies its neighbours belong to. */
  feedsText: boolean;
  feedsHtml: boolean;
  /** The lengths of the bodies when the multipart began. */
  textStart: number;
  htmlStart: number;
}

const ALTERNATIVE = 'multipart/alternative';

const isMedia = (type: string): boolean => /^(image|audio|video)\//.test(type);

/** In multipart/related only the first part is shown. Elsewhere a later text with a name is a file. */
function isShown(part: Part, isFirst: boolean, level: Level): boolean {
  const isText = part.type === 'text/plain' || part.type === 'text/html';
  if (!(isText || isMedia(part.type)) || part.disposition === 'attachment') return false;
  return isFirst || (level.type !== 'multipart/related' && !(isText && part.filename));
}

function addShown(part: Part, level: Level, { textBody, htmlBody, attachments }: SortedParts): void {
  const [isPlain, isHtml] = [part.type === 'text/plain', part.type === 'text/html'];
  const isChoice = level.type === ALTERNATIVE;
  if (level.isInAlternative && !isChoice) {
    level.feedsText &&= !isHtml;
    level.feedsHtml &&= !isPlain;
  }
  const toText = level.feedsText && (isPlain || !isChoice);
  const toHtml = level.feedsHtml && (isHtml || !isChoice);
  if (toText) textBody.push(part);
  if (toHtml) htmlBody.push(part);
  // The RFC's own algorithm would lose a text that neither body takes.
  if (isPlain || isHtml ? !toText && !toHtml : !toText || !toHtml) attachments.push(part);
}

/** An alternative with only one kind of text gives that to both bodies. */
function shareOnlyChoice({ textStart, htmlStart }: Level, { textBody, htmlBody }: SortedParts): void {
  if (textBody.length === textStart) for (const part of htmlBody.slice(htmlStart)) textBody.push(part);
  else if (htmlBody.length === htmlStart) for (const part of textBody.slice(textStart)) htmlBody.push(part);
}

export function sortParts(message: Part): SortedParts {
  const sorted: SortedParts = { textBody: [], htmlBody: [], attachments: [] };
  const levelOf = (type: string, parts: readonly Part[], outer?: Level): Level => ({
    type,
    parts,
    next: 0,
    isInAlternative: type === ALTERNATIVE || (outer?.isInAlternative ?? false),
    feedsText: outer?.feedsText ?? true,
    feedsHtml: outer?.feedsHtml ?? true,
    textStart: sorted.textBody.length,
    htmlStart: sorted.htmlBody.length,
  });

  const levels = [levelOf('multipart/mixed', [message])];
  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    const part = level.parts[level.next++];
    if (part === undefined) {
      if (level.type === ALTERNATIVE && level.feedsText && level.feedsHtml) shareOnlyChoice(level, sorted);
      levels.pop();
    } else if (part.parts.length > 0 && part.type.startsWith('multipart/')) {
      levels.push(levelOf(part.type, part.parts, level));
    } else if (isShown(part, level.next === 1, level)) {
      addShown(part, level, sorted);
    } else {
      sorted.attachments.push(part);
    }
  }
  return sorted;
}
