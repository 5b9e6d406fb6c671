// The example's job on each library, and a check that all of them decode the same.
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { simpleParser } from 'mailparser';
import PostalMime from 'postal-mime';
import { decodeMessage, summarize } from '../message.js';

export { default as sevenbit } from '../worker.js';

function asDecoded({ subject, text, html }, from, files) {
  const bodies = [
    { type: 'text/plain', filename: undefined, content: text },
    { type: 'text/html', filename: undefined, content: html },
  ];
  return { subject, from, parts: [...bodies, ...files] };
}

async function byMailparser(bytes) {
  // These turn off the work on HTML, which the others do not do.
  const options = { skipHtmlToText: true, skipTextToHtml: true, skipImageLinks: true, skipTextLinks: true };
  const mail = await simpleParser(bytes, options);
  const files = mail.attachments.map(({ contentType: type, filename, content }) => ({ type, filename, content }));
  return asDecoded(mail, mail.from.text, files);
}

async function byPostalMime(bytes) {
  const mail = await PostalMime.parse(bytes);
  const files = mail.attachments.map(({ mimeType: type, filename, content }) => ({
    type,
    filename,
    content: Buffer.from(content),
  }));
  return asDecoded(mail, mail.from.address, files);
}

export const mailparser = async ({ file }) => summarize(await byMailparser(readFileSync(file)));
export const postalMime = async ({ file }) => summarize(await byPostalMime(readFileSync(file)));

/** The peers write line ends as LF, and postal-mime adds one at the end. */
function comparable({ subject, from, parts }) {
  const tidy = (content) => (typeof content === 'string' ? content.replaceAll('\r\n', '\n').trimEnd() : content);
  return [subject, from, parts.map(({ type, filename, content }) => [type, filename, tidy(content)])];
}

export async function check({ file }) {
  const bytes = readFileSync(file);
  const ours = comparable(decodeMessage(bytes));
  for (const peer of [byMailparser, byPostalMime]) {
    if (!isDeepStrictEqual(comparable(await peer(bytes)), ours)) throw new Error(`${peer.name} gives another result`);
  }
}
