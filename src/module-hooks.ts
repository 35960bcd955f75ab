// The entry point of dist/module-hooks.js, which older Node releases load on a thread of their own.
export { load, resolve } from './node/config/module-hooks';
