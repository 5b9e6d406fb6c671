import { CodecError } from 'sevenbit';
import { cut } from './outcome.ts';

/** All that a file decoder finds in text cut at these places, or its error, as one string. */
export function parsed(decoder, text, cuts) {
  try {
    const events = [...cut(text, cuts).flatMap((chunk) => decoder.update(chunk)), ...decoder.final()];
    const show = (event, i) =>
      event.data
        ? (events[i - 1].kind === event.kind ? '' : event.kind) + event.data.toString('hex')
        : JSON.stringify(event);
    return events.map(show).join('');
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    return `${error.code}: ${error.message}`;
  }
}

const INSERTS = [
  '\n',
  '\r\n',
  ' ',
  ':',
  '`',
  '=',
  'end\n',
  '====\n',
  'begin 644 x\n',
  '\xef\xbb\xbf',
  'N!',
  '\n..',
  '\n- -',
  '\nEND\n-- \nBill\nFrom: x\n',
  '\n--- end of part 1 ---\n',
  '\n---\n',
  `\n${'-'.repeat(64)}\n`,
  'x'.repeat(4300),
];

/** The text with a few bytes changed, dropped or added. */
export function mutate(text, next) {
  let result = text;
  for (let count = 1 + next(3); count > 0; count--) {
    const at = next(result.length + 1);
    const added = [Buffer.of(next(256)), Buffer.alloc(0), Buffer.from(INSERTS[next(INSERTS.length)], 'latin1')][
      next(3)
    ];
    result = Buffer.concat([result.subarray(0, at), added, result.subarray(at + [0, 1, next(80)][next(3)])]);
  }
  return result;
}
