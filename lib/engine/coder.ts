export { createCoder } from './index.js';
