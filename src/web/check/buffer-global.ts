// The build injects this into every module that uses Node's global `Buffer`.
export { Buffer } from 'buffer';
