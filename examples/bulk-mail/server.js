// An SMTP server to try send.js on. It saves each message in a folder, and has no mailbox called "nobody".
import { randomUUID } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';

const [folder, port = '2525'] = process.argv.slice(2);
if (!folder || !/^\d+$/.test(port)) {
  console.error('usage: node server.js FOLDER [PORT]');
  process.exit(2);
}
mkdirSync(folder, { recursive: true });

const server = new SMTPServer({
  disabledCommands: ['AUTH', 'STARTTLS'],
  disableReverseLookup: true,
  onRcptTo({ address }, _session, done) {
    done(address.startsWith('nobody@') ? Object.assign(new Error('No such mailbox'), { responseCode: 550 }) : null);
  },
  onData(stream, _session, done) {
    buffer(stream)
      .then((message) => writeFileSync(join(folder, `${randomUUID()}.eml`), message))
      .then(() => done(), done);
  },
});
server.on('error', (error) => {
  console.error(error.message);
  if (!server.server.listening) process.exit(1);
});
server.listen(Number(port), '127.0.0.1', () => console.log(`smtp://127.0.0.1:${server.server.address().port}`));
