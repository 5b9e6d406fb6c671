// Every codec in every form, on inputs long enough for the vector code. It needs nothing from Node.
const CODECS = [
  ['base64', {}],
  ['base64url', {}],
  ['base64Mime', { mode: 'normal' }],
  ['base32', { lineLength: 31 }],
  ['hex', { separator: ':' }],
  ['hex', {}],
  ['base85', {}],
  ['qp', { binary: true, mode: 'normal' }],
  ['uu', {}],
];

const fnv = (bytes) => bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0;

function faultOf(sevenbit, action) {
  try {
    action();
  } catch (error) {
    return [error instanceof sevenbit.CodecError, error.code, error.offset];
  }
}

async function throughStreams(sevenbit, codec, options, data) {
  const stream = new Blob([data])
    .stream()
    .pipeThrough(new sevenbit.EncoderStream(codec, options))
    .pipeThrough(new sevenbit.DecoderStream(codec, options));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** Returns the back end, and results that must be the same everywhere. */
export async function workout(sevenbit) {
  const data = Uint8Array.from({ length: 20_011 }, (_, i) => Math.imul(i * i + 1, 0x9e3779b1) >>> 24);
  const results = { known: [sevenbit.base64.encode('föö'), sevenbit.crc32('123456789')], data: fnv(data) };
  for (const [name, options] of CODECS) {
    const codec = sevenbit[name];
    const text = codec.encode(data, options);
    const target = new Uint8Array(data.length);
    codec.decodeInto(text, target, options);
    const decoded = [
      codec.decode(text, options),
      target,
      await codec.decodeAsync(await codec.encodeAsync(data, options), options),
    ];
    // jsdom has no web streams.
    if (globalThis.TransformStream) decoded.push(await throughStreams(sevenbit, codec, options, data));
    if (decoded.some((bytes) => fnv(bytes) !== results.data)) throw new Error(`${name} did not give the data back`);
    const damaged = `${text.slice(0, 999)}=\u0159${text.slice(999)}`;
    results[`${name} ${JSON.stringify(options)}`] = [
      fnv(Uint8Array.from(text, (character) => character.charCodeAt(0))),
      faultOf(sevenbit, () => codec.decode(damaged, options)),
    ];
  }
  // Large inputs take other paths through memory.
  const large = new Uint8Array(600_000).map((_, i) => data[i % data.length]);
  for (const name of ['base64Mime', 'qp']) {
    const text = sevenbit[name].encode(large, name === 'qp' ? { binary: true } : {});
    results[`large ${name}`] = [text.length, sevenbit.crc32(sevenbit[name].decode(text)) === sevenbit.crc32(large)];
  }
  for (const name of ['crc32', 'crc32c', 'crcHqx', 'crc64nvme']) results[name] = String(sevenbit[name](data));
  return { backend: sevenbit.backend(), results };
}
