// Makes the same messages on every run: newsletters and letters in four languages, a quarter with an attachment.
import { createCipheriv } from 'node:crypto';
import { encodeBody, encodeHeader, encodeParameter } from 'sevenbit/mail';

const LANGUAGES = [
  'the order will be shipped on Monday and you can follow it online with the number in this message thank you',
  'die Bestellung wird am Montag verschickt und Sie können sie mit der Nummer verfolgen viele Grüße aus Köln',
  'votre commande sera expédiée lundi et vous pourrez la suivre en ligne grâce au numéro indiqué dans ce message',
  'ваш заказ будет отправлен в понедельник и вы сможете следить за ним по номеру из этого письма спасибо',
].map((text) => text.split(' '));

/** A stream cipher with a fixed key serves as a seeded source of bytes. */
function createRandom(seed) {
  const cipher = createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.from(String(seed).padEnd(16)));
  return (length) => cipher.update(Buffer.alloc(length));
}

function part(headers, data, encoding) {
  return `${headers}\r\nContent-Transfer-Encoding: ${encoding}\r\n\r\n${encodeBody(data, encoding)}`;
}

function multipart(kind, parts) {
  const body = parts.map((text) => `--=_${kind}\r\n${text}\r\n`).join('');
  return `Content-Type: multipart/${kind}; boundary="=_${kind}"\r\n\r\n${body}--=_${kind}--\r\n`;
}

export function makeMessage(number) {
  const random = createRandom(number);
  const [language, paragraphCount, attachment, size] = random(4);
  const words = LANGUAGES[language % LANGUAGES.length];
  const sentence = (length) => Array.from(random(length), (byte) => words[byte % words.length]).join(' ');

  const paragraphs = Array.from({ length: 3 + (paragraphCount % 30) }, () => `${sentence(50)}.`);
  const rows = paragraphs.map(
    (text, row) =>
      `<tr><td class="copy" align="left" style="padding:8px 24px;font-family:Arial,sans-serif">${text}\n` +
      `<a href="https://example.com/open?message=${number}&amp;row=${row}">${sentence(2)}</a></td></tr>`,
  );
  let body = multipart('alternative', [
    part('Content-Type: text/plain; charset=utf-8', paragraphs.join('\n\n'), 'quoted-printable'),
    part('Content-Type: text/html; charset=utf-8', `<table>\n${rows.join('\n')}\n</table>`, 'quoted-printable'),
  ]);
  if (attachment % 4 === 0) {
    const headers = `Content-Type: application/pdf;\r\n ${encodeParameter('name', `${sentence(2)}.pdf`)}`;
    body = multipart('mixed', [body, part(headers, random(20_000 + 1000 * size), 'base64')]);
  }
  const subject = encodeHeader(sentence(8), { name: 'Subject' });
  return `From: shop@example.com\r\nTo: customer@example.com\r\nSubject: ${subject}\r\nMIME-Version: 1.0\r\n${body}`;
}
