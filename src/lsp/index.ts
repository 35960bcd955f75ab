// The language server. It is a bundle of its own, which `csvlint lsp` loads.
import { CodeActionKind, createConnection, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { packageVersion } from '../node/system/paths';
import { FIX_ALL } from './server/actions';
import { Session } from './server/session';

/** Serves one editor on stdin and stdout. The process ends when that editor disconnects. */
export function serve(isUntrusted: boolean): void {
  // Stop Windows from looking for git in the current folder, where an untrusted workspace could put a fake git.
  if (isUntrusted) process.env.NoDefaultCurrentDirectoryInExePath = '1';
  const connection = createConnection(process.stdin, process.stdout);
  let session: Session | undefined;
  connection.onInitialize((client) => {
    session = new Session(connection, client, isUntrusted);
    return {
      serverInfo: { name: 'csvlint', version: packageVersion() },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL], resolveProvider: true },
        hoverProvider: true,
      },
    };
  });
  connection.onDidOpenTextDocument(({ textDocument }) => session?.open(textDocument));
  connection.onDidChangeTextDocument((params) => session?.change(params));
  connection.onDidCloseTextDocument(({ textDocument }) => session?.close(textDocument.uri));
  connection.onDidSaveTextDocument(() => session?.recheckIfDiskChanged());
  connection.onDidChangeWatchedFiles(() => session?.recheckIfDiskChanged());
  connection.onHover((params) => session?.hover(params));
  connection.onCodeAction((params) => session?.actions(params));
  connection.onCodeActionResolve((action) => session?.resolve(action) ?? action);
  connection.listen();
}
