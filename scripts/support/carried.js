// Other packages' code that dist/ carries, as ES modules with their licences. Those packages are CommonJS, or import
// JSON or Node's own modules, for which a user's bundler would need plugins and shims.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { build, transform } from 'esbuild';

const FOLDER = 'dist/esm/carried';

/** Leads the imports of the module at `file` to the carried code. */
export function importCarried(file, code) {
  const folder = posix.relative(posix.dirname(file), FOLDER);
  return (
    code
      // `imports` in package.json chooses among the forms of the charsets.
      .replace(/ from "@exodus\/bytes\/.*"/g, ' from "#charsets"')
      .replace(/ from "iconv-lite\/.*"/g, ` from "${folder}/dos-code-pages.js"`)
      .replace(/ from "carried:(.*)"/g, ` from "${folder}/$1.js"`)
  );
}

function licencesOf(paths) {
  const names = new Set(paths.flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...names].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    const text = readFileSync(`${folder}/${file}`, 'utf8').replaceAll('*/', '* /');
    return `/*! This file includes ${folder.replace(/.*node_modules\//, '')}.\n\n${text}*/\n`;
  });
  return notices.join('');
}

async function bundle(contents, options) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    platform: 'neutral',
    metafile: true,
    write: false,
    ...options,
  });
  return licencesOf(Object.keys(metafile.inputs)) + outputFiles[0].text;
}

const CHARSETS = ['encoding', 'multi-byte', 'single-byte']
  .map((part) => `export * from '@exodus/bytes/${part}.js';`)
  .join('');

/** The stream package gets the carried `Buffer`, and no second copy. */
const sharedBuffer = {
  name: 'shared-buffer',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^buffer$/ }, () => ({ path: 'buffer', namespace: 'shared' }));
    onResolve({ filter: /./, namespace: 'shared' }, ({ path }) => ({ path, external: true }));
    onLoad({ filter: /./, namespace: 'shared' }, () => ({ contents: "export { Buffer } from './buffer.js';" }));
  },
};

/** node-gyp-build reads the system as it loads, so it becomes a function. lib/engine/loading/carried.d.ts has its type. */
async function nodeGypBuild() {
  const file = 'node_modules/node-gyp-build/node-gyp-build.js';
  // Under their usual names, bundlers and file tracers would act on these.
  const define = { require: 'builtin', process: 'host', module: 'result', __webpack_require__: 'undefined' };
  const { code } = await transform(readFileSync(file, 'utf8'), { define });
  const body = `const result = {};\n${code}return result.exports;`;
  return `${licencesOf([file])}export function createNodeGypBuild(builtin, host) {\n${body}\n}\n`;
}

/** The path and the text of each carried file. */
export function buildCarried() {
  const files = {
    'buffer.js': bundle("export { Buffer } from 'buffer';", { platform: 'browser' }),
    'charsets.js': bundle(CHARSETS),
    'charsets-for-browsers.js': bundle(CHARSETS, { platform: 'browser' }),
    'charsets-for-node.js': bundle(CHARSETS, { platform: 'node' }),
    'dos-code-pages.js': bundle("export { default } from 'iconv-lite/encodings/sbcs-data-generated.js';"),
    'node-gyp-build.js': nodeGypBuild(),
    'readable-stream.js': bundle("export { Transform } from 'readable-stream';", {
      platform: 'browser',
      plugins: [sharedBuffer],
    }),
  };
  return Promise.all(Object.entries(files).map(async ([name, text]) => [`${FOLDER}/${name}`, await text]));
}

/** A Rollup plugin that takes the charsets into our CommonJS. */
export function inlineCharsets() {
  const id = resolve(FOLDER, 'charsets-for-node.js');
  return {
    name: 'inline-charsets',
    resolveId: (name) => (name === '#charsets' ? id : null),
    // Jest's jsdom hides these two.
    intro: ({ moduleIds }) =>
      moduleIds.includes(id)
        ? "const { TextDecoder, TextEncoder } = globalThis.TextDecoder && globalThis.TextEncoder ? globalThis : require('node:util');"
        : '',
  };
}
