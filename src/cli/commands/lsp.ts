import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { UserError } from '../../core/common/errors';
import { type Command, toggled, valued } from '../common/flags';

export const lspCommand: Command = {
  usage: 'lsp --stdio',
  summary: 'Run the language server, for editors',
  flags: {
    stdio: toggled('Speak on stdin and stdout, which is the only way'),
    untrusted: toggled('Run no JavaScript or TypeScript config, and no plugin'),
    clientProcessId: valued("VS Code adds this, and the protocol's library reads it", { hidden: true }),
  },
  // Scripts from before this command may lint a folder named "lsp".
  yieldsToPath: (args) => existsSync('lsp') && !args.some((arg) => /^(--stdio|--help|-h)$/.test(arg)),
  run(flags) {
    if (flags.positionals.length > 0) throw new UserError('lsp takes no paths');
    // A bundle of its own, so that no other run has to load it.
    const { serve } = createRequire(__filename)('./lsp.js') as { serve: (isUntrusted: boolean) => void };
    serve(flags.toggle('untrusted') ?? false);
    return Promise.resolve(0);
  },
};
