/** Subjects, names and a server's replies come from strangers, so no control character may reach the terminal. */
export const printable = (text) =>
  text.replace(/\p{Cc}/gu, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);

const { isTTY } = process.stderr;

function clearCount() {
  if (isTTY) process.stderr.write('\r\x1b[K');
}

/** Prints a line of JSON for each success. The count and the faults go to standard error. */
export class Progress {
  #total;
  #succeeded = 0;
  #failed = 0;

  /** The total is not known for a mailbox. */
  constructor(total) {
    this.#total = total;
  }

  succeed(outcome) {
    if (process.stdout.isTTY) clearCount();
    console.log(printable(JSON.stringify(outcome)));
    this.#succeeded++;
    this.#showCount();
  }

  fail(place, reason) {
    clearCount();
    console.error(printable(`${place}: ${reason}`));
    this.#failed++;
    this.#showCount();
  }

  /** Prints the totals, and sets the exit status. */
  finish(verb) {
    const left = this.#total === undefined ? 0 : this.#total - this.#succeeded - this.#failed;
    clearCount();
    console.error(`${this.#succeeded} ${verb}, ${this.#failed} failed${left > 0 ? `, ${left} not tried` : ''}`);
    process.exitCode = this.#failed + left === 0 ? 0 : 1;
  }

  #showCount() {
    const done = this.#succeeded + this.#failed;
    if (done % Math.ceil((this.#total ?? 100_000) / (isTTY ? 100 : 10)) !== 0) return;
    clearCount();
    process.stderr.write(`${done}${this.#total ? `/${this.#total}` : ''}${isTTY ? '' : '\n'}`);
  }
}
