/** Python's `base64`, with the keywords of 3.15. */
export * as base64 from './base64/base64.js';
/** Python's `email.base64mime`. */
export * as base64mime from './base64mime.js';
/** Python's `binascii`, with the additions of 3.15 and the hqx functions of 3.10. */
export * as binascii from './binascii/binascii.js';
/** Python 3.10's `binhex`. */
export * as binhex from './binhex.js';
/** Python's `quopri`. */
export * as quopri from './quopri.js';
/** Python 3.12's `uu`. */
export * as uu from './uu.js';
