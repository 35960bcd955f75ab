// csvlint uses cosmiconfig's internal Explorer class, because the public cosmiconfig() function always runs
// .config/config.js from the working folder, even with --config. That is unsafe in an untrusted checkout, and no option
// turns it off. The package has no types for the class.
declare module 'cosmiconfig/dist/Explorer' {
  import type { Options, PublicExplorer } from 'cosmiconfig';

  export const Explorer: new (options: Partial<Options> & { moduleName: string }) => Pick<PublicExplorer, 'load'>;
}
