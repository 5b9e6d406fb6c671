// Builds the core without Node, with a main program from this folder.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';

export const SANITIZERS = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all'];

export function build(name, compiler, flags, main) {
  const folder = `.cache/native/${name}`;
  mkdirSync(folder, { recursive: true });
  const sources = [
    ...readFileSync('binding.gyp', 'utf8').match(/native\/(?!binding)[\w/]+\.cc/g),
    `test/native/${main}`,
  ];
  const command = `${compiler} -std=c++17 -O1 -g -Wall -Wextra -Werror ${flags.join(' ')}`;
  const objects = sources.map((source) => `${folder}/${source.replaceAll('/', '-')}.o`);
  const rules = sources.map((source, i) => `${objects[i]}: ${source}\n\t${command} -MMD -c $< -o $@\n`);
  writeFileSync(
    `${folder}/Makefile`,
    `${folder}/program: ${objects.join(' ')}\n\t${command} $^ -o $@\n${rules.join('')}-include ${folder}/*.d\n`,
  );
  execFileSync('make', ['-s', `-j${availableParallelism()}`, '-f', `${folder}/Makefile`], { stdio: 'inherit' });
  return `${folder}/program`;
}
