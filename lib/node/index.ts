export { type CrcFilesOptions, crcFile, crcFiles } from './crc-files.js';
export type { FilePath } from './file-task.js';
export { createCrcStream, createDecodeStream, createEncodeStream } from './streams.js';
