const SLAB_LENGTH = 64 * 1024;

/** Like the pool of Node, it cannot be transferred, which would empty every Buffer that was cut from it. */
function createSlab(): Buffer<ArrayBuffer> | undefined {
  try {
    // Where the runtime gives each small Buffer its own memory, programs may count on that.
    if (Buffer.allocUnsafe(1).buffer.byteLength === 1) return undefined;
    const memory = Buffer.alloc(SLAB_LENGTH);
    process.getBuiltinModule('node:worker_threads').markAsUntransferable(memory.buffer);
    return memory;
  } catch {
    return undefined;
  }
}

/**
 * Memory that small Buffers are cut from, since memory of its own costs one a few microseconds. It takes the lengths
 * that Node's own pool would, but shares nothing with the program's Buffers, and starts as zeros.
 */
export class Slab {
  memory: Uint8Array = new Uint8Array(0);
  used = 0;
  private buffer = new ArrayBuffer(0);
  private isPossible = globalThis.Buffer !== undefined;
  private readonly Buffer = globalThis.Buffer;

  takes(length: number): boolean {
    return this.isPossible && length < this.Buffer.poolSize >>> 1 && length < SLAB_LENGTH / 2;
  }

  /** Makes room for `length` bytes from `used` on, if they belong here. */
  reserve(length: number): boolean {
    // A program may have detached the memory through a Buffer that was cut from it. It then reads as empty.
    return this.takes(length) && (this.memory[this.used + length] !== undefined || this.renew());
  }

  /** Hands out the next `length` bytes, which have been reserved. */
  cut(length: number): Buffer<ArrayBuffer> {
    const start = this.used;
    // A multiple of eight lets any typed array be laid over the next one.
    this.used = (start + length + 7) & ~7;
    return this.Buffer.from(this.buffer, start, length);
  }

  private renew(): boolean {
    const memory = createSlab();
    this.isPossible = memory !== undefined;
    if (memory !== undefined) [this.memory, this.buffer, this.used] = [memory, memory.buffer, 0];
    return this.isPossible;
  }
}
