import { readFileSync } from 'node:fs';
import { build } from 'esbuild';

const PACKAGE = '@exodus/bytes';
const PARTS = ['encoding', 'multi-byte', 'single-byte'];

/** A Rollup plugin. The charset package has only ES modules, so our CommonJS carries its code, with its licence. */
export function inlineCharsets() {
  const id = '\0charsets';
  return {
    name: 'inline-charsets',
    resolveId: (name) => (name.startsWith(`${PACKAGE}/`) ? id : null),
    async load(wanted) {
      if (wanted !== id) return null;
      const { outputFiles } = await build({
        stdin: { contents: PARTS.map((part) => `export * from '${PACKAGE}/${part}.js';`).join(''), resolveDir: '.' },
        bundle: true,
        format: 'esm',
        platform: 'node',
        write: false,
      });
      return outputFiles[0].text;
    },
    // Jest's jsdom hides these two.
    intro: ({ moduleIds }) =>
      moduleIds.includes(id)
        ? "const { TextDecoder, TextEncoder } = globalThis.TextDecoder && globalThis.TextEncoder ? globalThis : require('node:util');"
        : '',
    banner({ moduleIds }) {
      if (!moduleIds.includes(id)) return '';
      const licence = readFileSync(`node_modules/${PACKAGE}/LICENSE`, 'utf8');
      return `/*! This file includes ${PACKAGE}.\n\n${licence}*/`;
    },
  };
}
