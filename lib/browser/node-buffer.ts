import { Buffer as CarriedBuffer } from 'carried:buffer';
import type * as OnNode from '../compat/npm/node-buffer.js';

export const Buffer: typeof OnNode.Buffer = globalThis.Buffer ?? CarriedBuffer;

export const asBuffer: typeof OnNode.asBuffer = (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
