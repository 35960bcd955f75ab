// cosmiconfig's front door would first run a .config/config.js in the working folder, even beside --config. That must not
// happen on a stranger's checkout, so csvlint uses the explorers behind it. The package has no types for those.
declare module 'cosmiconfig/dist/ExplorerSync' {
  import type { CosmiconfigResult, Loaders } from 'cosmiconfig';

  export interface ExplorerOptions {
    moduleName: string;
    searchPlaces: string[];
    loaders: Loaders;
    cache: boolean;
    mergeImportArrays: boolean;
    transform(result: CosmiconfigResult): CosmiconfigResult;
  }

  export class ExplorerSync {
    constructor(options: ExplorerOptions);
    load(path: string): CosmiconfigResult;
  }
}

declare module 'cosmiconfig/dist/Explorer' {
  import type { CosmiconfigResult } from 'cosmiconfig';
  import type { ExplorerOptions } from 'cosmiconfig/dist/ExplorerSync';

  export class Explorer {
    constructor(options: ExplorerOptions);
    load(path: string): Promise<CosmiconfigResult>;
  }
}
