// The VS Code extension. It starts the bundled language server with the editor's own Node.
import { type ExtensionContext, workspace } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { TABLE_LANGUAGES } from '../lsp/common/languages';

/** The documents to send to the server. The server ignores plain text files that no dataset covers. */
const DOCUMENTS = [
  ...TABLE_LANGUAGES.flatMap((language) => ['file', 'untitled'].map((scheme) => ({ scheme, language }))),
  { scheme: 'file', language: 'plaintext' },
  { scheme: 'file', pattern: '**/*.{csv,tsv,psv,CSV,TSV,PSV}' },
];

let client: LanguageClient | undefined;

async function restart(context: ExtensionContext): Promise<void> {
  // Stopping fails if the old server is slow and has to be killed. Start the new server anyway.
  await deactivate().catch(() => undefined);
  const module = context.asAbsolutePath('server/dist/csvlint.js');
  const args = workspace.isTrusted ? ['lsp'] : ['lsp', '--untrusted'];
  client = new LanguageClient(
    'csvlint',
    { module, args, transport: TransportKind.stdio },
    { documentSelector: DOCUMENTS },
  );
  await client.start();
}

export function activate(context: ExtensionContext): Promise<void> {
  let started = restart(context);
  context.subscriptions.push(
    workspace.onDidGrantWorkspaceTrust(() => (started = started.catch(() => undefined).then(() => restart(context)))),
  );
  return started;
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.dispose();
}
