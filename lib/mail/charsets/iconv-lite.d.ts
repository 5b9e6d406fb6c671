/** The tables of iconv-lite's single-byte charsets. Unlike the rest of that package, they need no `Buffer`. */
declare module 'iconv-lite/encodings/sbcs-data-generated.js' {
  /** `chars` has the characters of the bytes from 0x80 up. */
  const tables: Record<string, { chars: string }>;
  export default tables;
}
