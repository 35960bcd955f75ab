import { UserError } from '../../common/errors';

/** Throws an error about the config key at the path `keys`. */
export type Refuse = (keys: string[], problem: string) => never;

/** Returns a Refuse whose key paths are relative to `path`. */
export function refuseBelow(refuse: Refuse, ...path: string[]): Refuse {
  return (keys, problem) => refuse([...path, ...keys], problem);
}

/** An error in a setting from a schema file. Unlike a config error, it fails only its own table or key. */
export class DescriptorError extends UserError {}
