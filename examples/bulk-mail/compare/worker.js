// The example's job on each set of libraries, and a digest of all that the job decodes.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import libbase64 from 'libbase64';
import libmime from 'libmime';
import charsets from 'libmime/lib/charset.js';
import libqp from 'libqp';
import * as mail from 'sevenbit/mail';
import { decodeMessage, summarize } from '../message.js';

export { default as sevenbit } from '../worker.js';

const peerLibraries = {
  decodeHeader: (value) => libmime.decodeWords(value),
  decodeText: (bytes, charset) => charsets.decode(bytes, charset),
  decodeBody(bytes, encoding) {
    if (encoding === 'base64') return libbase64.decode(bytes.toString('latin1'));
    return encoding === 'quoted-printable' ? libqp.decode(bytes) : bytes;
  },
};

export function peers(path) {
  return summarize(decodeMessage(readFileSync(path), peerLibraries));
}

function digest(path, libraries) {
  const { subject, parts } = decodeMessage(readFileSync(path), libraries);
  const hash = createHash('sha256').update(subject);
  for (const { data, text = '' } of parts) hash.update(`${data.length}:`).update(data).update(text);
  return hash.digest('hex');
}

export function check(path) {
  if (digest(path, mail) !== digest(path, peerLibraries)) throw new Error('the outputs differ');
}
