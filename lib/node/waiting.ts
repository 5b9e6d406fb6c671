// Ways to wait that hold no thread, and that a signal ends at once.

/** Stands on a signal for all our listeners, because Node warns of more than ten, and many sums may share a signal. */
class Listeners extends Set<() => void> {
  readonly notify = (): void => {
    for (const listener of this) listener();
  };
}

const listenersOf = new WeakMap<AbortSignal, Listeners>();

/** Calls `listener` on abort, until the returned function is called. */
export function onAbort(signal: AbortSignal, listener: () => void): () => void {
  const listeners = listenersOf.get(signal) ?? new Listeners();
  listenersOf.set(signal, listeners);
  if (listeners.size === 0) signal.addEventListener('abort', listeners.notify);
  listeners.add(listener);
  return () => {
    listeners.delete(listener);
    if (listeners.size === 0) signal.removeEventListener('abort', listeners.notify);
  };
}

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
  async pass<Result>(signal: AbortSignal, work: (leave: () => void) => Promise<Result>): Promise<Result> {
    signal.throwIfAborted();
    if (this.room > 0) this.room--;
    else await this.queue(signal);
    let isInside = true;
    const leave = (): void => {
      if (isInside) this.admitNext();
      isInside = false;
    };
    try {
      signal.throwIfAborted();
      return await work(leave);
    } finally {
      leave();
    }
  }

  private queue(signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const waiter: Waiter = {
        admit() {
          stopListening();
          resolve();
        },
      };
      const stopListening = onAbort(signal, () => {
        waiter.admit = undefined;
        reject(signal.reason);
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
export function pause(looks: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    signal.throwIfAborted();
    const finish = (): void => {
      stopListening();
      clearTimeout(timer);
      resolve();
    };
    const stopListening = onAbort(signal, finish);
    const timer = setTimeout(finish, Math.min(2 ** looks, LONGEST_PAUSE_MS));
  });
}
