// Every function of sevenbit/mail. It needs nothing from Node.
const TEXT = 'Grüße aus Köln, zweite Zeile\r\n'.repeat(9);
const CHARSETS = [
  ['utf-8', 'Grüße 🐈'],
  ['iso-8859-2', 'Žluťoučký'],
  ['iso-2022-jp', '日本語'],
  ['gb18030', '中文'],
];

const MESSAGE = `From a@example.com Sat Jan  3 01:05:34 1996
Subject: Köln
Content-Type: multipart/mixed; boundary=b

--b
Content-Type: text/plain; format=flowed

a \n-b
>From c
--b
Content-Type: message/rfc822; name=d.eml
Content-Transfer-Encoding: base64

QTogMQoKZQ==
--b--
`;

const latin1 = (bytes) => String.fromCharCode(...bytes);

/** Returns results that must be the same everywhere. */
export async function mailWorkout(mail) {
  const results = {
    known: [mail.decodeHeader('=?shift_jis?B?k/qWew==?='), mail.decodeText(mail.decodeBody('w6k=', 'base64'), 'utf-8')],
    chosen: [mail.chooseTransferEncoding(TEXT), mail.chooseTransferEncoding('plain\r\n')],
    parameter: mail.decodeParameters(`attachment; ${mail.encodeParameter('filename', 'Grüße 猫.txt')}`),
    labels: ['utf-7', 'utf-16le', 'windows-1252', 'ibm866'].map((label) =>
      mail.decodeText(Uint8Array.of(65, 128), label),
    ),
    uuencode: latin1(mail.decodeBody('begin 644 a\r\n#8V%T\r\n`\r\nend\r\n', 'x-uuencode')),
  };
  for (const [charset, text] of CHARSETS) {
    const header = mail.encodeHeader(text.repeat(9), { charset });
    results[charset] = [header, mail.decodeHeader(header)];
  }
  for (const encoding of ['base64', 'quoted-printable', '8bit']) {
    const body = mail.encodeBody(TEXT, encoding);
    const [encoder, decoder] = [mail.createBodyEncoder(encoding), mail.createBodyDecoder(encoding)];
    results[encoding] = [
      latin1(mail.decodeBody(body, encoding)),
      latin1(encoder.update(TEXT)) + latin1(encoder.final()),
      latin1(decoder.update(body)) + latin1(decoder.final()),
    ];
  }
  results.messages = [];
  // Jest's jsdom has no TextEncoder.
  const encoded = Uint8Array.from(unescape(encodeURIComponent(MESSAGE)), (byte) => byte.charCodeAt(0));
  for await (const bytes of mail.readMailbox([MESSAGE, encoded])) {
    const message = mail.readMessage(bytes);
    const [file] = message.attachments;
    results.messages.push([message.header('subject'), message.textBody[0].text(), file.filename, file.parts[0].text()]);
  }
  return JSON.parse(JSON.stringify(results));
}
