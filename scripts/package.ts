// Writes release/ from a finished build: the npm tarball, the Python wheel, the VS Code extension and the web page.
import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extension, EXTENSION_NAME } from './packages/extension';
import { webPage } from './packages/page';
import { packTarball } from './packages/tarball';
import { wheel, WHEEL_NAME } from './packages/wheel';

const FOLDER = 'release';

async function main(): Promise<void> {
  process.chdir(join(__dirname, '..'));
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER);
  packTarball(FOLDER);
  writeFileSync(join(FOLDER, WHEEL_NAME), wheel());
  writeFileSync(join(FOLDER, EXTENSION_NAME), await extension());
  writeFileSync(join(FOLDER, 'csvlint.html'), await webPage());
  for (const name of readdirSync(FOLDER))
    console.log(`${FOLDER}/${name}: ${Math.round(statSync(join(FOLDER, name)).size / 1000)} kB`);
}

void main();
