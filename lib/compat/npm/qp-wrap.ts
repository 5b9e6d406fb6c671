// Where libqp puts its soft breaks.
import { createNativeWrap } from './native-wrap.js';

const AFTER_WHICH_TO_BREAK = ' \t.,!?';

/** The byte of the escape that ends at `end`, or -1. */
function escapeBefore(text: string, end: number): number {
  return end >= 3 && text[end - 3] === '=' ? Number.parseInt(text.slice(end - 2, end), 16) : -1;
}

/** How much of a full line stays on it. */
function breakPoint(line: string): number {
  let end = line.length;
  while (end > line.length - Math.floor(line.length / 3) && !AFTER_WHICH_TO_BREAK.includes(line[end - 1])) end--;
  if (end === line.length - Math.floor(line.length / 3)) {
    // With no good place near the end, keep an escape whole, and the escapes of one UTF-8 character too.
    const equals = line.lastIndexOf('=');
    const endsInEscape = equals >= line.length - 3;
    end = equals > line.length - 3 ? equals : line.length;
    let start = end;
    while (endsInEscape && escapeBefore(line, start) >= 0x80) {
      start -= 3;
      if (escapeBefore(line, start + 3) >= 0xc0) break;
    }
    if (start > (line.startsWith('=2D') ? 3 : 0)) end = start;
  }
  // The `=` needs a place.
  return end < line.length ? end : end - (escapeBefore(line, end) >= 0 ? 3 : 1);
}

function wrapLine(text: string, width: number): string {
  const lines: string[] = [];
  for (let at = 0; ; ) {
    // A line that starts with a hyphen could pass for a MIME boundary.
    const growth = at > 0 && text[at] === '-' ? 2 : 0;
    const line = growth ? `=2D${text.slice(at + 1, at + width - 2)}` : text.slice(at, at + width);
    if (text.length - at + growth <= width) return [...lines, line].join('=\r\n');
    const end = Math.max(breakPoint(line), 1 + growth);
    lines.push(line.slice(0, end));
    at += end - growth;
  }
}

function wrapLines(text: string, width: number): string {
  return text.replace(/[^\n]+/g, (line, at: number) => {
    const endsInCrlf = line.endsWith('\r') && at + line.length < text.length;
    return endsInCrlf ? `${wrapLine(line.slice(0, -1), width)}\r` : wrapLine(line, width);
  });
}

/** `kWidest` in native/qp/libqp.h. */
const WIDEST_NATIVE_LINE = 1000;

const wrapNatively = /* @__PURE__ */ createNativeWrap((width) => ({ kind: 'libqpWrapper', width }));

export function wrapQp(text: string, width: number): string {
  if (text.length <= width) return text;
  return (width <= WIDEST_NATIVE_LINE ? wrapNatively(text, width) : undefined) ?? wrapLines(text, width);
}
