export { type BodyOptions, createBodyDecoder, createBodyEncoder, decodeBody, encodeBody } from './body.js';
export { chooseTransferEncoding } from './choose-encoding.js';
export { decodeHeader } from './decode-header.js';
export { decodeParameters } from './decode-parameters.js';
export { decodeText } from './decode-text.js';
export { encodeHeader, type HeaderOptions } from './encode-header.js';
export { encodeParameter } from './encode-parameter.js';
