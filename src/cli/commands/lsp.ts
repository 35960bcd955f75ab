import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { UserError } from '../../core/common/errors';
import { type Command, toggled, valued } from '../common/flags';

export const lspCommand: Command = {
  usage: 'lsp --stdio',
  summary: 'Run the language server, for editors',
  flags: {
    stdio: toggled('Communicate over stdin and stdout (the only supported transport)'),
    untrusted: toggled('Do not run plugins, or configs written in JavaScript or TypeScript'),
    clientProcessId: valued('Passed by VS Code, and read by the language server library', { hidden: true }),
  },
  // For backward compatibility, "csvlint lsp" lints a file or folder named "lsp" if there is one.
  isNameAPath: (args) => existsSync('lsp') && !args.some((arg) => /^(--stdio|--help|-h)$/.test(arg)),
  run(flags) {
    if (flags.positionals.length > 0) throw new UserError('lsp takes no paths');
    // The server is a separate bundle, so that other commands do not have to load it.
    const { serve } = createRequire(__filename)('./lsp.js') as { serve: (isUntrusted: boolean) => void };
    serve(flags.toggle('untrusted') ?? false);
    return Promise.resolve(0);
  },
};
