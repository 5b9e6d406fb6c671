// Quoted-printable that decodes to the same bytes as nodemailer's. That leaves every CR and LF as it is, and it is
// for the transport to make them CRLF or not.
import { CR, LF } from '../../base/ascii.js';
import { NOTHING } from '../../base/bytes.js';
import { qp } from '../../codecs/qp.js';

type Text = string | Buffer;

const WITH_LF = { newline: '\n' } as const;

function endsLinesWithCrlfOnly(text: string): boolean {
  let cr = -1;
  let lf = -1;
  do {
    cr = text.indexOf('\r', lf + 1);
    lf = text.indexOf('\n', lf + 1);
  } while (cr >= 0 && lf === cr + 1);
  return cr < 0 && lf < 0;
}

function encodeLineByLine(bytes: Buffer): Buffer {
  const encoded = bytes.toString('latin1').replace(/[^\r\n]+/g, (line) => qp.encode(Buffer.from(line, 'latin1')));
  return Buffer.from(encoded, 'latin1');
}

function encodeKeepingLineEnds(text: Text): Buffer {
  if (!text.includes('\r')) return text.includes('\n') ? qp.encodeToBytes(text, WITH_LF) : qp.encodeToBytes(text);
  if (endsLinesWithCrlfOnly(typeof text === 'string' ? text : text.toString('latin1'))) return qp.encodeToBytes(text);
  return encodeLineByLine(Buffer.from(text));
}

/** Each dash that starts a line becomes an escape on a line of its own, so that no line grows too long. */
function escapeLeadingDashes(lines: Buffer): Buffer {
  const escaped = lines.toString('latin1').replace(/^-+/gm, (dashes) => '=2D=\r\n'.repeat(dashes.length));
  return Buffer.from(escaped, 'latin1');
}

/** Encodes a text that comes in chunks. No line of the result starts with one of the `delimiters`. */
export class QpTextEncoder {
  /** The bytes of the last line of output, which the next chunk may continue. A result could be detached meanwhile. */
  private held: Uint8Array = NOTHING;

  constructor(private readonly delimiters: readonly string[]) {}

  update(chunk: Text): Buffer {
    const encoded = encodeKeepingLineEnds(
      this.held.length > 0 ? Buffer.concat([this.held, Buffer.from(chunk)]) : chunk,
    );
    let end = encoded.length;
    while (end > 0 && encoded[end - 1] !== LF && encoded[end - 1] !== CR) end--;
    this.held = new Uint8Array(qp.decode(encoded.subarray(end)));
    return this.guard(encoded.subarray(0, end));
  }

  final(): Buffer {
    return this.guard(qp.encodeToBytes(this.held));
  }

  /** A soft break can bring any text to the start of a line, and with `baseBoundary` the boundary is no secret. */
  private guard(lines: Buffer): Buffer {
    return this.delimiters.some((delimiter) => lines.includes(delimiter)) ? escapeLeadingDashes(lines) : lines;
  }
}
