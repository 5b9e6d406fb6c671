// Whole mail jobs, as a Markdown table: nodemailer with `install`, and mailparser under the libqp and libbase64
// drop-ins, each over the same package alone. It needs `npm ci --prefix test/external/mail-sending`.
// Usage: mail-jobs.js [ROUNDS [PATTERN]], such as 5 SMTP.
import { deepStrictEqual, notStrictEqual, ok } from 'node:assert';
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { cpus } from 'node:os';
import { Worker } from 'node:worker_threads';
import { figure, tableHead, tableRow } from './format.js';
import { binary, texts } from './inputs.js';
import { median } from './timing.js';

const ROUNDS = Number(process.argv[2] ?? 15);
const PATTERN = new RegExp(process.argv[3] ?? '');
const ROUND_MILLISECONDS = 150;

const theirs = createRequire(new URL('../test/external/mail-sending/', import.meta.url));
const ours = createRequire(new URL('../', import.meta.url));
const versionOf = (name) => theirs(`${name}/package.json`).version;
const { backend } = ours('sevenbit');
const { install } = ours('sevenbit/compat/nodemailer');

/** A flat string with LF, as a template gives it. */
const toText = (bytes) => Buffer.from(bytes.toString().replaceAll('\r', '')).toString();

const [prose, markup, files] = [texts('Western', 6000), texts('HTML', 1500), binary(200_000, 6)];
const paragraphs = texts('Western', 1500);

/** 6 KB of text, and 60 KB of HTML that is half markup and half prose with accents. There is 1 MB of HTML in all. */
const newsletters = Array.from({ length: 18 }, (_, number) => ({
  from: 'shop@example.com',
  to: `reader${number}@example.com`,
  subject: 'Neues für den Frühling',
  text: toText(prose[number]),
  html: toText(
    Buffer.concat(Array.from({ length: 40 }, (_, i) => (i % 2 ? paragraphs : markup)[20 * number + (i >> 1)])),
  ),
}));

const MESSAGES = {
  'text and HTML': newsletters,
  'text, HTML and a 200 KB attachment': newsletters.map((message, number) => ({
    ...message,
    attachments: [{ filename: 'catalogue.pdf', content: files[number % files.length] }],
  })),
};

function composer(name, prepare = (transporter) => transporter) {
  const transporter = prepare(theirs(name).createTransport({ streamTransport: true, buffer: true }));
  return async (message) => (await transporter.sendMail(message)).message;
}

/** A second copy of mailparser, which gets the drop-ins as it would through npm's `overrides`. */
function parserUnderDropIns() {
  const names = ['libqp', 'libbase64'];
  const dropIns = names.map((name) => ours(`sevenbit/compat/${name}`));
  for (const path in theirs.cache) delete theirs.cache[path];
  for (const [i, name] of names.entries()) theirs.cache[theirs.resolve(name)] = { loaded: true, exports: dropIns[i] };
  const { simpleParser } = theirs('mailparser');
  const isOriginal = (module) => /node_modules.lib(qp|base64)\b/.test(module.filename ?? '');
  ok(!Object.values(theirs.cache).some(isOriginal), 'mailparser has loaded an original');
  return simpleParser;
}

/** Messages a second for each job, taken in turn. The first round warms up. */
async function rates(jobs, inputs, isConcurrent = false) {
  const samples = jobs.map(() => []);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [i, job] of jobs.entries()) {
      const start = performance.now();
      let count = 0;
      while (performance.now() - start < ROUND_MILLISECONDS * (round === 0 ? 4 : 1)) {
        if (isConcurrent) await Promise.all(inputs.map(job));
        else for (const input of inputs) await job(input);
        count += inputs.length;
      }
      if (round > 0) samples[i].push((1000 * count) / (performance.now() - start));
    }
  }
  return samples.map(median);
}

/** `read` runs a job on an input, and gives what must be the same for both jobs. */
async function printRow(name, jobs, inputs, read, isConcurrent) {
  if (!PATTERN.test(name)) return;
  for (const input of inputs) deepStrictEqual(await read(jobs[1], input), await read(jobs[0], input));
  const [alone, withOurs] = await rates(jobs, inputs, isConcurrent);
  console.log(tableRow([name, figure(alone), figure(withOurs), figure(withOurs / alone)]));
}

const contentOf = ({ text, html, attachments }) => [text, html, attachments.map(({ content }) => content)];
const { simpleParser } = theirs('mailparser');

console.log(tableHead(['Job', 'Alone, messages/s', 'With sevenbit, messages/s', 'Ratio']));
for (const name of ['nodemailer', 'nodemailer-9']) {
  for (const [kind, messages] of Object.entries(MESSAGES)) {
    const jobs = [composer(name), composer(name, install)];
    const read = async (compose, message) => contentOf(await simpleParser(await compose(message)));
    await printRow(`nodemailer ${versionOf(name)} composes ${kind}`, jobs, messages, read);
  }
}

// The server has a thread of its own. Each message of a round has a connection, so that none waits for the network.
const keptSender = 'kept@example.com';
const sink = new Worker(new URL('smtp-sink.js', import.meta.url), { workerData: { keptSender } });
const [port] = await once(sink, 'message');
const pooled = { host: '127.0.0.1', port, pool: true, maxConnections: newsletters.length, maxMessages: Infinity };
const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const dkim = {
  domainName: 'example.com',
  keySelector: 's',
  privateKey: privateKey.export({ type: 'pkcs8', format: 'pem' }),
};

for (const [how, options] of Object.entries({ 'over SMTP': pooled, 'over SMTP with DKIM': { ...pooled, dkim } })) {
  for (const [kind, messages] of Object.entries(MESSAGES)) {
    const create = () => theirs('nodemailer').createTransport({ ...options });
    const pools = [create(), install(create())];
    const jobs = pools.map((pool) => (message) => pool.sendMail(message));
    const read = async (send, message) => {
      const [[arrived]] = await Promise.all([once(sink, 'message'), send({ ...message, from: keptSender })]);
      return contentOf(await simpleParser(Buffer.from(arrived)));
    };
    await printRow(`nodemailer ${versionOf('nodemailer')} sends ${kind} ${how}`, jobs, messages, read, true);
    for (const pool of pools) pool.close();
  }
}
await sink.terminate();

const compose = composer('nodemailer');
const parsers = [simpleParser, parserUnderDropIns()];
notStrictEqual(...parsers);
for (const [kind, messages] of Object.entries(MESSAGES)) {
  const mails = await Promise.all(messages.map((message) => compose({ ...message, newline: 'windows' })));
  const read = async (parse, mail) => contentOf(await parse(mail));
  await printRow(`mailparser ${versionOf('mailparser')} parses ${kind}`, parsers, mails, read);
}

console.log(`\n${cpus()[0]?.model}, Node ${process.versions.node}, back end ${backend().name}.`);
