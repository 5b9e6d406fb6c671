// As much of S3 and Cloud Storage as an upload and a download need, on the loopback address.
// It computes no CRC: the caller says what it is to claim, and reads what the clients claimed.
import { once } from 'node:events';
import { createServer } from 'node:http';

/** The parts of an `aws-chunked` body: lengths in hex and data, and then a trailer. */
function unchunk(body) {
  const pieces = [];
  for (let at = 0; ; ) {
    const start = body.indexOf('\r\n', at) + 2;
    const length = Number.parseInt(body.toString('latin1', at, start), 16);
    if (!length) return { data: Buffer.concat(pieces), trailer: body.toString('latin1', start).trim().split(':') };
    pieces.push(body.subarray(start, start + length));
    at = start + length + 2;
  }
}

function serveS3(request, body, response, object) {
  if (request.method === 'GET') return response.writeHead(200, object.headers).end(object.data);
  const { data, trailer } = request.headers['x-amz-trailer'] && object.keeps ? unchunk(body) : { data: body };
  object.data = data;
  object.headers = Object.fromEntries(
    [...Object.entries(request.headers), trailer ?? ['']].filter(([name]) => name.startsWith('x-amz-checksum-')),
  );
  response.writeHead(200, object.headers).end();
}

/** The second part of a `multipart/related` body. The first is the object's metadata. */
function mediaOf(request, body) {
  const boundary = `--${request.headers['content-type'].split('boundary=')[1].replaceAll('"', '')}`;
  return body.subarray(body.indexOf('\r\n\r\n', body.indexOf(boundary, 1)) + 4, body.lastIndexOf(`\r\n${boundary}`));
}

function serveCloudStorage(request, body, response, object) {
  const uploadType = new URL(request.url, 'http://127.0.0.1').searchParams.get('uploadType');
  if (request.method === 'GET') {
    const headers = { 'x-goog-hash': `crc32c=${object.crc32c}`, 'x-goog-stored-content-encoding': 'identity' };
    return response.writeHead(200, headers).end(object.data);
  }
  if (uploadType === 'resumable') {
    return response.writeHead(200, { location: `http://${request.headers.host}/upload/storage/session` }).end();
  }
  if (request.method === 'DELETE') object.data = undefined;
  else object.data = uploadType === 'multipart' && object.keeps ? mediaOf(request, body) : body;
  response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify({ crc32c: object.crc32c }));
}

/** Starts a server that holds one object, whatever its name. Unless the object `keeps` them, uploads are dropped. */
export async function startStandIn(object) {
  const server = createServer(async (request, response) => {
    const body = object.keeps ? await request.toArray() : await once(request.resume(), 'end');
    const serve = /^\/(upload\/)?storage\//.test(request.url) ? serveCloudStorage : serveS3;
    serve(request, Buffer.concat(body), response, object);
  });
  // A slow client may leave a connection idle for longer than Node's default.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { endpoint: `http://127.0.0.1:${server.address().port}`, stop: () => server.close().closeAllConnections() };
}
