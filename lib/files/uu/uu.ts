import { type Bytes, concat, type Input, toSource } from '../../base/bytes.js';
import { callback, type Defect, DefectLog } from '../../base/defects.js';
import { MAX_STRING_LENGTH } from '../../base/limits.js';
import { argumentRangeError, argumentTypeError } from '../../base/misuse.js';
import { type Checks, flag, oneOf, readOptions } from '../../base/options.js';
import { utf8Bytes } from '../../base/text.js';
import { base64 } from '../../codecs/base64.js';
import type { BuiltInCodec, Codec } from '../../codecs/codec.js';
import { commonChecks, type DecodingMode } from '../../codecs/common.js';
import { type UuOptions, uuLines } from '../../codecs/uu.js';
import type { Incremental } from '../../driver/incremental.js';
import { ChunkReader, checkNewline, type FileDecoder, fileTooLongError } from '../chunks.js';
import { type UuEvent, UuParser } from './parser.js';

/** What the `begin` line says of a file. */
export interface UuHeader {
  /** It is data, and may be any path: check it before you write to it. */
  name: string;
  /** The permission bits. The default is `0o644`. */
  mode?: number | undefined;
}

/** A decoded file. */
export interface UuFile {
  /** It is data, and may be any path: check it before you write to it. */
  name: string;
  mode: number;
  data: Bytes;
}

/** How a file is uuencoded. */
export interface UuFileOptions {
  /** `'base64'` writes the `begin-base64` form. The default is `'uu'`. */
  format?: 'uu' | 'base64' | undefined;
  /** Writes zero as a backtick (the default), or else as a space. */
  backtick?: boolean | undefined;
  /** The default is `'\n'`. */
  newline?: string | undefined;
}

/** How uuencoded files are read. */
export interface UuDecodeOptions {
  /** `'lenient'` passes over prose inside a block, and returns what there is of a block with no end. */
  mode?: DecodingMode | undefined;
  /** Is told of all that could be data and is passed over or missing. What it throws ends the call. */
  onDefect?: ((defect: Defect) => void) | undefined;
}

/** Uuencode: a codec for the body lines alone, and functions for whole files. */
export interface Uu extends Codec<UuOptions> {
  /** A file from its `begin` line to its `end` line. */
  encodeFile(file: UuHeader & { data: Input }, options?: UuFileOptions): string;
  /** Every file in a text, which may have mail headers and prose around them. */
  decodeFiles(text: Input, options?: UuDecodeOptions): UuFile[];
  /** As `encodeFile`, for data that comes in chunks. */
  createFileEncoder(header: UuHeader, options?: UuFileOptions): Incremental;
  /** As `decodeFiles`, for text that comes in chunks. */
  createFileDecoder(options?: UuDecodeOptions): FileDecoder<UuEvent>;
}

const fileChecks: Checks<UuFileOptions> = {
  format: /* @__PURE__ */ oneOf('uu', 'base64'),
  backtick: flag,
  newline: checkNewline,
};

const LONGEST_NAME = 4096;

function checkHeader(header: UuHeader): Required<UuHeader> & { mode: number } {
  if (typeof header !== 'object' || header === null) throw argumentTypeError('file', 'an object with a name', header);
  const { name, mode = 0o644 } = header;
  if (typeof name !== 'string') throw argumentTypeError('name', 'a string', name);
  // A reader would take a line break for the end of the name, and would strip the blanks.
  if (/^$|[\r\n\0]|^[ \t]|[ \t]$|\p{Surrogate}/u.test(name) || utf8Bytes(name).length > LONGEST_NAME) {
    throw argumentRangeError('name', '1 to 4096 bytes of text, with no line break, NUL or blank at either end', name);
  }
  if (typeof mode !== 'number') throw argumentTypeError('mode', 'a number', mode);
  if (!Number.isInteger(mode) || mode < 0 || mode > 0o177777)
    throw argumentRangeError('mode', 'from 0 to 0o177777', mode);
  // The mode from `fs.stat` also has the file's type.
  return { name, mode: mode & 0o7777 };
}

function frame(header: UuHeader, options: UuFileOptions | undefined) {
  const { format = 'uu', backtick = true, newline = '\n' } = readOptions(options, fileChecks);
  const { name, mode } = checkHeader(header);
  const begin = `${mode.toString(8).padStart(3, '0')} ${name}${newline}`;
  if (format === 'base64') {
    const body = { lineLength: 60, newline, finalNewline: true };
    return { opening: `begin-base64 ${begin}`, codec: base64 as Codec<object>, body, closing: `====${newline}` };
  }
  const closing = `${backtick ? '`' : ' '}${newline}end${newline}`;
  return { opening: `begin ${begin}`, codec: uuLines as Codec<object>, body: { backtick, newline }, closing };
}

function reader(options: UuDecodeOptions | undefined): ChunkReader<UuEvent> {
  const { mode = 'normal', onDefect } = readOptions<UuDecodeOptions>(options, {
    mode: commonChecks.mode,
    onDefect: callback,
  });
  return new ChunkReader(new UuParser(mode, onDefect && new DefectLog(onDefect)), onDefect !== undefined);
}

const fileFunctions: Omit<Uu, keyof Codec<UuOptions>> = {
  encodeFile(file, options) {
    const { opening, codec, body, closing } = frame(file, options);
    const data = toSource(file.data, 'data');
    const room = MAX_STRING_LENGTH - opening.length - closing.length;
    const fits = (length: number): boolean => codec.maxEncodedLength(length, body) <= room;
    // A unit of a string takes one to three bytes, so only a long string has to be measured.
    if (!fits(3 * data.length)) {
      if (!fits(data.length) || (typeof data === 'string' && !fits(utf8Bytes(data).length)))
        throw fileTooLongError('uu');
    }
    return opening + codec.encode(data, body) + closing;
  },

  decodeFiles(text, options) {
    const files: UuFile[] = [];
    let header = { name: '', mode: 0 };
    let pieces: Bytes[] = [];
    for (const event of reader(options).read(text, true)) {
      if (event.kind === 'begin') [header, pieces] = [event, []];
      else if (event.kind === 'data') pieces.push(event.data);
      else files.push({ name: header.name, mode: header.mode, data: pieces.length === 1 ? pieces[0] : concat(pieces) });
    }
    return files;
  },

  createFileEncoder(header, options) {
    const { opening, codec, body, closing } = frame(header, options);
    const encoder = codec.createEncoder(body);
    const unsent = [utf8Bytes(opening)];
    return {
      update(chunk) {
        const text = encoder.update(chunk);
        return unsent.length === 0 ? text : concat([...unsent.splice(0), text]);
      },
      final: () => concat([...unsent.splice(0), encoder.final(), utf8Bytes(closing)]),
    };
  },

  createFileDecoder: (options) => reader(options).toDecoder(),
};

/** Uuencode: a codec for the body lines alone, and functions for whole files. */
export const uu: BuiltInCodec<UuOptions> & Uu = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ Object.assign({}, uuLines, fileFunctions),
);
