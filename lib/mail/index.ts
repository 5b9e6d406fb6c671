export { type BodyOptions, createBodyDecoder, createBodyEncoder, decodeBody, encodeBody } from './body.js';
export { chooseTransferEncoding } from './choose-encoding.js';
export { decodeHeader } from './decode-header.js';
export { type ContentHeader, decodeContentHeader, decodeParameters } from './decode-parameters.js';
export { decodeText } from './decode-text.js';
export { encodeHeader, type HeaderOptions } from './encode-header.js';
export { encodeParameter, type ParameterOptions } from './encode-parameter.js';
export type { CharsetOptions } from './options.js';
