export { type CrcFilesOptions, crcFile, crcFiles, type FilePath } from './crc-files.js';
export { createCrcStream, createDecodeStream, createEncodeStream } from './streams.js';
