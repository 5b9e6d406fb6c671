// A bundler for browsers takes this file's twin in lib/browser.
export { Transform } from 'node:stream';
