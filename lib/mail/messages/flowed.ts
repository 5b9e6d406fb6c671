/**
 * Joins the lines of `format=flowed` text (RFC 3676) into paragraphs. A quoted paragraph keeps the marks of its first
 * line, and each keeps the line end of its last.
 */
export function unflow(text: string, deletesSpace: boolean): string {
  const kept: string[] = [];
  let copied = 0;
  function drop(from: number, to: number): void {
    kept.push(text.slice(copied, from));
    copied = to;
  }

  /** The quote depth of the line before, if that was flowed, and where its text ends. */
  let flowedDepth = -1;
  let flowedEnd = 0;
  for (let start = 0, next = 0; start < text.length; start = next) {
    next = text.indexOf('\n', start) + 1 || text.length;
    let end = next;
    if (text[end - 1] === '\n') end -= text[end - 2] === '\r' ? 2 : 1;
    let at = start;
    while (text[at] === '>') at++;
    const depth = at - start;
    // The sender stuffs one space before a line that would else be misread.
    if (text[at] === ' ') at++;
    const isSignature = end - at === 3 && text.startsWith('-- ', at);

    if (depth === flowedDepth && !isSignature) drop(flowedEnd, at);
    else if (depth === 0 && at > start) drop(start, at);
    flowedDepth = end > at && text[end - 1] === ' ' && !isSignature ? depth : -1;
    flowedEnd = deletesSpace ? end - 1 : end;
  }
  return kept.join('') + text.slice(copied);
}
