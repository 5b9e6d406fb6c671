// The calls that releases.js times. `inputs` are made by main for a size of data, `call` binds one version of the
// package, and `same` picks what all versions must agree on.
import { binary, flat, texts } from './inputs.js';

/** Short inputs differ from call to call, as tokens do. */
const dataOf = (size) => binary(size, size <= 1024 ? 64 : 1);

/** Many, so that the branch predictor cannot learn them. */
const proseOf = (size) => texts('Western', size).slice(0, 1024);

/** How the data to encode, and the text to decode, come in each form. */
const FORMS = {
  bytes: { data: (bytes) => bytes, text: (text) => Buffer.from(text, 'latin1') },
  string: { data: (bytes) => bytes.toString(), text: flat },
};

const CODECS = ['base64', 'base64url', 'base64Mime', 'base32', 'hex', 'base85', 'qp', 'uu'];
const CRCS = ['crc32', 'crc32c', 'crcHqx', 'crc64nvme'];

function rowsFrom(form, { data, text }) {
  const plain = (name) => (size) => (form === 'string' || name === 'qp' ? proseOf : dataOf)(size).map(data);
  const encoded = (encode, make = dataOf) => {
    return (size, main) => make(size).map((bytes) => text(encode(main, bytes)));
  };
  const rows = {};
  for (const name of CODECS) {
    for (const way of ['encode', 'encodeToBytes']) {
      rows[`${name} ${way}`] = { inputs: plain(name), call: (version) => version[name][way] };
    }
    rows[`${name} decode`] = {
      inputs: encoded((main, bytes) => main[name].encode(bytes), name === 'qp' ? proseOf : dataOf),
      call: (version) => version[name].decode,
    };
  }
  rows['hex decode with spaces'] = {
    inputs: encoded((main, bytes) => main.hex.encode(bytes, { separator: ' ' })),
    call: (version) => version.hex.with({ separator: ' ' }).decode,
  };
  for (const name of CRCS) rows[name] = { inputs: plain(name), call: (version) => version[name] };

  for (const [encoding, make] of Object.entries({ base64: dataOf, 'quoted-printable': proseOf })) {
    rows[`decodeBody of ${encoding}`] = {
      inputs: encoded((main, bytes) => main.mail.encodeBody(bytes, encoding).toString('latin1'), make),
      call: (version) => (body) => version.mail.decodeBody(body, encoding),
    };
  }
  rows['uu.decodeFiles'] = {
    inputs: encoded((main, bytes) => main.uu.encodeFile({ name: 'photo.jpg', data: bytes })),
    call: (version) => version.uu.decodeFiles,
    same: ([file]) => [file.name, file.data],
  };
  rows['binhex.createFileDecoder'] = {
    inputs: encoded((main, bytes) => main.binhex.encodeFile({ name: 'photo.jpg', data: bytes })),
    call: (version) => (file) => {
      const decoder = version.binhex.createFileDecoder();
      return [decoder.update(file), decoder.final()];
    },
    same: (events) => Buffer.concat(events.flat().flatMap((event) => event.data ?? [])),
  };
  return Object.entries(rows).map(([name, row]) => [`${name}, from ${form}`, row]);
}

/** A header's value of about `size` characters. Past the usual few, its parameters are made up. */
function parametersOf(size) {
  let value = 'attachment; filename="the report for May.pdf"; charset=utf-8';
  for (let i = 0; value.length + 24 < size; i++) value += `; name${i}=${i % 2 ? `"two words"` : 'token'}`;
  return [flat(value)];
}

export const ROWS = {
  ...Object.fromEntries(Object.entries(FORMS).flatMap(([form, makers]) => rowsFrom(form, makers))),
  'decodeParameters, from string': { inputs: parametersOf, call: (version) => version.mail.decodeParameters },
};
