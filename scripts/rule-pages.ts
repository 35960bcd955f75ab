// Writes docs/rules from the rules themselves.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUILT_IN_RULES } from '../rules';
import { rulePages } from '../src/core/report/rule-page';

const folder = join(__dirname, '..', 'docs', 'rules');
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
for (const [name, page] of Object.entries(rulePages(BUILT_IN_RULES))) writeFileSync(join(folder, name), page);
