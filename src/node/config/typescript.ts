// Compiles a config or a plugin that is written in TypeScript.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type TypeScript from 'typescript';
import { attempt, causeOf, UserError } from '../../core/common/errors';
import { sucrase } from '../system/lazy';

/** Returns the TypeScript compiler of the user's project, if it has a JavaScript API. Version 7 and later have none. */
function compilerFor(file: string): typeof TypeScript | undefined {
  const own = createRequire(__filename);
  let compiler: Partial<typeof TypeScript> | undefined;
  attempt(() => {
    compiler = own(own.resolve('typescript', { paths: [dirname(file), process.cwd(), __dirname] })) as typeof compiler;
  });
  return compiler?.transpileModule && (compiler as typeof TypeScript);
}

function compiledByProject(file: string, content: string): string | undefined {
  const compiler = compilerFor(file);
  if (!compiler) return undefined;
  const compilerOptions = { module: compiler.ModuleKind.ES2022, target: compiler.ScriptTarget.ES2022 };
  const { outputText, diagnostics } = compiler.transpileModule(content, { compilerOptions, reportDiagnostics: true });
  return diagnostics?.length ? undefined : outputText;
}

/** Compiles with the bundled sucrase. For namespaces, or if sucrase fails, tries the user's TypeScript compiler. */
export function toJavaScript(file: string, content: string): string {
  try {
    const { code } = sucrase().transform(content, { transforms: ['typescript'], disableESTransforms: true });
    return (/\bnamespace\b/.test(content) ? compiledByProject(file, content) : undefined) ?? code;
  } catch (error) {
    const code = compiledByProject(file, content);
    if (code === undefined) throw new UserError(`not valid TypeScript: ${causeOf(error)}`);
    return code;
  }
}
