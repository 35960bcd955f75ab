// The build gives this to every module that uses Node's global.
export { Buffer } from 'buffer';
