import { CR } from '../../base/ascii.js';
import { type Input, type Source, slice, toSource } from '../../base/bytes.js';
import { sliceOf } from '../../base/text.js';
import { base64Mime } from '../../codecs/base64.js';
import { qp } from '../../codecs/qp.js';
import { OneShot } from '../../driver/one-shot.js';
import { Sizing } from '../../driver/recipe.js';
import { BodySurvey, FINDINGS_LENGTH, Finding } from '../../fallback/mail.js';

const SLICE_LENGTH = 64 * 1024;

/** Most files that are not text show it this early, which saves reading the rest. */
const HEAD_LENGTH = 4096;

/** A soft break comes after at least 73 characters: 76, less its own `=` and two of an escape that did not fit. */
const FEWEST_BEFORE_BREAK = 73;
const SOFT_BREAK_LENGTH = 3;

function createSurvey(): (source: Source) => Float64Array {
  const oneShot = new OneShot({
    codec: 'mail',
    plan: { kind: 'bodySurvey', Fallback: BodySurvey },
    sizing: Sizing.Tight,
    maxLength: () => FINDINGS_LENGTH,
    expectedLength: () => FINDINGS_LENGTH,
  });
  const target = new Uint8Array(FINDINGS_LENGTH);
  const findings = new Float64Array(target.buffer);
  return (source) => {
    oneShot.into(source, target);
    return findings;
  };
}

let survey: ReturnType<typeof createSurvey> | undefined;

/** Quoted-printable would turn its LFs into CRLFs. */
function needsBase64(findings: Float64Array): boolean {
  return !findings[Finding.IsText] && findings[Finding.HasLineFeed] > 0;
}

/** It encodes the data only where the places of the soft breaks decide. */
function qpFits(source: Source, escapedLength: number, limit: number): boolean {
  if (escapedLength > limit) return false;
  if (escapedLength + SOFT_BREAK_LENGTH * Math.floor(escapedLength / FEWEST_BEFORE_BREAK) <= limit) return true;
  const encoder = qp.createEncoder();
  let length = 0;
  for (let at = 0; at < source.length; ) {
    const chunk = sliceOf(source, at, SLICE_LENGTH);
    length += encoder.update(chunk).length;
    at += chunk.length;
  }
  return length + encoder.final().length <= limit;
}

/**
 * The shortest transfer encoding that brings the data through any mail system. With `encodeBody`, the data comes back
 * as it was, except that the line ends of text may become CRLF.
 */
export function chooseTransferEncoding(data: Input): '7bit' | 'quoted-printable' | 'base64' {
  const source = toSource(data, 'data');
  survey ??= createSurvey();
  if (typeof source !== 'string' && source.length > HEAD_LENGTH) {
    const end = source[HEAD_LENGTH - 1] === CR ? HEAD_LENGTH - 1 : HEAD_LENGTH;
    if (needsBase64(survey(slice(source, 0, end)))) return 'base64';
  }
  const findings = survey(source);
  if (findings[Finding.Is7bit]) return '7bit';
  if (needsBase64(findings)) return 'base64';
  const limit = base64Mime.maxEncodedLength(findings[Finding.Length]);
  return qpFits(source, findings[Finding.EscapedLength], limit) ? 'quoted-printable' : 'base64';
}
