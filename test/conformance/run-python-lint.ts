import { pythonTool, ROOT, run } from './tools';

for (const [tool, ...args] of [
  ['ruff', 'check'],
  ['ruff', 'format', '--check', 'python', 'spark', 'test', 'bench'],
  ['mypy'],
]) {
  console.log(run([pythonTool(tool), ...args], { cwd: ROOT }).trim());
}
