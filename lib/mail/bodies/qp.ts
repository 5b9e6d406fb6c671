// Lenient quoted-printable keeps a broken escape as it stands. This reports each one.
import type { Bytes, Source } from '../../base/bytes.js';
import { DefectLog, type OnDefect } from '../../base/defects.js';
import { recipeOf } from '../../codecs/codec.js';
import { qp } from '../../codecs/qp.js';
import { OneShot } from '../../driver/one-shot.js';
import { latin1Text } from '../bytes.js';
import { type BodyCoder, convertWhole, unlessFaulty } from './body-coder.js';

/** The codec strips at most 1024 blanks from a soft break. */
const BROKEN_ESCAPE = /=(?![\da-f]{2}|[ \t]{0,1024}(\r?\n|$))/gi;
const OPEN_ESCAPE = /^=([\da-f]|[ \t]{0,1024}\r?)$/i;
const PIECE_LENGTH = 64 * 1024;

let soundDecoder: OneShot | undefined;

export function decodeQpBody(body: Source, onDefect?: OnDefect): Bytes {
  if (!onDefect) return qp.decode(body);
  soundDecoder ??= new OneShot(recipeOf(qp, 'decoder', { mode: 'normal' }));
  return unlessFaulty(soundDecoder, body) ?? convertWhole(new ReportingQpDecoder(onDefect), body);
}

export class ReportingQpDecoder implements BodyCoder {
  private readonly decoder = qp.createDecoder();
  private readonly log: DefectLog;
  /** The escape that the text so far ends in, and where that starts, or else where the text ends. */
  private open = '';
  private offset = 0;
  private faultEnd = 0;

  constructor(onDefect: OnDefect) {
    this.log = new DefectLog(onDefect);
  }

  update(chunk: Uint8Array): Bytes {
    for (let at = 0; at < chunk.length; at += PIECE_LENGTH) {
      const text = this.open + latin1Text(chunk.subarray(at, at + PIECE_LENGTH));
      const last = text.slice(Math.max(0, text.lastIndexOf('=')));
      this.open = OPEN_ESCAPE.test(last) ? last : '';
      this.scan(text, text.length - this.open.length);
    }
    return this.decoder.update(chunk);
  }

  final(): Bytes {
    if (/^=[\da-f]$/i.test(this.open)) this.log.addCut(this.offset + this.open.length);
    else this.scan(this.open, this.open.length);
    this.log.close();
    return this.decoder.final();
  }

  private scan(text: string, end: number): void {
    for (const { index } of text.matchAll(BROKEN_ESCAPE)) {
      if (index >= end) break;
      const offset = this.offset + index;
      if (offset > this.faultEnd) this.log.close();
      this.faultEnd = offset + 1;
      this.log.add('stray-characters', offset, this.faultEnd);
    }
    this.offset += end;
  }
}
