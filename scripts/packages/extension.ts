// Builds the VS Code extension: a zip file with two extra files. vsce would need Node 22 and hundreds of packages.
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { build } from 'esbuild';
import { description, license, version } from '../../package.json';
import { escapeMarkup } from '../../src/core/common/escape';
import { TABLE_LANGUAGES } from '../../src/lsp/common/languages';
import { CONFIG_NAMES } from '../../src/project/file-names';
import { toJson, under, zip } from '../support/archive';
import { FOR_NODE } from '../support/bundling';
import { librariesIn, licencesOf } from '../support/libraries';
import { runtimeFiles } from './runtime';

export const EXTENSION_NAME = `csvlint-${version}.vsix`;

const MANIFEST = {
  name: 'csvlint',
  publisher: 'csvlint-cli',
  displayName: 'csvlint',
  version,
  description,
  license,
  categories: ['Linters'],
  engines: { vscode: '^1.91.0' },
  main: './extension.js',
  extensionKind: ['workspace'],
  activationEvents: [
    ...[...TABLE_LANGUAGES, 'plaintext'].map((language) => `onLanguage:${language}`),
    'workspaceContains:**/*.{csv,tsv,psv}',
  ],
  capabilities: {
    virtualWorkspaces: false,
    untrustedWorkspaces: {
      supported: 'limited',
      description: 'JavaScript and TypeScript configs, and plugins, do not run.',
    },
  },
  contributes: {
    jsonValidation: [
      { fileMatch: CONFIG_NAMES.filter((name) => /csvlint.*\.json$/.test(name)), url: './server/schema.json' },
    ],
  },
};

const VSIX_MANIFEST = `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${MANIFEST.name}" Version="${version}" Publisher="${MANIFEST.publisher}"/>
    <DisplayName>${MANIFEST.displayName}</DisplayName>
    <Description>${escapeMarkup(description)}</Description>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets><Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/></Assets>
</PackageManifest>
`;

function contentTypes(paths: string[]): string {
  const endings = [...new Set(paths.map((path) => extname(path)))].filter(Boolean);
  const types = endings.map((ending) => `<Default Extension="${ending}" ContentType="application/octet-stream"/>`);
  return `<?xml version="1.0" encoding="utf-8"?>\n<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${types.join('')}</Types>\n`;
}

export async function extension(): Promise<Uint8Array> {
  const options = { entryPoints: ['src/vscode/extension.ts'], external: ['vscode'] };
  const { outputFiles, metafile } = await build({ ...FOR_NODE, ...options, write: false });
  const files = {
    'extension.vsixmanifest': VSIX_MANIFEST,
    ...under('extension', {
      'package.json': toJson(MANIFEST),
      'extension.js': outputFiles[0].text,
      'README.md': `# csvlint\n\n${description}.\n\nOpen a CSV file to see its findings. The nearest csvlint config says what the file should be.\n`,
      'LICENSE.txt': readFileSync('LICENSE'),
      'BUNDLED-LICENSES.txt': licencesOf(librariesIn([metafile])),
      ...under('server', runtimeFiles()),
    }),
  };
  return zip({ '[Content_Types].xml': contentTypes(Object.keys(files)), ...files });
}
