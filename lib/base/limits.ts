// Node's own limits are lower on a 32-bit system. Where a runtime allows more, one limit gives one behaviour.

function atMost(limit: number, name: 'MAX_LENGTH' | 'MAX_STRING_LENGTH'): number {
  return Math.min(limit, globalThis.process?.getBuiltinModule?.('node:buffer')?.constants?.[name] ?? limit);
}

/** The longest `Uint8Array` on Node 20. */
export const MAX_BYTES_LENGTH: number = /* @__PURE__ */ atMost(2 ** 32, 'MAX_LENGTH');

/** V8's longest string. */
export const MAX_STRING_LENGTH: number = /* @__PURE__ */ atMost(2 ** 29 - 24, 'MAX_STRING_LENGTH');
