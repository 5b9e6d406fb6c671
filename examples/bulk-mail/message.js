import { Splitter } from '@zone-eu/mailsplit';

/** Splits a message into its subject, still encoded, and the parts that have a body. */
function split(message) {
  return new Promise((resolve, reject) => {
    const parts = [];
    let subject = '';
    new Splitter()
      .on('data', (item) => {
        if (item.type === 'body') parts.at(-1).chunks.push(item.value);
        if (item.type !== 'node') return;
        if (item.root) subject = item.headers.getFirst('subject');
        if (!item.multipart) parts.push({ node: item, chunks: [] });
      })
      .on('error', reject)
      .on('end', () => resolve({ subject, parts }))
      .end(message);
  });
}

/** Decodes a message with `decodeHeader`, `decodeBody` and `decodeText`, which `sevenbit/mail` exports. */
export async function decodeMessage(message, { decodeHeader, decodeBody, decodeText }) {
  const { subject, parts } = await split(message);
  return {
    subject: decodeHeader(subject),
    parts: parts.map(({ node, chunks }) => {
      const type = node.contentType || 'text/plain';
      const data = decodeBody(chunks.length === 1 ? chunks[0] : Buffer.concat(chunks), node.encoding);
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
