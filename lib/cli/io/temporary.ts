// Temporary files, which go away even when a signal ends the process.
import { closeSync, openSync, rmSync } from 'node:fs';
import { clearProgress } from './progress.js';
import { pathIn } from './walk.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

const living = new Set<TemporaryFile>();
let isListening = false;

function removeAll(): void {
  for (const file of living) file.remove();
}

function onSignal(signal: NodeJS.Signals): void {
  removeAll();
  clearProgress();
  // To die of the signal itself tells a shell to stop its loop. Windows cannot send every signal.
  process.removeListener(signal, onSignal);
  process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : signal);
}

export class TemporaryFile {
  readonly path: string;
  readonly fd: number;
  private isOpen = true;

  constructor(folder: string, mode: number) {
    if (!isListening) {
      isListening = true;
      for (const signal of SIGNALS) process.on(signal, onSignal);
      process.on('exit', removeAll);
    }
    this.path = pathIn(folder, `.sevenbit-${Buffer.from(crypto.getRandomValues(new Uint8Array(8))).toString('hex')}`);
    this.fd = openSync(this.path, 'wx', mode);
    living.add(this);
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    closeSync(this.fd);
  }

  remove(): void {
    living.delete(this);
    try {
      this.close();
    } finally {
      rmSync(this.path, { force: true });
    }
  }
}
