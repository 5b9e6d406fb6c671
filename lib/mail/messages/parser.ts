import { isBlank } from '../../base/ascii.js';
import type { Defect, DefectKind } from '../../base/defects.js';
import { decodeParameters } from '../parameters/decode-parameters.js';
import { Boundaries, type Delimiter } from './boundaries.js';
import type { Budget } from './budget.js';
import type { Field, Fields } from './fields.js';
import { HeaderBlock } from './header-block.js';
import { decoderOf, type Extent, MimeMessage, MimePart, type Origin } from './part.js';
import { beforeLineEnd, view } from './search.js';

/** A part whose end has not been reached. */
interface OpenPart {
  part: MimePart;
  extent: Extent;
  /** That of a multipart, until its closing delimiter. */
  boundary: string | undefined;
}

/** A `message/rfc822` part whose body must be decoded before its message can be read. */
export interface EncodedMessage {
  part: MimePart;
  extent: Extent;
  depth: number;
}

const holdsMessage = ({ type }: MimePart): boolean => type === 'message/rfc822' || type === 'message/global';

/** With one byte to a character, and without blanks at its end, which a line of it may have or lack. */
function boundaryOf({ type, parameters }: MimePart, fields: Fields): string | undefined {
  let boundary: string | undefined = parameters.boundary;
  if (!type.startsWith('multipart/') || boundary === undefined) return undefined;
  if (/[^\0-\x7f]/.test(boundary)) {
    boundary = decodeParameters(fields.latin1Of(fields.find('content-type') as Field)).boundary ?? boundary;
  }
  let end = boundary.length;
  while (isBlank(boundary.charCodeAt(end - 1))) end--;
  return boundary.slice(0, end);
}

/** Finds the parts of a message in one pass over its bytes, and without recursion. */
export class MessageParser {
  /** They wait for the end, so that the callback only meets parts that are whole. */
  readonly defects: [Defect, MimePart][] = [];
  readonly encodedMessages: EncodedMessage[] = [];
  /** From the message down to the part that is being read. */
  private readonly open: OpenPart[] = [];
  private readonly boundaries: Boundaries;

  /** `depth` is that of the message, which may lie inside others. */
  constructor(
    private readonly origin: Origin,
    private readonly budget: Budget,
    private readonly depth: number,
  ) {
    this.boundaries = new Boundaries(origin.bytes);
  }

  parse(): MimeMessage {
    const { open, boundaries } = this;
    const { bytes } = this.origin;
    const bodyStart = this.begin(0);
    const message = open[0].part as MimeMessage;
    for (let delimiter = boundaries.next(bodyStart); delimiter; ) {
      const multipart = open[delimiter.level];
      // The line end before a boundary belongs to it (RFC 2046, section 5.1.1).
      this.endPartsFrom(delimiter.level + 1, beforeLineEnd(bytes, 0, delimiter.start), 'missing-boundary');
      delimiter = delimiter.closes
        ? this.passEpilogue(multipart, delimiter)
        : boundaries.next(this.begin(delimiter.end));
    }
    this.endPartsFrom(0, bytes.length, 'truncated');
    return message;
  }

  /** Reads the headers of the next part, and those of any message that it holds. Gives the start of the last body. */
  private begin(start: number): number {
    const { open, origin, budget, boundaries } = this;
    for (let at = start; ; ) {
      const parent = open.at(-1)?.part;
      const depth = this.depth + open.length;
      budget.addPart(depth, at);
      const isMessage = !parent || holdsMessage(parent);
      const block = new HeaderBlock(origin.bytes, at, boundaries, budget);
      if (isMessage) block.skipLeadIn();
      block.read();
      at = block.at;

      const extent = { start: at, end: at };
      const defaultType = parent?.type === 'multipart/digest' ? 'message/rfc822' : 'text/plain';
      const part = new (isMessage ? MimeMessage : MimePart)(origin, block.fields, extent, defaultType);
      const boundary = boundaryOf(part, block.fields);
      if (boundary !== undefined) boundaries.open(boundary, open.length);
      parent?.parts.push(part);
      open.push({ part, extent, boundary });
      for (const defect of block.defects) this.report(defect, part);

      if (!holdsMessage(part)) return at;
      if (decoderOf(block.fields)) {
        this.encodedMessages.push({ part, extent, depth: depth + 1 });
        return at;
      }
    }
  }

  /** Ends the open parts from `level` down. A multipart among them that was never closed is the defect `unclosed`. */
  private endPartsFrom(level: number, end: number, unclosed: DefectKind): void {
    while (this.open.length > level) {
      const { part, extent, boundary } = this.open.pop() as OpenPart;
      extent.end = Math.max(extent.start, end);
      if (boundary !== undefined) this.boundaries.close(boundary);
      if (part.parts.length === 0 && part.type.startsWith('multipart/')) {
        this.report({ kind: 'missing-boundary', offset: extent.start, length: 0 }, part);
      } else if (boundary !== undefined) {
        this.report({ kind: unclosed, offset: end, length: 0 }, part);
      }
    }
  }

  /** Closes a multipart, and gives the next delimiter. What lies between is ignored, but must hold no parts. */
  private passEpilogue(multipart: OpenPart, { end: start }: Delimiter): Delimiter | undefined {
    const { bytes, onDefect } = this.origin;
    const boundary = multipart.boundary as string;
    multipart.boundary = undefined;
    this.boundaries.close(boundary);
    const next = this.boundaries.next(start);
    const end = next?.start ?? bytes.length;
    if (onDefect && end - start > boundary.length) {
      const inEpilogue = new Boundaries(view(bytes, start, end));
      inEpilogue.open(boundary, 0);
      let stray = inEpilogue.next(0);
      while (stray?.closes) stray = inEpilogue.next(stray.end);
      if (stray) this.report({ kind: 'skipped-text', offset: start, length: end - start }, multipart.part);
    }
    return next;
  }

  /** One cut ends all the multiparts around it, and is still one defect. */
  private report(defect: Defect, part: MimePart): void {
    const last = this.defects.at(-1)?.[0];
    if (last?.kind !== defect.kind || last.offset !== defect.offset) this.defects.push([defect, part]);
  }
}
