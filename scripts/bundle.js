// Bundles lib/ into dist/. Node spends about half a millisecond on each ES module that it loads, so a few files
// import far faster than the source tree would. The entries share chunks, and so share their classes and the addon.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

// package.json lists the entries once: the path of an entry's types names its source.
const entryPoints = Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter((entry) => entry.types?.startsWith('./dist/types/'))
  .map((entry) => ({
    in: entry.types.replace('./dist/types/', 'lib/').replace(/\.d\.ts$/, '.ts'),
    out: entry.default.replace('./dist/', '').replace(/\.js$/, ''),
  }))
  .concat({ in: 'lib/cli/main.ts', out: 'cli' });

for (const name of existsSync('dist') ? readdirSync('dist') : []) {
  if (name !== 'types') rmSync(`dist/${name}`, { recursive: true });
}

// esbuild makes a chunk for each set of entries that share some files. With every entry reaching all of the main one,
// that is a single chunk.
const sharesMain = {
  name: 'shares-main',
  setup({ onLoad }) {
    const others = entryPoints.map((entry) => resolve(entry.in)).filter((path) => path !== resolve('lib/index.ts'));
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      if (!others.includes(path)) return undefined;
      return {
        contents: `import ${JSON.stringify(resolve('lib/index.ts'))};${readFileSync(path, 'utf8')}`,
        loader: 'ts',
      };
    });
  },
};

await build({
  plugins: [sharesMain],
  ignoreAnnotations: true,
  entryPoints,
  outdir: 'dist',
  chunkNames: 'chunks/sevenbit-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'es2022',
  packages: 'external',
  logLevel: 'warning',
});
