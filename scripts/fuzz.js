// Usage: npm run fuzz [-- SECONDS [TARGET...]]. The corpora and any findings are kept in .cache/fuzz.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { build, runCalls, SANITIZERS } from '../test/native/build.js';

const [seconds = '300', ...named] = process.argv.slice(2);

const SCRIPTS = ['parsers', 'messages'];
const TARGETS = ['radix', 'base85', 'qp', 'files', 'text', 'plans', 'calls', ...SCRIPTS];

for (const target of named.length > 0 ? named : TARGETS) {
  if (SCRIPTS.includes(target)) {
    execFileSync(process.execPath, [`test/native/fuzz-${target}.js`, seconds], { stdio: 'inherit' });
    continue;
  }
  if (target === 'calls') {
    // It runs once for each of up to three back ends.
    runCalls('fuzz', String(seconds / 3));
    continue;
  }
  const program = build('fuzz', 'clang++', [...SANITIZERS, '-fsanitize=fuzzer'], 'fuzz.cc');
  const corpus = `.cache/fuzz/${target}`;
  mkdirSync(corpus, { recursive: true });
  const options = [
    '-seed=1',
    '-max_len=600',
    '-len_control=0',
    '-timeout=20',
    '-verbosity=0',
    '-print_funcs=0',
    '-print_final_stats=1',
  ];
  console.log(`Fuzzing ${target}`);
  execFileSync(program, [...options, `-max_total_time=${seconds}`, `-artifact_prefix=${corpus}-`, corpus], {
    stdio: 'inherit',
    env: { ...process.env, FUZZ_TARGET: target },
  });
}
