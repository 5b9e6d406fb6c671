import { readMessage } from 'sevenbit/mail';

/** The parts that hold data, also those of forwarded messages. */
const leavesOf = (part) => (part.parts.length > 0 ? part.parts.flatMap(leavesOf) : [part]);

/** Decodes the subject, the sender and every part: text to a string, and all else to bytes. */
export function decodeMessage(bytes) {
  const defects = new Set();
  const message = readMessage(bytes, { onDefect: ({ kind }) => defects.add(kind) });
  const parts = leavesOf(message).map((part) => ({
    type: part.type,
    filename: part.filename,
    content: part.type.startsWith('text/') ? part.text() : part.data(),
  }));
  return { subject: message.header('subject'), from: message.header('from'), parts, defects: [...defects] };
}

/** What goes back to the main thread. A real job would index or store the parts here, on the worker. */
export function summarize({ subject, from, parts, defects = [] }) {
  return {
    subject,
    from,
    parts: parts.map(({ content, ...part }) => ({
      ...part,
      [typeof content === 'string' ? 'characters' : 'bytes']: content.length,
    })),
    defects: defects.length > 0 ? defects : undefined,
  };
}
