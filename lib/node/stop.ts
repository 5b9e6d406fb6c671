/**
 * Tells the parts of a call to give up. An `AbortController` would do, but Node warns when one has more than ten
 * listeners, and that of Jest's jsdom lacks `throwIfAborted`.
 */
export class Stop {
  isStopped = false;
  reason: unknown;
  protected readonly listeners = new Set<() => void>();

  /** Only the first reason counts. */
  stop(reason: unknown): void {
    if (this.isStopped) return;
    this.isStopped = true;
    this.reason = reason;
    for (const listener of this.listeners) listener();
  }

  throwIfStopped(): void {
    if (this.isStopped) throw this.reason;
  }

  /** Calls `listener` on a later stop, unless the returned function has been called. */
  listen(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }
}

/** Stands on a user's signal for all the calls that share it, and only while there are any. */
class SignalStop extends Stop {
  private readonly onAbort = (): void => this.stop(this.signal.reason);

  constructor(private readonly signal: AbortSignal) {
    super();
  }

  override listen(listener: () => void): () => void {
    if (this.listeners.size === 0) this.signal.addEventListener('abort', this.onAbort);
    const stopListening = super.listen(listener);
    return () => {
      stopListening();
      if (this.listeners.size === 0) this.signal.removeEventListener('abort', this.onAbort);
    };
  }
}

const stops = new WeakMap<AbortSignal, Stop>();

/** The stop that follows a signal which has not aborted yet. */
export function stopOf(signal: AbortSignal): Stop {
  const stop = stops.get(signal) ?? new SignalStop(signal);
  stops.set(signal, stop);
  return stop;
}
