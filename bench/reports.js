import { execFileSync, execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Each is the script of its name. `peers` is the folder whose packages it needs, if that is not this one. */
export const REPORTS = {
  kernels: { about: "every codec and CRC beside its fastest peer; takes a pattern and a size, such as qp '1 KiB'" },
  sizes: { about: 'the calls that servers make, from 16 bytes to 16 KiB' },
  text: { about: 'text in and text out over Buffer, and base85 over the scalar code of a release' },
  releases: { about: "main beside the released commits; takes a pattern, sizes and 'quick', such as '^hex' '1 MiB'" },
  messages: { about: 'whole messages and mailboxes; takes messages, mailbox or hostile' },
  'mail-calls': { about: 'the calls that a mail job makes' },
  'mail-bodies': { about: 'base64 bodies beside the plain codec' },
  'mail-jobs': {
    about: 'nodemailer composing and sending, and mailparser, with and without sevenbit',
    peers: '../test/external/mail-sending',
  },
  'zip-jobs': { about: 'yazl and archiver, with and without the CRC drop-ins', peers: 'zip-peers' },
  uploads: { about: 'whole uploads to S3 and Cloud Storage', peers: '../test/external/uploads' },
  files: { about: 'CRCs of files, and how long they keep other work waiting' },
  cli: { about: 'the command line beside coreutils' },
  python: { about: 'the Python layer beside CPython' },
  limits: { about: 'the cost of hostile input' },
  memory: { about: 'the memory of long runs, and the turns of …Async' },
  startup: { about: 'the time that the import and the first call take' },
};

export function install(folder) {
  if (!existsSync(pathOf(`${folder}/node_modules`))) execSync('npm ci --no-bin-links', { cwd: pathOf(folder) });
}

/** Beside the back ends there is `pure`: the fallback without the runtime's routines, as in an older browser. */
export function environmentFor(backend = process.env.SEVENBIT_BACKEND ?? '') {
  const env = { ...process.env, SEVENBIT_BACKEND: backend === 'pure' ? 'ts' : backend };
  // Node 20 then runs its own base64 on AVX2 too.
  if (backend === 'avx2') env.SIMDUTF_FORCE_IMPLEMENTATION = 'haswell';
  if (backend === 'pure') env.NODE_OPTIONS = `--import ${new URL('../test/support/no-routines.js', import.meta.url)}`;
  return env;
}

export function runReport(name, args = [], { node = process.execPath, backend, stdio } = {}) {
  install(REPORTS[name].peers ?? '.');
  const options = { env: environmentFor(backend), stdio, encoding: 'utf8' };
  return execFileSync(node, ['--expose-gc', pathOf(`${name}.js`), ...args], options);
}
