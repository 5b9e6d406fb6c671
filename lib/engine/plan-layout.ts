import { viewOf } from '../base/bytes.js';
import { MAX_MARK_LENGTH, type Plan, type Wrap } from '../base/plans.js';

/** A number or a flag takes one 64-bit word; a table takes whole words. */
type Field = number | boolean | Uint8Array;

function mark(text: Uint8Array): Field[] {
  const padded = new Uint8Array(MAX_MARK_LENGTH);
  padded.set(text);
  return [text.length, padded];
}

function wrap({ width, mark: text }: Wrap): Field[] {
  return [width, ...mark(text)];
}

/** The fields of each plan, in the order of its `Plan` struct in native/. */
function fieldsOf(plan: Plan): Field[] {
  switch (plan.kind) {
    case 'radixEncoder':
      return [
        plan.bits,
        plan.digits,
        plan.padding,
        ...wrap(plan.groups),
        ...wrap(plan.lines),
        plan.indent,
        plan.finalNewline,
      ];
    case 'radixDecoder':
      return [plan.bits, plan.values, plan.mode, plan.padding, ...wrap(plan.groups)];
    case 'base85Encoder':
      return [plan.digits, plan.foldZeros, plan.foldSpaces, plan.adobe, ...wrap(plan.lines), plan.finalNewline];
    case 'base85Decoder':
      return [plan.values, plan.mode, plan.adobe];
    case 'qpEncoder':
      return [plan.literals, ...wrap(plan.lines), plan.binary, plan.escapeLeadingDot];
    case 'qpDecoder':
      return [plan.mode, plan.header, ...wrap(plan.lines)];
    case 'uuEncoder':
      return [plan.digits, ...mark(plan.newline)];
    case 'uuDecoder':
      return [plan.mode, plan.backtick, ...mark(plan.newline)];
    case 'runLengthEncoder':
    case 'runLengthDecoder':
      return [];
    case 'pythonQpEncoder':
      return [plan.literals, plan.isText, plan.isCrlf];
  }
}

function sizeOf(field: Field): number {
  return typeof field === 'object' ? Math.ceil(field.length / 8) * 8 : 8;
}

/** A plan as the addon reads it. */
export function layOut(plan: Plan): Uint8Array {
  const fields = fieldsOf(plan);
  const bytes = new Uint8Array(fields.reduce((sum: number, field) => sum + sizeOf(field), 0));
  let at = 0;
  for (const field of fields) {
    if (typeof field === 'object') bytes.set(field, at);
    else viewOf(bytes).setBigUint64(at, BigInt(field), true);
    at += sizeOf(field);
  }
  return bytes;
}
