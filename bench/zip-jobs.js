// Whole zip jobs, from files to a file, as a Markdown table: each package under the crc-32 and buffer-crc32 drop-ins,
// over itself alone. A second table counts the calls that other packages make of them.
// It needs `npm ci --prefix bench/zip-peers`.
import { ok } from 'node:assert';
import { createWriteStream, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { pathToFileURL } from 'node:url';
import { figure, tableHead, tableRow } from './format.js';
import { binary, texts } from './inputs.js';
import { median } from './timing.js';

const ROUNDS = Number(process.argv[2] ?? 15);
const FILE_LENGTH = 2 ** 20;

const FOLDER = new URL('zip-peers/', import.meta.url);
const theirs = createRequire(FOLDER);
const ours = createRequire(new URL('../', import.meta.url));
const { packages } = JSON.parse(readFileSync(new URL('package-lock.json', FOLDER)));

// archiver is an ES module, which cannot be loaded twice. So each function of the originals leads to either side.
let isOurs = false;
let calls = 0;
for (const name of ['crc-32', 'buffer-crc32']) {
  const [original, dropIn] = [theirs(name), ours(`sevenbit/compat/${name}`)];
  for (const [key, value] of Object.entries(original).filter(([, value]) => typeof value === 'function')) {
    original[key] = (...args) => {
      calls++;
      return (isOurs ? dropIn[key] : value)(...args);
    };
  }
}

const folder = mkdtempSync(join(tmpdir(), 'sevenbit-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const archive = join(folder, 'archive.zip');

function save(bytes, name) {
  writeFileSync(join(folder, name), bytes);
  return name;
}

// What is stored is as good as random, like photographs. What is deflated is text.
const [[noise], [text]] = [binary(FILE_LENGTH), texts('Western', FILE_LENGTH)];
const FILES = {
  stores: Array.from({ length: 32 }, (_, i) => save(noise, `${i}.jpg`)),
  deflates: Array.from({ length: 4 }, (_, i) => save(text, `${i}.txt`)),
};

const { ZipArchive } = await import(pathToFileURL(theirs.resolve('archiver')));

/** Each gives the archive as a stream. With one `stat` at a time, archiver keeps the files in order. */
const WRITERS = {
  yazl(files, compress) {
    const zip = new (theirs('yazl').ZipFile)();
    for (const name of files) zip.addFile(join(folder, name), name, { compress });
    zip.end();
    return zip.outputStream;
  },
  archiver(files, compress) {
    const zip = new ZipArchive({ store: !compress, statConcurrency: 1 });
    for (const name of files) zip.file(join(folder, name), { name });
    zip.finalize();
    return zip;
  },
};

const OTHERS = {
  async jszip(file) {
    const JsZip = theirs('jszip');
    const zip = await new JsZip().file('a', file).generateAsync({ type: 'nodebuffer' });
    await JsZip.loadAsync(zip, { checkCRC32: true });
  },
  'adm-zip'(file) {
    const AdmZip = theirs('adm-zip');
    const zip = new AdmZip();
    zip.addFile('a', file);
    new AdmZip(zip.toBuffer()).readFile('a');
  },
  fflate: (file) => theirs('fflate').unzipSync(theirs('fflate').zipSync({ a: file })),
  xlsx() {
    const { utils, read, write } = theirs('xlsx');
    const book = utils.book_new();
    utils.book_append_sheet(book, utils.aoa_to_sheet([['cat']]));
    read(write(book, { type: 'buffer', bookType: 'xlsx' }));
  },
};

/** Milliseconds for each side, taken in turn. The first round warms up, and checks that the archives are the same. */
async function times(write) {
  const samples = [[], []];
  const archives = [];
  for (let round = 0; round <= ROUNDS; round++) {
    for (const side of [0, 1]) {
      isOurs = side === 1;
      const start = performance.now();
      await pipeline(write(), createWriteStream(archive));
      if (round > 0) samples[side].push(performance.now() - start);
      else archives.push(readFileSync(archive));
      rmSync(archive);
    }
  }
  ok(archives[0].equals(archives[1]), 'the archives differ');
  return samples.map(median);
}

const titleOf = (name) => `${name} ${packages[`node_modules/${name}`].version}`;

console.log(tableHead(['Job', 'Alone, ms', 'With sevenbit, ms', 'Ratio']));
for (const [name, write] of Object.entries(WRITERS)) {
  for (const [verb, files] of Object.entries(FILES)) {
    calls = 0;
    const [alone, withOurs] = await times(() => write(files, verb === 'deflates'));
    ok(calls > 0, `${name} has not called a drop-in`);
    const job = `${titleOf(name)} ${verb} ${files.length} files of 1 MiB`;
    console.log(tableRow([job, figure(alone), figure(withOurs), figure(alone / withOurs)]));
  }
}

console.log(`\n${tableHead(['Writing and reading an archive', 'Calls of a drop-in'])}`);
for (const [name, run] of Object.entries(OTHERS)) {
  calls = 0;
  await run(text);
  console.log(tableRow([titleOf(name), calls]));
}
