import { split } from './split.js';

/** Decodes a message with `decodeHeader`, `decodeBody` and `decodeText`, which `sevenbit/mail` exports. */
export function decodeMessage(message, { decodeHeader, decodeBody, decodeText }) {
  const { subject, parts } = split(message);
  return {
    subject: decodeHeader(subject),
    parts: parts.map(({ node, body }) => {
      const type = node.contentType || 'text/plain';
      const data = decodeBody(body, node.encoding);
      return { type, data, text: type.startsWith('text/') ? decodeText(data, node.charset || 'utf-8') : undefined };
    }),
  };
}

/** What goes back to the main thread. A real job would index or store the parts here, on the worker. */
export function summarize({ subject, parts }) {
  return {
    subject,
    parts: parts.map(({ type, data, text }) => ({ type, bytes: data.length, characters: text?.length })),
  };
}
