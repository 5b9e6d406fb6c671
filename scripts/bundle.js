// Builds lib/ into dist/, in two forms. CONTRIBUTING.md says who loads which.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, posix, relative, resolve } from 'node:path';
import { build } from 'esbuild';
import { rollup } from 'rollup';
import { buildCarried, importCarried, inlineCharsets } from './support/carried.js';
import { entries } from './support/entries.js';
import { findImportCycles } from './support/import-cycles.js';
import { inlineEnums } from './support/inline-enums.js';
import { root } from './support/run.js';

process.chdir(root);

const HARMLESS = ['EMPTY_BUNDLE', 'MIXED_EXPORTS'];

const moduleOf = (source) => `dist/esm/${source}.js`;

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

const pathFrom = (file, target) => posix.relative(posix.dirname(file), target).replace(/^(?!\.)/, './');

/** One module for each source file, so that a user's bundler leaves out whole files. */
async function buildModules() {
  const { outputFiles } = await build({
    entryPoints: ['lib/**/*.ts'],
    outdir: 'dist/esm',
    target: 'es2022',
    plugins: [inlineEnums()],
    treeShaking: true,
    logLevel: 'warning',
    write: false,
  });
  for (const { path, text } of outputFiles)
    write(path, importCarried(relative(root, path).replaceAll('\\', '/'), text));
  for (const [file, text] of await buildCarried()) write(file, text);
}

/** A bundler may take our CommonJS into an ES module, where `require` cannot load Node's own modules. */
const builtinsWithoutRequire = {
  name: 'builtins-without-require',
  renderChunk: (code) => code.replace(/\brequire\(('node:[\w/]+')\)/g, '(process.getBuiltinModule?.($1) ?? $&)'),
};

/**
 * A few files, because Node spends time on each. Rollup writes exports as plain properties, where esbuild's getters
 * would slow short calls.
 */
async function buildCommonJs() {
  const main = resolve(moduleOf('index'));
  const bundle = await rollup({
    input: {
      ...Object.fromEntries(entries.map(({ name, source }) => [name, moduleOf(source)])),
      cli: moduleOf('cli/main'),
    },
    external: [/^node:/],
    plugins: [inlineCharsets(), builtinsWithoutRequire],
    onwarn({ code, message }) {
      if (!HARMLESS.includes(code)) throw new Error(message);
    },
  });
  const { output } = await bundle.write({
    dir: 'dist/cjs',
    format: 'cjs',
    // All that the main entry reaches is one file, which the other entries share.
    manualChunks: (id) => (id === main ? 'sevenbit' : undefined),
    chunkFileNames: 'chunks/[name].js',
    hoistTransitiveImports: false,
    generatedCode: { preset: 'es2015', symbols: false },
  });
  write('dist/cjs/package.json', '{ "type": "commonjs" }\n');
  return output;
}

function writeEntry({ name, source }, exported) {
  const names = exported.filter((key) => key !== 'default');
  const hasDefault = names.length < exported.length;
  const target = pathFrom(`dist/${name}.js`, moduleOf(source));
  write(`dist/${name}.js`, `export { ${exported.join(', ')} } from '${target}';\n`);

  // On Node, `import` gets the objects that `require` does. `createRequire` would spare Node its lexer for CommonJS,
  // a quarter of the import's time, but ncc bundles this file and follows only an import.
  const common = `./${posix.basename(name)}.js`;
  const lines = names.length > 0 ? [`export { ${names.join(', ')} } from '${common}';`] : [];
  if (hasDefault) {
    lines.push(
      `import entry from '${common}';`,
      `export default ${names.length > 0 ? 'entry.default ?? entry' : 'entry'};`,
    );
  }
  write(`dist/cjs/${name}.mjs`, `${lines.join('\n')}\n`);
}

const cycles = findImportCycles('lib');
if (cycles.length > 0) {
  for (const cycle of cycles) console.error(`An import cycle in lib/: ${cycle.join(' -> ')}`);
  process.exit(1);
}

mkdirSync('dist', { recursive: true });
for (const name of readdirSync('dist')) {
  if (name !== 'types') rmSync(`dist/${name}`, { recursive: true });
}
await buildModules();
const chunks = await buildCommonJs();
for (const entry of entries) writeEntry(entry, chunks.find(({ fileName }) => fileName === `${entry.name}.js`).exports);

// `require` must give this layer's function itself, also in a browser. There `browser` in package.json puts the ES module
// in the place of the second file. Jest's jsdom comes this way too, and does not.
write('dist/compat/buffer-crc32.cjs', "module.exports = require('./buffer-crc32.form.cjs').default;\n");
write('dist/compat/buffer-crc32.form.cjs', "module.exports = require('../cjs/compat/buffer-crc32.js');\n");
// lib/engine/loading/folders.ts leads file tracers here. They copy a folder that is named so, and ncc reads only old syntax.
write('dist/cjs/prebuilds.js', "module.exports = require('path').join(__dirname, '../../prebuilds');\n");
// `sevenbit build` needs this file. At the top of the package, it would make package managers start a build.
write('dist/binding.gyp', readFileSync('binding.gyp'));
