// cosmiconfig needs this only for a TypeScript config. Loading node:crypto would add a tenth to a small run.
import { crypto } from '../../src/node/system/lazy';

export const randomUUID = (): string => crypto().randomUUID();
