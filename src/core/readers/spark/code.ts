// Formats Spark's load plan as Python, Scala or JSON.
import { escapedJson, escapeForLog } from '../../common/escape';
import type { CodeGenerator } from '../loading/dataset';
import { type LoadPlan, planLoad } from './code-plan';
import { examineFirstFile } from './first-file';

function calls(
  { options, schema, paths, steps }: LoadPlan,
  language: string,
  literal: (text: string) => string,
): string[] {
  const list = paths.map(literal).join(', ');
  return [
    'spark.read',
    ...Object.entries(options).map(([key, value]) => `.option(${literal(key)}, ${literal(value)})`),
    `.schema(${literal(schema)})`,
    `.csv(${language === 'python' && paths.length > 1 ? `[${list}]` : list})`,
    ...steps.flatMap((step) =>
      'where' in step
        ? [`.where(${literal(step.where)})`]
        : [
            '.selectExpr(',
            ...step.selectExpr.map((item, index, all) => `    ${literal(item)}${index < all.length - 1 ? ',' : ''}`),
            ')',
          ],
    ),
  ];
}

export const SPARK_CODE: CodeGenerator = {
  languages: ['python', 'scala', 'json'],
  // Hadoop's globs support *, ?, [] and {}, but not **, negation or groups.
  supportsGlob: (glob) => !/\*\*|^!|[(|]/.test(glob),
  async generate(dataset, language) {
    const plan = planLoad(dataset, await examineFirstFile(dataset));
    if (language === 'json') return `${escapedJson(plan, 2)}\n`;
    // A JSON string is a valid literal in both Python and Scala.
    const literal = (text: string): string => escapedJson(text);
    const lines = [
      ...plan.notes.map((note) => `${language === 'python' ? '#' : '//'} ${escapeForLog(note)}`),
      ...Object.entries(plan.conf).map(([key, value]) => `spark.conf.set(${literal(key)}, ${literal(value)})`),
      `${language === 'python' ? 'df' : 'val df'} = (`,
      ...calls(plan, language, literal).map((call) => `    ${call}`),
      ')',
    ];
    return `${lines.join('\n')}\n`;
  },
};
