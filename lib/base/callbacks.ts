// A function that gains options must go on working as a callback, where its caller passes more than the value.

/**
 * Whether an argument can be meant as options. An array, bytes, a URL and a stream to write to cannot, nor can the
 * `{ signal }` of `Readable#map`, or a context with methods, as a schema library's `transform` passes one.
 */
export function isOptionsObject(value: unknown): value is object {
  if (typeof value !== 'object' || Object.prototype.toString.call(value) !== '[object Object]') return false;
  const { write, signal } = value as { write?: unknown; signal?: unknown };
  if (typeof write === 'function') return false;
  for (const name in value) if (typeof value[name as keyof object] === 'function') return false;
  return !(signal instanceof AbortSignal && Object.keys(value as object).length === 1);
}
