import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { causeOf, errorCode, UserError } from '../../core/common/errors';
import { checkSchema } from '../../core/config/settings/check-schema';
import type { Config, DatasetOptions } from '../../core/model/settings';
import type { ByteRule } from '../../core/engine/rule/bytes';
import { ConfigSearch } from '../../project/config-search';
import { type Descriptor, Descriptors } from '../../project/descriptors';
import { CONFIG_NAMES } from '../../project/file-names';
import { relativePath } from '../../project/paths';
import type { PluginRule } from '../../project/plugin-rules';
import { type ConfigSource, nameFlag, openProject, type Project } from '../../project/project';
import type { Overrides } from '../../project/settle';
import { descriptorFiles } from './descriptor-files';
import { loadingFrom, type Locator, NOT_IN_GIT, onDisk, unmirrored } from './located';
import { loadPlugins } from './plugins';
import { readConfig } from './read-config';

export interface ConfigOptions {
  cwd: string;
  /** The path of a config, a config object, or false for none. If absent, each file uses its nearest config. */
  config?: string | Config | false;
  settings?: DatasetOptions;
  /** Returns the name of one of `settings` for an error message. By default, the name of its flag. */
  nameSetting?: Overrides['nameOf'];
  /** If true, a config that is code is an error, and plugins are skipped. */
  isUntrusted?: boolean;
}

/** Returns the names of the config files in a folder. The first one is the one that is used. */
export function configFilesIn(folder: string): string[] {
  const holdsConfig = (name: string): boolean =>
    name !== 'package.json' ||
    /^\s{0,4}"csvlint"\s*:\s*\{|[{,]"csvlint":\{/m.test(readFileSync(join(folder, name), 'utf8'));
  return CONFIG_NAMES.filter((name) => existsSync(join(folder, name)) && holdsConfig(name));
}

/** Finds, loads and checks the config of each file. Each config is loaded only once. */
export class ConfigFinder {
  private readonly search = new ConfigSearch((file) => this.openFile(file));
  private readonly overrides: Overrides;
  private chosen: Promise<Project> | undefined;
  /** For each data file of a schema file that was given as a path to lint: the project that `adopt` made. */
  private readonly adopted = new Map<string, Project>();
  readonly descriptors: Descriptors;
  readonly notices = new Set<string>();

  constructor(
    private readonly options: ConfigOptions,
    private readonly builtIn: readonly ByteRule[],
    private readonly locate: Locator = onDisk,
  ) {
    const { cwd, settings = {} } = options;
    this.overrides = { settings, nameOf: options.nameSetting ?? nameFlag };
    checkSchema({ defaults: settings }, (keys) => this.overrides.nameOf(keys.slice(1)));
    if (settings.schema !== undefined && settings.schema !== 'auto')
      this.overrides.settings = { ...settings, schema: resolve(cwd, settings.schema) };
    this.descriptors = new Descriptors(cwd, descriptorFiles(locate));
  }

  /** Creates a finder, and throws if a flag or --config is invalid. Any other broken config fails only its files. */
  static async open(options: ConfigOptions, builtIn: readonly ByteRule[], locate?: Locator): Promise<ConfigFinder> {
    const finder = new ConfigFinder(options, builtIn, locate);
    await finder.checkNamed();
    return finder;
  }

  async checkNamed(): Promise<void> {
    if (!this.searches) await this.projectOf(this.options.cwd);
    if (this.namedSchema !== undefined) await this.descriptors.open(resolve(this.options.cwd, this.namedSchema));
  }

  /** True if each file uses its nearest config, because none was given. */
  get searches(): boolean {
    return this.options.config === undefined;
  }

  isConfigFile(file: string): boolean {
    const { config, cwd } = this.options;
    return typeof config === 'string'
      ? file === resolve(cwd, config)
      : this.searches && CONFIG_NAMES.includes(basename(file));
  }

  async projectOf(folder: string): Promise<Project> {
    const nearest = this.searches ? await this.search.nearest(folder) : undefined;
    return nearest ?? (this.chosen ??= this.openChosen(this.options.config ?? false));
  }

  /** Applies a schema file to these data files, together with the config that is nearest to the schema file. */
  async adopt(descriptor: Descriptor, files: string[]): Promise<void> {
    const project = (await this.projectOf(dirname(descriptor.file))).including(descriptor);
    for (const file of files) {
      const earlier = this.adopted.get(file.normalize()) ?? project;
      this.adopted.set(file.normalize(), earlier);
      if (earlier === project) continue;
      const cause = `${earlier.descriptors[0].label} also describes it; check them in separate runs`;
      this.notices.add(`${descriptor.label}: is not enforced on ${relativePath(this.options.cwd, file)}: ${cause}`);
    }
  }

  /** The path given to --schema. Undefined for `--schema auto`. */
  get namedSchema(): string | undefined {
    const { schema } = this.options.settings ?? {};
    return schema === 'auto' ? undefined : schema;
  }

  /** Returns the project for a data file, including the schema file from `adopt` or `auto`. */
  async projectFor(file: string, nearest?: Project): Promise<Project> {
    const adopted = this.hasAdopted(file) ? this.adopted.get(file.normalize()) : undefined;
    return adopted ?? (nearest ?? (await this.projectOf(dirname(file)))).withSchemaFor(file);
  }

  get adoptedProjects(): Project[] {
    return [...new Set(this.adopted.values())];
  }

  hasAdopted(file: string): boolean {
    return this.adopted.size > 0 && this.adopted.has(file.normalize());
  }

  private async openChosen(config: string | Config | false): Promise<Project> {
    const { cwd } = this.options;
    if (typeof config !== 'string') return this.openSource({ config: config || {}, folder: cwd, label: 'config' });
    const file = resolve(cwd, config);
    if (!this.locate(file)) throw new UserError(`${relativePath(cwd, file)}: no such file or folder`);
    const project = await this.openFile(file);
    if (!project) throw new UserError(`${config}: has no "csvlint" key`);
    return project;
  }

  /** Opens a config. Plugins are loaded from `pluginFolder`: the config's folder, or a temporary copy of it. */
  private openSource(source: ConfigSource, pluginFolder = source.folder): Promise<Project> {
    const moved = (name: string): string =>
      isAbsolute(name) ? join(pluginFolder, relative(source.folder, name)) : name;
    const load = (names: string[]): Promise<PluginRule[]> => loadPlugins(names.map(moved), pluginFolder, source.label);
    const withLoader = { ...source, loadPlugins: this.options.isUntrusted ? undefined : load };
    return openProject(withLoader, this.overrides, this.builtIn, this.descriptors);
  }

  private openFile(file: string): Promise<Project | undefined> | undefined {
    const located = this.locate(file);
    if (!located) return undefined;
    const label = relativePath(this.options.cwd, file);
    return loadingFrom(located, async () => {
      const config = await readConfig(located.path, this.options.isUntrusted).catch((error: unknown) => {
        const { path } = errorCode(error) === 'ENOENT' ? (error as NodeJS.ErrnoException) : { path: undefined };
        const missing =
          path === undefined ? '' : `${relativePath(this.options.cwd, String(unmirrored(path, located)))}: `;
        const hint = located.mirror && /ENOENT|NOT_FOUND/.test(errorCode(error) ?? '') ? NOT_IN_GIT : '';
        throw new UserError(`${label}: ${missing}${String(unmirrored(causeOf(error), located))}${hint}`);
      });
      if (config === undefined) return undefined;
      const source = { config: unmirrored(config, located), file, folder: dirname(file), label };
      return this.openSource(source, dirname(located.path));
    });
  }
}
