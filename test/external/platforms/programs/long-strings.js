// Asks for strings just past V8's longest, and prints what is thrown.
import { constants } from 'node:buffer';
import { base64, hex, LimitError, qp } from 'sevenbit';

const outcomes = {};
for (const [name, codec, growth] of [
  ['hex', hex, 2],
  ['base64', base64, 4 / 3],
  ['qp', qp, 3],
]) {
  try {
    outcomes[name] = codec.encode(Buffer.alloc(Math.ceil(constants.MAX_STRING_LENGTH / growth) + 3, 0xff)).length;
  } catch (error) {
    outcomes[name] = error instanceof LimitError ? error.code : String(error);
  }
}
console.log(JSON.stringify({ longest: constants.MAX_STRING_LENGTH, outcomes }));
