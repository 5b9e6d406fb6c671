// OpenSSL reads the PEM that we write, and we read what it writes.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pem } from 'sevenbit';
import { afterAll, beforeAll, expect, test } from 'vitest';

const cwd = mkdtempSync(join(tmpdir(), 'sevenbit-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const openssl = (line, input) => execFileSync('openssl', line.split(' '), { cwd, input, stdio: 'pipe' });

beforeAll(() => {
  openssl('req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=example.test');
});

test.each([
  ['CERTIFICATE', 'x509 -in cert.pem', 'x509'],
  ['PUBLIC KEY', 'pkey -in key.pem -pubout', 'pkey -pubin'],
  ['PRIVATE KEY', 'pkcs8 -topk8 -nocrypt -in key.pem', 'pkcs8 -topk8 -nocrypt'],
  ['CERTIFICATE REQUEST', 'req -new -key key.pem -subj /CN=example.test', 'req'],
  ['PKCS7', 'crl2pkcs7 -nocrl -certfile cert.pem', 'pkcs7'],
])('%s', (label, write, read) => {
  const text = openssl(write);
  const data = openssl(`${write} -outform DER`);
  expect(pem.decode(text)).toEqual([{ label, headers: {}, data }]);
  expect(pem.encode({ label, data })).toBe(`${text}`);
  expect(openssl(`${read} -outform DER`, pem.encode({ label, data }))).toEqual(data);
});

test('blocks among the prose of -text and of a PKCS #12 dump', () => {
  const data = openssl('x509 -in cert.pem -outform DER');
  expect(pem.decode(openssl('x509 -in cert.pem -text'))).toEqual([{ label: 'CERTIFICATE', headers: {}, data }]);
  openssl('pkcs12 -export -in cert.pem -inkey key.pem -passout pass:secret -out both.p12');
  const blocks = pem.decode(openssl('pkcs12 -in both.p12 -passin pass:secret -nodes'));
  expect(blocks.map(pem.encode)).toEqual(['cert.pem', 'key.pem'].map((name) => readFileSync(join(cwd, name), 'utf8')));
});

test('an encrypted key keeps its headers, and OpenSSL opens it again', () => {
  const text = openssl('rsa -in key.pem -traditional -aes128 -passout pass:secret');
  const [block] = pem.decode(text);
  expect(Object.keys(block.headers)).toEqual(['Proc-Type', 'DEK-Info']);
  expect(pem.encode(block)).toBe(`${text}`);
  expect(openssl('pkey -passin pass:secret', pem.encode(block))).toEqual(readFileSync(join(cwd, 'key.pem')));
});
