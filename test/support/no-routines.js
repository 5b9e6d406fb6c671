// Loads sevenbit where it finds none of the runtime's routines, so that the fallback's own loops do all the work.
for (const name of ['toBase64', 'setFromBase64', 'toHex', 'setFromHex']) delete Uint8Array.prototype[name];

const node = Object.getOwnPropertyDescriptor(process.versions, 'node');
delete process.versions.node;
try {
  process.getBuiltinModule('node:module').createRequire(import.meta.url)('sevenbit');
} finally {
  Object.defineProperty(process.versions, 'node', node);
}
process.env.SEVENBIT_TEST_NO_ROUTINES = '1';
