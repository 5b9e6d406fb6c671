import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { columnsOf, DATA, DUMPS, WRAPPED_UP } from '../support/pasted';

function run(line, input) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['bin/sevenbit.js', ...line.split(' ')], { input });
  return { status, text: `${stdout}`, errors: `${stderr}` };
}

const PEM = '-----BEGIN NOTE-----\nY2F0\n-----END NOTE-----\n';

test.each([
  // The command and its input, the advice, and the command and input that follow it.
  ['base85 -d', '<~@psI~>', /--adobe/, 'base85 -d --adobe', undefined, 'cat'],
  ['base85 -d', 'VPa!v', /--alphabet rfc1924.*wrong bytes/],
  ['base64 -d', 'Pz4_', /'sevenbit base64url -d'.*wrong bytes/, 'base64url -d', undefined, '?>?'],
  ['base64url -d', 'Pz4/', /'sevenbit base64 -d'/, 'base64 -d', undefined, '?>?'],
  ['base32 -d', 'C8======', /'sevenbit base32hex -d'/, 'base32hex -d', undefined, 'b'],
  ['hex -d', '0x636174\n', /--prefix 0x/, 'hex -d --prefix 0x', undefined, 'cat'],
  ['hex -d', '63:61:74', /-i skips it.*wrong bytes/, 'hex -d -i', undefined, 'cat'],
  ['base64 -d', PEM, /PEM.*between BEGIN and END/, 'base64 -d', PEM.split('\n')[1], 'cat'],
  ['base64 -d', 'data:a/b;base64,Y2F0', /data: URL.*comma/],
  ['qp -d', 'a=zb', /-i reads past it.*wrong bytes/, 'qp -d -i', undefined, 'a=zb'],
])('%s names its own way out of %j', (line, input, advice, nextLine, nextInput, text) => {
  const { status, errors } = run(line, input);
  expect([status, errors]).toEqual([1, expect.stringMatching(advice)]);
  expect(errors).not.toMatch(/mode:|: true|decode\(\)/);
  if (nextLine) expect(run(nextLine, nextInput ?? input)).toEqual({ status: 0, text, errors: '' });
});

test('hex --prefix', () => {
  expect(run('hex -l --prefix 0x', 'caz').text).toBe('0x63617a\n');
  expect(run('hex -d -i --prefix 0x', '"0X6361"').text).toBe('ca');
  expect(run('hex -d --prefix 0x', '\n0x63 0x61').errors).toMatch(/:2:7: .*only once/);
  expect(run('hex --prefix 00', '').status).toBe(2);
});

/** Runs the filter that the error names, in a shell, and then the command again if the filter does not decode. */
function follow(command, input) {
  const { errors } = run(`${command} -d`, input);
  const [, filter] = /through: (.*)\n$/.exec(errors);
  const line = filter.includes('sevenbit') ? filter : `${filter} | sevenbit ${command} -d`;
  const { status, stdout } = spawnSync('sh', ['-c', line.replace('sevenbit', 'node bin/sevenbit.js')], { input });
  return { errors, status, stdout };
}

describe.skipIf(process.platform === 'win32')('the filter in a piece of advice', () => {
  test.each(WRAPPED_UP)('gives %s the right bytes (%#)', (command, input, cause) => {
    expect(follow(command, `${input}\n`)).toEqual({ errors: expect.stringMatching(cause), status: 0, stdout: DATA });
  });

  test('does not join bytes of one digit', () => expect(follow('hex', '0x1, 0x2').status).toBe(1));
});

test.each(DUMPS)('a dump by %s is named, and -i is not offered', (_, text, start, end) => {
  expect(run('hex -d', text).errors).toMatch(/; if this is a dump, keep only its columns of bytes[^;]*$/);
  expect(run('hex -d', columnsOf(text, start, end))).toEqual({ status: 0, text: `${DATA}`, errors: '' });
});
