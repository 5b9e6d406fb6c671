export { type CrcFilesOptions, crcFile, crcFiles, type FilePath } from './crc-files.js';
export { createDecodeStream, createEncodeStream } from './streams.js';
