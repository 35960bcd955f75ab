import type { ByteRule } from '../core/engine/rule/bytes';

/** A plugin's rule, with the path of its module, so that another thread can load it. */
export interface PluginRule extends ByteRule {
  module: string;
}

/** Returns all the rules, with plugins last. A plugin's rule replaces a built-in rule that has the same id. */
export function withPlugins(builtIn: readonly ByteRule[], plugins: readonly ByteRule[]): readonly ByteRule[] {
  if (plugins.length === 0) return builtIn;
  return [...builtIn.filter(({ id }) => !plugins.some((plugin) => plugin.id === id)), ...plugins];
}
