import { type Bytes, concat } from '../../base/bytes.js';
import type { Defect, DefectKind } from '../../base/defects.js';
import { CodecError, IncompleteError, LimitError } from '../../base/errors.js';
import { decoderFor } from '../bodies/body.js';
import { findCharset, isExact } from '../charsets/charsets.js';
import { decodeText } from '../charsets/decode-text.js';
import { decodeHeader } from '../headers/decode-header.js';
import { checkString } from '../input.js';
import type { CharsetOptions } from '../options.js';
import { type ContentHeader, decodeContentHeader } from '../parameters/decode-parameters.js';
import type { Fields } from './fields.js';
import { unflow } from './flowed.js';
import { view } from './search.js';
import { type SortedParts, sortParts } from './sort-parts.js';
import type { Message, MessageOptions, Part } from './types.js';

/** What the parts of one run of bytes share. That is the input, or a forwarded message that had to be decoded. */
export interface Origin {
  bytes: Bytes;
  /** For decoded bytes, where the encoded ones lie in the input. Every defect in them is given that place. */
  place: Pick<Defect, 'offset' | 'length'> | undefined;
  charsetOptions: CharsetOptions | undefined;
  onDefect: MessageOptions['onDefect'];
}

/** Where a body lies in the bytes of its origin. The parser sets the end when it gets there. */
export interface Extent {
  start: number;
  end: number;
}

const MEDIA_TYPE = /^[^/]+\/[^/]+$/;

export class MimePart implements Part {
  readonly type: string;
  readonly parameters: Record<string, string>;
  readonly parts: MimePart[] = [];
  readonly #origin: Origin;
  readonly #fields: Fields;
  readonly #extent: Extent;
  #headers: Part['headers'] | undefined;
  #disposition: ContentHeader | undefined;
  #body: Bytes | undefined;

  constructor(origin: Origin, fields: Fields, extent: Extent, defaultType: string) {
    this.#origin = origin;
    this.#fields = fields;
    this.#extent = extent;
    const { value, parameters } = this.#contentHeader('content-type');
    this.type = value === '' ? defaultType : MEDIA_TYPE.test(value) ? value : 'text/plain';
    this.parameters = parameters;
  }

  get headers(): Part['headers'] {
    this.#headers ??= this.#fields.toHeaders();
    return this.#headers;
  }

  header(name: string): string | undefined {
    const field = this.#fields.find(checkString(name, 'name'));
    return field && decodeHeader(this.#fields.sourceOf(field), this.#origin.charsetOptions);
  }

  get disposition(): string | undefined {
    return this.#dispositionHeader().value || undefined;
  }

  get filename(): string | undefined {
    return this.#dispositionHeader().parameters.filename || this.parameters.name || undefined;
  }

  get contentId(): string | undefined {
    const value = this.header('content-id') ?? '';
    const [opening, closing] = [value.indexOf('<'), value.indexOf('>')];
    return (opening >= 0 && closing > opening ? value.slice(opening + 1, closing) : value).trim() || undefined;
  }

  get body(): Bytes {
    this.#body ??= view(this.#origin.bytes, this.#extent.start, this.#extent.end);
    return this.#body;
  }

  data(): Bytes {
    return this.#decode() ?? concat([this.body]);
  }

  text(): string {
    const data = this.#decode() ?? this.body;
    const { charset: label = '', format, delsp } = this.parameters;
    const charset = findCharset(label);
    if (!charset) this.#reportHeader('unknown-charset', 'content-type');
    const text = decodeText(data, charset && label, this.#origin.charsetOptions);
    if (this.#origin.onDefect && !isExact(charset?.name ?? '', data, data.length, text)) {
      this.#report('stray-characters', this.#extent.start, this.body.length);
    }
    const isFlowed = this.type === 'text/plain' && format?.toLowerCase() === 'flowed';
    return isFlowed ? unflow(text, delsp?.toLowerCase() === 'yes') : text;
  }

  #contentHeader(name: string): ContentHeader {
    const field = this.#fields.find(name);
    if (!field) return { value: '', parameters: {} };
    return decodeContentHeader(this.#fields.sourceOf(field), this.#origin.charsetOptions);
  }

  #dispositionHeader(): ContentHeader {
    this.#disposition ??= this.#contentHeader('content-disposition');
    return this.#disposition;
  }

  /** The data, or nothing if the body is to be taken as it is. */
  #decode(): Bytes | undefined {
    // That its boundaries were found shows that a multipart is not encoded, whatever it says.
    if (this.parts.length > 0 && this.type.startsWith('multipart/')) return undefined;
    const decoder = decoderOf(this.#fields);
    if (decoder === undefined) this.#reportHeader('unknown-encoding', TRANSFER_ENCODING);
    if (!decoder) return undefined;

    // The callback is called afterwards, so that what it throws cannot be taken for the decoder's error.
    let defects: Defect[] = [];
    let data: Bytes | undefined;
    try {
      data = decoder(this.body, this.#origin.onDefect && ((defect) => void defects.push(defect)));
    } catch (error) {
      if (!(error instanceof CodecError) || error instanceof LimitError) throw error;
      defects = [{ kind: 'unknown-encoding', offset: 0, length: this.body.length }];
      if (error instanceof IncompleteError) defects.push({ kind: 'truncated', offset: this.body.length, length: 0 });
    }
    for (const { kind, offset, length } of defects) this.#report(kind, this.#extent.start + offset, length);
    return data;
  }

  #reportHeader(kind: DefectKind, name: string): void {
    const field = this.#fields.find(name);
    if (field) this.#report(kind, field.valueStart, field.valueEnd - field.valueStart);
  }

  #report(kind: DefectKind, offset: number, length: number): void {
    const { onDefect, place } = this.#origin;
    onDefect?.({ kind, offset, length, ...place }, this);
  }
}

export class MimeMessage extends MimePart implements Message {
  #sorted: SortedParts | undefined;

  get textBody(): readonly Part[] {
    return this.#sort().textBody;
  }

  get htmlBody(): readonly Part[] {
    return this.#sort().htmlBody;
  }

  get attachments(): readonly Part[] {
    return this.#sort().attachments;
  }

  #sort(): SortedParts {
    this.#sorted ??= sortParts(this);
    return this.#sorted;
  }
}

const TRANSFER_ENCODING = 'content-transfer-encoding';

/** The decoder of a part's body. It is `null` if the body needs none, and `undefined` if the encoding is unknown. */
export function decoderOf(fields: Fields): ReturnType<typeof decoderFor> | null {
  const field = fields.find(TRANSFER_ENCODING);
  if (!field) return null;
  const decoder = decoderFor(fields.latin1Of(field));
  return decoder === decoderFor('binary') ? null : decoder;
}
