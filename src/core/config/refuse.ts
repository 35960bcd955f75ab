/** Throws an error that names the key at `keys`. */
export type Refuse = (keys: string[], problem: string) => never;
