// One line of progress on standard error, when that is a terminal and the work is long.
import { isatty } from 'node:tty';
import { printable } from '../names.js';
import { writeAll } from './descriptors.js';

const FIRST_DELAY_MS = 500;
const INTERVAL_MS = 100;
const ERASE_LINE = '\r\x1b[K';

let enabled = isatty(2) && process.env.TERM !== 'dumb';
let due = performance.now() + FIRST_DELAY_MS;
let visible = false;

function draw(text: string): void {
  try {
    writeAll(2, Buffer.from(ERASE_LINE + text));
  } catch {
    // The terminal has gone, which is no reason to stop the work.
    enabled = false;
  }
  visible = text !== '';
}

const mebibytes = (count: number): string => (count / 2 ** 20).toFixed(1);

export function showProgress(name: string, done: number, total: number | undefined): void {
  if (!enabled || performance.now() < due) return;
  due = performance.now() + INTERVAL_MS;
  const share = total && total >= done ? ` of ${mebibytes(total)} MiB (${Math.floor((100 * done) / total)}%)` : ' MiB';
  const figures = `${mebibytes(done)}${share}  `;
  // A line that wrapped could not be erased. Characters outside ASCII may take two columns.
  const room = (process.stderr.columns || 80) - figures.length - 1;
  const shown = [...printable(name)];
  draw(figures + shown.slice(0, Math.max(0, /[^ -~]/.test(name) ? room >> 1 : room)).join(''));
}

export function clearProgress(): void {
  if (visible) draw('');
}

/** For output that leaves the terminal in the middle of a line, which progress would erase. */
export function disableProgress(): void {
  clearProgress();
  enabled = false;
}
