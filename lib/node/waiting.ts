// Ways to wait that hold no thread, and that a stop ends at once.
import type { Stop } from './stop.js';

interface Waiter {
  /** Unset once the waiter has given up. */
  admit: (() => void) | undefined;
  next?: Waiter;
}

/** Lets a number of callers in at once, and the others in the order in which they came. */
export class Gate {
  private first: Waiter | undefined;
  private last: Waiter | undefined;

  constructor(private room: number) {}

  /** Runs `work` inside. It may leave before it ends. */
  async pass<Result>(stop: Stop, work: (leave: () => void) => Promise<Result>): Promise<Result> {
    stop.throwIfStopped();
    if (this.room > 0) this.room--;
    else await this.queue(stop);
    let isInside = true;
    const leave = (): void => {
      if (isInside) this.admitNext();
      isInside = false;
    };
    try {
      stop.throwIfStopped();
      return await work(leave);
    } finally {
      leave();
    }
  }

  private queue(stop: Stop): Promise<void> {
    return new Promise((resolve, reject) => {
      const waiter: Waiter = {
        admit() {
          stopListening();
          resolve();
        },
      };
      const stopListening = stop.listen(() => {
        waiter.admit = undefined;
        reject(stop.reason);
      });
      if (this.first && this.last) this.last.next = waiter;
      else this.first = waiter;
      this.last = waiter;
    });
  }

  private admitNext(): void {
    while (this.first && !this.first.admit) this.first = this.first.next;
    const waiter = this.first;
    this.first = waiter?.next;
    if (waiter) waiter.admit?.();
    else this.room++;
  }
}

const LONGEST_PAUSE_MS = 64;

/** Waits before another look at a file that had nothing, the longer the more looks in a row have found nothing. */
export function pause(looks: number, stop: Stop): Promise<void> {
  return new Promise((resolve) => {
    stop.throwIfStopped();
    const finish = (): void => {
      stopListening();
      clearTimeout(timer);
      resolve();
    };
    const stopListening = stop.listen(finish);
    const timer = setTimeout(finish, Math.min(2 ** looks, LONGEST_PAUSE_MS));
  });
}
