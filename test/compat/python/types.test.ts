import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const PROGRAM = `
import { base64, binascii } from './compat/python/index.js';

declare const buffers: Buffer[];
declare const texts: string[];

export const encoded: Buffer[][] = [
  buffers.map(base64.urlsafe_b64encode),
  buffers.map(base64.b32encode),
  buffers.map(base64.b32hexencode),
  buffers.map(base64.b16encode),
  buffers.map(base64.z85encode),
];
export const decoded: Buffer[][] = [
  texts.map(base64.urlsafe_b64decode),
  texts.map(base64.b85decode),
  texts.map(base64.z85decode),
  texts.map(binascii.a2b_hex),
  Array.from(texts, binascii.unhexlify),
];

// A caller may pass anything after the parameters of Python 3.13.
export const withAltchars: ((s: Buffer, altchars: Buffer, more: number) => Buffer)[] = [base64.b64encode];
export const withFlag: ((s: Buffer, flag: boolean, more: number) => Buffer)[] = [
  base64.b32hexdecode,
  base64.b16decode,
  base64.b85encode,
];
export const withThree: ((s: string, second: null, third: null, more: number) => Buffer)[] = [
  base64.b64decode,
  base64.b32decode,
];

// Mocks and wrappers, with and without the keywords.
export const mocks: (typeof base64.b32encode)[] = [
  (s) => Buffer.alloc(s.byteLength),
  (s, keywords?: { padded?: boolean | undefined }) => base64.b32encode(s, keywords),
];
export const wrapper = (...args: Parameters<typeof base64.z85encode>) => base64.z85encode(...args);
wrapper(buffers[0], true, { wrapcol: 10 });

// @ts-expect-error An unknown keyword.
base64.b32encode(buffers[0], { paded: false });
// @ts-expect-error A keyword's value by position.
base64.b16encode(buffers[0], 76);
`;

test('programs that pass, wrap and mock the functions compile', () => {
  const { options } = ts.parseJsonConfigFileContent(JSON.parse(readFileSync('tsconfig.json')), ts.sys, '.');
  const path = resolve('lib/program.ts');
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (resolve(name) === path ? PROGRAM : ts.sys.readFile(name));
  const program = ts.createProgram([path], options, host);
  expect(ts.formatDiagnostics(program.getSemanticDiagnostics(program.getSourceFile(path)), host)).toBe('');
});
