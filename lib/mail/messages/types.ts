import type { Bytes } from '../../base/bytes.js';
import type { Defect } from '../../base/defects.js';
import type { CharsetOptions } from '../options.js';

/** A message, or one of its parts. It is a view of the input, which must not change while the part is in use. */
export interface Part {
  /** In order. `raw` is the value as it came, with its folds, and without the blanks before it or the last line end. */
  readonly headers: readonly { name: string; raw: Bytes }[];
  /** The first header of this name, in either case, as `decodeHeader` reads it. */
  header(name: string): string | undefined;
  /** The media type in lower case. The default is `text/plain`, and in a digest `message/rfc822`. */
  readonly type: string;
  /** The parameters of Content-Type, as `decodeParameters` gives them. */
  readonly parameters: Record<string, string>;
  /** The value of Content-Disposition in lower case, such as `inline` or `attachment`. */
  readonly disposition: string | undefined;
  /** From Content-Disposition, or else from Content-Type. It is the sender's text, and is not safe to use as a path. */
  readonly filename: string | undefined;
  /** The Content-ID without its angle brackets. */
  readonly contentId: string | undefined;
  /** The parts of a multipart, or the one `Message` in `message/rfc822` or `message/global`. */
  readonly parts: readonly Part[];
  /** The body as it came: a view of the input. */
  readonly body: Bytes;
  /** The body without its transfer encoding, in new memory. Each call decodes it again. */
  data(): Bytes;
  /** The data read in its charset, with `format=flowed` undone (RFC 3676). Each call decodes it again. */
  text(): string;
}

/** A message, with its parts sorted as in RFC 8621, section 4.1.4. A forwarded message is one attachment. */
export interface Message extends Part {
  /** The parts to show, in order, with plain text chosen among alternatives. It may also hold HTML and inline media. */
  readonly textBody: readonly Part[];
  /** The same, with HTML chosen among alternatives. It may also hold plain text and inline media. */
  readonly htmlBody: readonly Part[];
  /** The parts that are in neither list, and the inline media that only one of them has. */
  readonly attachments: readonly Part[];
}

/** The options of `readMessage`. Each limit is for the whole message, with the messages inside it. */
export interface MessageOptions extends CharsetOptions {
  /** Hears of each defect, from `readMessage` and later from `data()` and `text()`. What it throws ends that call. */
  onDefect?: ((defect: Defect, part: Part) => void) | undefined;
  /** The most parts, the message itself included. The default is 10,000. */
  maxParts?: number | undefined;
  /** The most parts that any part may lie inside. The default is 100. */
  maxDepth?: number | undefined;
  /** The most bytes of headers. The default is 2 MiB. */
  maxHeaderLength?: number | undefined;
}

/** The options of `readMailbox`. */
export interface MailboxOptions {
  /** Whether to take one `>` from each line that starts with `>From `, `>>From ` and so on. The default is true. */
  unescape?: boolean | undefined;
  /** The most bytes of one message. The default is 256 MiB. */
  maxMessageLength?: number | undefined;
}
