// An SMTP server on the loopback address, for a worker thread. It posts its port, and then each message whose sender is
// `workerData.keptSender`. It drops all others.
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import { parentPort, workerData } from 'node:worker_threads';

const { SMTPServer } = createRequire(new URL('../test/external/mail-sending/', import.meta.url))('smtp-server');

const server = new SMTPServer({
  disabledCommands: ['AUTH', 'STARTTLS'],
  disableReverseLookup: true,
  async onData(stream, { envelope }, done) {
    if (envelope.mailFrom.address !== workerData.keptSender) return stream.on('end', done).resume();
    parentPort.postMessage(await buffer(stream));
    done();
  },
});
server.listen(0, '127.0.0.1', () => parentPort.postMessage(server.server.address().port));
