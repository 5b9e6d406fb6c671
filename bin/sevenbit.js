#!/usr/bin/env node
// `import` would first scan all of the file for its exports.
process.getBuiltinModule('node:module').createRequire(import.meta.url)('../dist/cjs/cli.js');
