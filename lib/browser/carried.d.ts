// scripts/support/carried.js builds these, from the packages of the same names.

declare module 'carried:buffer' {
  export { Buffer } from 'node:buffer';
}

declare module 'carried:readable-stream' {
  export { Transform } from 'node:stream';
}
