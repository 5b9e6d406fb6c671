/** Text of troublesome pieces, from dense to far apart. */
export function mixture(next, pieces, length) {
  const gap = [1, 4, 40, 300][next(4)];
  let text = '';
  while (text.length < length) text += 'x'.repeat(next(gap)) + pieces[next(pieces.length)];
  return text.slice(0, length);
}
