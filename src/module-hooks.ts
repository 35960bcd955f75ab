// The entry point of dist/module-hooks.js, which older Node versions load on a separate thread.
export { load, resolve } from './node/config/module-hooks';
