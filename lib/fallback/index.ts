import type { Coder } from '../base/coder.js';
import type { Plan } from '../base/plans.js';
import { Base85Decoder, Base85Encoder } from './base85.js';
import { PythonQpEncoder } from './python-qp.js';
import { QpDecoder, QpEncoder } from './qp.js';
import { RadixDecoder, RadixEncoder } from './radix.js';
import { RunLengthDecoder, RunLengthEncoder } from './run-length.js';
import { UuDecoder, UuEncoder } from './uu.js';

export function createFallbackCoder(plan: Plan): Coder {
  switch (plan.kind) {
    case 'radixEncoder':
      return new RadixEncoder(plan);
    case 'radixDecoder':
      return new RadixDecoder(plan);
    case 'base85Encoder':
      return new Base85Encoder(plan);
    case 'base85Decoder':
      return new Base85Decoder(plan);
    case 'qpEncoder':
      return new QpEncoder(plan);
    case 'qpDecoder':
      return new QpDecoder(plan);
    case 'uuEncoder':
      return new UuEncoder(plan);
    case 'uuDecoder':
      return new UuDecoder(plan);
    case 'runLengthEncoder':
      return new RunLengthEncoder();
    case 'runLengthDecoder':
      return new RunLengthDecoder();
    case 'pythonQpEncoder':
      return new PythonQpEncoder(plan);
  }
}
