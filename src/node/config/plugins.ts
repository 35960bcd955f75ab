import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { causeOf, errorCode, UserError } from '../../core/common/errors';
import { quoted } from '../../core/common/wording';
import { guardPlugin, isRule } from '../../core/engine/rule/plugin';
import type { PluginRule } from '../../project/plugin-rules';
import { importResolver } from '../system/lazy';
import { provideOwnPackage } from './install-hooks';
import { loadModule } from './modules';

/**
 * The rule ids that a plugin may not use: those of the first release. Never add to this list. A plugin may already use
 * the id of a newer built-in rule, and must keep working.
 */
export const RESERVED_IDS =
  `blank-line bom column-count control-character date-format date-order delimiter encoding enum footer
  formula header header-name length limit line-separator merge-conflict mixed-dates mojibake multiline-field not-csv
  pattern preamble range repeated-header required split-record spreadsheet-damage stray-quote swallowed-rows type
  unclosed-quote unescaped-quote unique`.split(/\s+/);

function resolveModule(name: string, folder: string): string {
  const from = join(folder, 'config.js');
  try {
    return createRequire(from).resolve(name);
  } catch (error) {
    // The package exists, but its "exports" may only allow `import`.
    if (errorCode(error) !== 'ERR_PACKAGE_PATH_NOT_EXPORTED') throw error;
    return fileURLToPath(importResolver().resolve(name, pathToFileURL(from).href));
  }
}

async function defaultExportOf(file: string): Promise<unknown> {
  provideOwnPackage(file);
  const exported = (await loadModule(file).catch(async (error: unknown) => {
    if (!file.endsWith('.ts')) throw error;
    return loadModule(file, { isNative: true }).catch(() => {
      throw error;
    });
  })) as { __esModule?: boolean; default?: unknown } | undefined;
  // In a CommonJS module compiled from an ES module, the default export is under `default`.
  return exported?.__esModule && !isRule(exported) ? exported.default : exported;
}

/** Returns the rules of one plugin. If it throws, the caller must put the plugin's name before the message. */
export async function importRules(name: string, folder = '/'): Promise<PluginRule[]> {
  let module: string;
  let exported: unknown[];
  try {
    module = resolveModule(name, folder);
    exported = [await defaultExportOf(module)].flat();
  } catch (error) {
    throw new Error(`cannot be loaded: ${causeOf(error)}`, { cause: error });
  }
  if (!exported.every(isRule))
    throw new Error('must export as default a rule or a list of rules, each with id, level, summary and create');
  return exported.map((rule) => ({ ...guardPlugin(rule), module }));
}

export async function loadPlugins(names: string[], folder: string, label: string): Promise<PluginRule[]> {
  const rules: PluginRule[] = [];
  for (const [index, name] of names.entries()) {
    const refuse = (problem: unknown): never => {
      throw new UserError(`${label}: plugins[${index}]: ${quoted(name)} ${causeOf(problem)}`);
    };
    for (const rule of await importRules(name, folder).catch(refuse)) {
      if (RESERVED_IDS.includes(rule.id) || rules.some(({ id }) => id === rule.id))
        refuse(`defines the rule ${rule.id}, which already exists`);
      rules.push(rule);
    }
  }
  return rules;
}
