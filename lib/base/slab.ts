// Memory of its own costs a Buffer a few microseconds, so small results are cut from a slab, as Node's are from its pool.
const SLAB_LENGTH = 65_536;

type Cut = new (buffer: ArrayBuffer, start: number, length: number) => Buffer<ArrayBuffer>;

const NodeBuffer = globalThis.Buffer;

/** The class behind Node's Buffers. `Buffer.from` gives the same, after a call into C++ to test its argument. */
const Cut = NodeBuffer?.[Symbol.species as never] as Cut;

let markAsUntransferable: ((buffer: ArrayBuffer) => void) | undefined;

/** Like Node's pool, it cannot be transferred, which would empty every Buffer that was cut from it. */
function createSlab(): Buffer<ArrayBuffer> | undefined {
  try {
    if (markAsUntransferable === undefined) {
      // Where the runtime gives each small Buffer its own memory, programs may count on that.
      if (Object.is(Cut, NodeBuffer) || NodeBuffer.allocUnsafe(1).buffer.byteLength === 1) return undefined;
      ({ markAsUntransferable } = process.getBuiltinModule('node:worker_threads'));
    }
    // `reserve` looks at the byte after the room.
    const memory = NodeBuffer.alloc(SLAB_LENGTH + 8);
    markAsUntransferable(memory.buffer);
    return memory;
  } catch {
    return undefined;
  }
}

/** Only the lengths that Node's pool takes, since a program may count on a longer result owning its `buffer`. */
function poolLimit(): number {
  return Math.min(NodeBuffer?.poolSize >>> 1, SLAB_LENGTH / 2);
}

class Slab {
  memory: Uint8Array = new Uint8Array(0);
  used = 0;
  buffer = new ArrayBuffer(0);
  private limit = poolLimit();

  takes(length: number): boolean {
    return length < this.limit;
  }

  /** Makes room for `length` bytes from `used` on, if they belong here. */
  reserve(length: number): boolean {
    // A program may have detached the memory through a result. It then reads as empty.
    return this.takes(length) && (this.memory[this.used + length] !== undefined || this.renew());
  }

  /** Hands out the next `length` bytes, which have been reserved. */
  cut(length: number): Buffer<ArrayBuffer> {
    const start = this.used;
    // A multiple of eight lets any typed array be laid over the next one.
    this.used = (start + length + 7) & ~7;
    return new Cut(this.buffer, start, length);
  }

  private renew(): boolean {
    const memory = createSlab();
    this.limit = memory === undefined ? 0 : poolLimit();
    if (memory !== undefined) [this.memory, this.buffer, this.used] = [memory, memory.buffer, 0];
    return memory !== undefined;
  }
}

/** Each result can reach the others through its `buffer`. So the slab starts as zeros, and nothing else may lie in it. */
export const results: Slab = /* @__PURE__ */ new Slab();

/** For passing copies of an input. No result may be cut from it. */
export const copies: Slab = /* @__PURE__ */ new Slab();
