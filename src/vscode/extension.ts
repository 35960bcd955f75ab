// The VS Code extension. It starts the language server that it ships with, on the editor's own Node.
import { type ExtensionContext, workspace } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { TABLE_LANGUAGES } from '../lsp/common/languages';

/** The server passes over the plain text that no dataset covers. */
const DOCUMENTS = [
  ...TABLE_LANGUAGES.flatMap((language) => ['file', 'untitled'].map((scheme) => ({ scheme, language }))),
  { scheme: 'file', language: 'plaintext' },
  { scheme: 'file', pattern: '**/*.{csv,tsv,psv,CSV,TSV,PSV}' },
];

let client: LanguageClient | undefined;

async function restart(context: ExtensionContext): Promise<void> {
  // A server that is slow to stop is killed, which is no reason to start no other.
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
