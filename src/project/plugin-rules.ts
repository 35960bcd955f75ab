import type { ByteRule } from '../core/engine/rule/bytes';

/** A plugin's rule, with the file from which another thread can load it. */
export interface PluginRule extends ByteRule {
  module: string;
}

/** Plugins run last. A built-in rule makes way for one with its id. */
export function withPlugins(builtIn: readonly ByteRule[], plugins: readonly ByteRule[]): readonly ByteRule[] {
  if (plugins.length === 0) return builtIn;
  return [...builtIn.filter(({ id }) => !plugins.some((plugin) => plugin.id === id)), ...plugins];
}
