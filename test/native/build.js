// Builds the core with a main program from this folder, or as an addon under the sanitizers.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';

export const SANITIZERS = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all', '-fPIC'];

const sourcesIn = (pattern) => readFileSync('binding.gyp', 'utf8').match(pattern);
const CORE = sourcesIn(/native\/(?!binding)[\w/]+\.cc/g);

function make(name, compiler, flags, sources, target, linkFlags = '') {
  const folder = `.cache/native/${name}`;
  mkdirSync(folder, { recursive: true });
  const command = `${compiler} -std=c++17 -O1 -g -Wall -Wextra -Werror ${flags.join(' ')}`;
  const objects = sources.map((source) => `${folder}/${source.replaceAll('/', '-')}.o`);
  const rules = sources.map((source, i) => `${objects[i]}: ${source}\n\t${command} -MMD -c $< -o $@\n`);
  const link = `${folder}/${target}: ${objects.join(' ')}\n\t${command} ${linkFlags} $^ -o $@\n`;
  writeFileSync(`${folder}/Makefile`, `${link}${rules.join('')}-include ${folder}/*.d\n`);
  execFileSync('make', ['-s', `-j${availableParallelism()}`, '-f', `${folder}/Makefile`], { stdio: 'inherit' });
  return `${folder}/${target}`;
}

export function build(name, compiler, flags, main) {
  return make(name, compiler, flags, [...CORE, `test/native/${main}`], 'program');
}

/** Runs calls.js on an addon that is built under the sanitizers. It shares the core's objects with the sweep. */
export function runCalls(...args) {
  const headers = [resolve(process.execPath, '../../include/node'), 'node_modules/node-addon-api'];
  const flags = [...SANITIZERS, '-DNAPI_DISABLE_CPP_EXCEPTIONS', ...headers.map((folder) => `-isystem ${folder}`)];
  const sources = [...CORE, ...sourcesIn(/native\/binding[\w/]+\.cc/g)];
  const addon = make('sweep', 'clang++', flags, sources, 'sevenbit.node', '-shared -shared-libasan');
  const machine = execFileSync('uname', ['-m'], { encoding: 'utf8' }).trim();
  const runtime = execFileSync('clang++', [`-print-file-name=libclang_rt.asan-${machine}.so`], { encoding: 'utf8' });
  // Node frees little at its exit.
  const env = { ...process.env, LD_PRELOAD: runtime.trim(), ASAN_OPTIONS: 'detect_leaks=0' };
  const backends = execFileSync(process.execPath, ['-p', `require('${resolve(addon)}').backends.join(' ')`], { env });
  for (const SEVENBIT_BACKEND of `${backends}`.trim().split(' ')) {
    const options = { stdio: 'inherit', env: { ...env, SEVENBIT_BACKEND } };
    execFileSync(process.execPath, ['test/native/calls.js', resolve(addon), ...args], options);
  }
}
