// What programs do to their globals. A set-up returns the count of calls to each slow imitation that it brought.

/** A proxy has the same properties as its function, and prints as native code, as core-js's functions do. */
function watch(object, names, counts = () => true) {
  const calls = Object.fromEntries(names.map((name) => [name, 0]));
  for (const name of names) {
    object[name] = new Proxy(object[name], {
      apply(method, self, args) {
        if (counts(self)) calls[name]++;
        return Reflect.apply(method, self, args);
      },
    });
  }
  return calls;
}

export const SET_UPS = {
  none() {},

  async 'buffer package'() {
    globalThis.Buffer = (await import('buffer/index.js')).Buffer;
    // Only the codecs' work memory is this long.
    return watch(globalThis.Buffer.prototype, ['toString', 'write'], (bytes) => bytes.length > 100_000);
  },

  async 'core-js'() {
    await import('core-js/actual/typed-array/index.js');
    return watch(Uint8Array.prototype, ['toBase64', 'setFromBase64', 'toHex', 'setFromHex']);
  },
};
