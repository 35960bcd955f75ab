import { UserError } from '../../common/errors';

/** Throws an error that names the key at `keys`. */
export type Refuse = (keys: string[], problem: string) => never;

/** A refusal of a setting that comes from a descriptor. Unlike one of the config, it fails only its own table or key. */
export class DescriptorError extends UserError {}
