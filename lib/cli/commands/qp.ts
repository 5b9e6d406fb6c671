import { recipeOf } from '../../codecs/codec.js';
import { qp } from '../../codecs/qp.js';
import { type Command, inputsOf } from '../command.js';
import { UsageError } from '../failure.js';
import { withInput } from '../io/input.js';
import { withText } from '../io/text.js';
import { Pump } from '../pump.js';
import { qpRemedy } from '../remedies.js';
import { codecOptions, widthOf } from './codecs.js';

/** The encoder takes CRLF for a line end, which would lose the CR. Ending the text between the two gets it escaped. */
function keepingCr(pump: Pump): (chunk: Buffer) => void {
  let afterCr = false;
  return (chunk) => {
    if (afterCr && chunk[0] === 0x0a) pump.endText();
    let start = 0;
    for (let at = chunk.indexOf(0x0d); at >= 0; at = chunk.indexOf(0x0d, at + 1)) {
      if (chunk[at + 1] !== 0x0a) continue;
      pump.feed(chunk.subarray(start, at + 1));
      pump.endText();
      start = at + 1;
    }
    pump.feed(chunk.subarray(start));
    afterCr = chunk[chunk.length - 1] === 0x0d;
  };
}

export const qpCommand: Command = {
  name: 'qp',
  operands: '[FILE]',
  mostOperands: 1,
  summary: 'Encode or decode quoted-printable',
  options: {
    ...codecOptions,
    'ignore-garbage': { short: 'i', help: 'when decoding, keep a broken escape as it stands' },
    binary: { short: 'b', help: 'escape LF too, so that no line break in the output is data' },
    crlf: { help: 'write every line end as CRLF, as in mail; this changes a text that has LF' },
  },
  examples: [
    'sevenbit qp letter.txt > letter.qp',
    'sevenbit qp -d letter.qp',
    'sevenbit qp --crlf letter.txt >> message.eml',
  ],
  run(args) {
    const [path] = inputsOf(args);
    const lineLength = widthOf(args);
    const newline = args.flag('crlf') ? '\r\n' : '\n';
    if (args.flag('decode')) {
      const decoder = recipeOf(qp, 'decoder', { mode: args.flag('ignore-garbage') ? 'lenient' : 'normal' });
      const pump = new Pump({ ...decoder, remedy: qpRemedy });
      return withText(path, (text) => pump.run(text.chunks(newline)));
    }
    if (lineLength > 0 && lineLength < 4) throw new UsageError('the wrap size must be 0, or at least 4');
    const binary = args.flag('binary');
    const pump = new Pump(recipeOf(qp, 'encoder', { lineLength, newline, binary }));
    return withInput(path, (input) =>
      pump.run(input.chunks(), binary || newline !== '\n' ? undefined : keepingCr(pump)),
    );
  },
};
