// The config of the pre-commit framework, or of prek, which runs the same hooks.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../../core/common/errors';
import { yaml } from '../../core/common/lazy';

const CONFIG_NAMES = ['prek.toml', '.pre-commit-config.yaml', '.pre-commit-config.yml'];

interface FrameworkConfig {
  repos: { hooks: { id: string; pass_filenames?: boolean }[] }[];
}

export function frameworkConfigIn(folder: string): string | undefined {
  return CONFIG_NAMES.map((name) => join(folder, name)).find(existsSync);
}

export function listsCsvlint(config: string): boolean {
  return /^[^#\n]*\bid["']? *[:=] *["']?csvlint\b/m.test(readFileSync(config, 'utf8'));
}

/** With `pass_filenames: false` the hook gets no paths, and is meant to check every dataset. */
export function passesNoFileNames(folder: string): boolean {
  const config = frameworkConfigIn(folder);
  const text = config === undefined ? '' : readFileSync(config, 'utf8');
  if (!text.includes('pass_filenames')) return false;
  // In TOML, the keys of a hook follow its id, up to the next hook.
  if (config?.endsWith('.toml')) return /\bid *= *["']csvlint(?:(?!\bid *=)[^])*\bpass_filenames *= *false/.test(text);
  let hooks: FrameworkConfig['repos'][number]['hooks'] = [];
  attempt(() => void (hooks = (yaml().load(text) as FrameworkConfig).repos.flatMap((repo) => repo.hooks)));
  return hooks.some((hook) => /^csvlint\b/.test(hook.id) && hook.pass_filenames === false);
}
