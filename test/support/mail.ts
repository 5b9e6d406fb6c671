import fc from 'fast-check';

const piece = fc.oneof(
  fc.constantFrom(' ', ' ', ' ', '  ', '\t', '\r\n', '\n', '\r', '\0', '=?', '?=', '=?utf-8?Q?a?=', '_', '\ufffd'),
  fc.constantFrom(' word ', ' and ', 'Grüße', '猫犬', '😀', 'Привет', '"', '\\', ',', '<a@b>', 'x'.repeat(40)),
  fc.string({ maxLength: 8 }),
  fc.string({ unit: 'binary', maxLength: 3 }),
);

/** Text that is full of what makes a header hard to write. */
export const headerText = fc.array(piece, { maxLength: 30, size: 'max' }).map((pieces) => pieces.join(''));

export const headerOptions = fc.record({
  name: fc.constantFrom(undefined, 'Subject', 'X-Original-Sender-Display-Name'),
  encoding: fc.constantFrom('auto', 'B', 'Q'),
  phrase: fc.boolean(),
});
