import { inert, inertJson } from '../../../core/report/inert';
import type { LoadPlan } from './plan';

export const LANGUAGES = ['python', 'scala', 'json'] as const;
export type Language = (typeof LANGUAGES)[number];

/** A JSON string is a valid literal in both Python and Scala. */
const literal = (text: string): string => inertJson(text);

function calls({ options, schema, paths, steps }: LoadPlan, language: Language): string[] {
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

export function renderPlan(plan: LoadPlan, language: Language): string {
  if (language === 'json') return `${inertJson(plan, 2)}\n`;
  const lines = [
    ...plan.notes.map((note) => `${language === 'python' ? '#' : '//'} ${inert(note)}`),
    ...Object.entries(plan.conf).map(([key, value]) => `spark.conf.set(${literal(key)}, ${literal(value)})`),
    `${language === 'python' ? 'df' : 'val df'} = (`,
    ...calls(plan, language).map((call) => `    ${call}`),
    ')',
  ];
  return `${lines.join('\n')}\n`;
}
