export type { Bytes, Input } from './base/bytes.js';
export type { Defect, DefectKind } from './base/defects.js';
export {
  ChecksumError,
  CodecError,
  type CodecErrorCode,
  type CodecErrorDetails,
  FormatError,
  IncompleteError,
  InvalidCharacterError,
  LimitError,
  PaddingError,
} from './base/errors.js';
export { type Base32Options, base32 } from './codecs/base32.js';
export { type Base64Options, base64, base64Mime, base64url, fromBase64Url, toBase64Url } from './codecs/base64.js';
export { type Base85Options, base85 } from './codecs/base85.js';
export type { Abortable, BuiltInCodec, Codec } from './codecs/codec.js';
export type { CommonOptions, DecodingMode, LineOptions } from './codecs/common.js';
export { type HexOptions, hex } from './codecs/hex.js';
export { type QpOptions, qp } from './codecs/qp.js';
export type { UuOptions } from './codecs/uu.js';
export { DecoderStream, EncoderStream } from './codecs/web-streams.js';
export { type Crc, crc32, crc32c, crc64nvme, crcHqx, createCrc } from './crc/crc.js';
export type { CrcHash } from './crc/hash.js';
export type { CrcParameters } from './crc/model.js';
export type { Incremental } from './driver/incremental.js';
export type { BackendName } from './engine/addon.js';
export { type Backend, backend } from './engine/index.js';
export {
  type Binhex,
  type BinhexDecodeOptions,
  type BinhexEncodeOptions,
  type BinhexFile,
  binhex,
} from './files/binhex/binhex.js';
export type { BinhexHeader, BinhexInfo } from './files/binhex/header.js';
export type { BinhexEvent } from './files/binhex/parser.js';
export type { FileDecoder } from './files/chunks.js';
export { type DataUrl, type DataUrlContent, dataUrl } from './files/data-url/data-url.js';
export { type Pem, type PemBlock, pem } from './files/pem/pem.js';
export type { UuEvent } from './files/uu/parser.js';
export { type Uu, type UuDecodeOptions, type UuFile, type UuFileOptions, type UuHeader, uu } from './files/uu/uu.js';
