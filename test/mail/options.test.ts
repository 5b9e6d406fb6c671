import * as mail from 'sevenbit/mail';
import { expect, test } from 'vitest';

test.each([
  ['decodeBody', mail.decodeBody, 'YQ==', 'base64'],
  ['decodeHeader', mail.decodeHeader, '=?utf-8?Q?a?='],
  ['decodeParameters', mail.decodeParameters, 'a; b=c'],
  ['decodeContentHeader', mail.decodeContentHeader, 'a; b=c'],
  ['decodeText', mail.decodeText, 'a', 'utf-8'],
  ['encodeHeader', mail.encodeHeader, 'é'],
  ['encodeParameter', mail.encodeParameter, 'name', 'é'],
])('%s takes null for its options', (_, call, ...args) => {
  expect(call(...args, null)).toEqual(call(...args));
});

test('createBodyDecoder takes null for its options', () => {
  expect(mail.createBodyDecoder('base64', null).update('Y2F0\n').toString()).toBe('cat');
});
