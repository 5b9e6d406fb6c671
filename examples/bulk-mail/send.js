// Sends a personalised newsletter to each line of a file. Prints a line of JSON for each message that was accepted.
import { createTransport } from 'nodemailer';
import { install } from 'sevenbit/compat/nodemailer';
import { newsletterFor } from './newsletter.js';
import { Progress, printable } from './progress.js';
import { readRecipients } from './recipients.js';

const CONNECTIONS = 5;

function quit(message) {
  console.error(printable(message));
  process.exit(2);
}

const [path, url] = process.argv.slice(2);
if (!path || !/^smtps?:\/\/./.test(url)) quit('usage: node send.js RECIPIENTS smtp://HOST:PORT');

let recipients;
let transporter;
try {
  recipients = readRecipients(path);
  if (recipients.length === 0) throw new Error(`${path} lists no recipient`);
  transporter = install(createTransport({ url, pool: true, maxConnections: CONNECTIONS }));
  await transporter.verify();
} catch (error) {
  quit(`nothing was sent: ${error.message}`);
}

const progress = new Progress(recipients.length);
const queue = recipients.values();
let isServerLost = false;

async function sendTo({ line, text, to }) {
  const place = `line ${line}, ${text}`;
  if (!to) return progress.fail(place, 'write one recipient, as "Name <address>" or "address"');
  try {
    const { messageId } = await transporter.sendMail(newsletterFor(to));
    progress.succeed({ line, to: to.address, messageId });
  } catch (error) {
    progress.fail(place, error.message);
    // These two codes are about one recipient or one message. Any other fault would meet all the rest too.
    if (error.code !== 'EENVELOPE' && error.code !== 'EMESSAGE') isServerLost = true;
  }
}

// One message for each connection at a time, so that a long list is never in memory as messages.
async function drain() {
  for (const recipient of queue) {
    if (isServerLost) return;
    await sendTo(recipient);
  }
}

await Promise.all(Array.from({ length: CONNECTIONS }, drain));
transporter.close();
progress.finish('sent');
