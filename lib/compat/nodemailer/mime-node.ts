import type { Writable } from 'node:stream';

export const END_OF_HEADERS = '\r\n\r\n';

export type Done = (error?: Error | null) => void;

export interface StreamOptions {
  lineLength?: number | false;
}

/** What we use of a node of the tree that nodemailer hands to a `stream` plugin. All but `_raw` is in its own types. */
export interface MimeNode {
  parentNode?: MimeNode;
  childNodes: MimeNode[];
  /** A string, a Buffer, a stream, a `{ path }` or an `{ href }`. */
  content?: unknown;
  /** A finished part, which is sent in place of the headers and the content. */
  _raw?: unknown;
  /** `Q`, `B`, or empty to go by the text. */
  textEncoding: string;
  /** Set by `buildHeaders`, as are `multipart` and `boundary`. */
  contentType?: string;
  multipart?: string | false;
  boundary?: string | false;
  getHeader(name: string): unknown;
  setHeader(name: string, value: string): unknown;
  getTransferEncoding(): string | false;
  buildHeaders(): string;
  /** Writes the headers, an empty line, the encoded content and the children. It does not end `output`. */
  stream(output: Writable, options: StreamOptions | undefined, done: Done): void;
}
