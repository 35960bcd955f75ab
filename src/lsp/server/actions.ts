// Quick fixes and "fix all".
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Problem } from '../common/jobs';

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.csvlint`;

/** Those without an `edit` stand for "fix all", which is worked out only when it is needed. */
export function actionsFor(
  { range, context: { only } }: CodeActionParams,
  problems: Problem[],
  toEdit: (edits: TextEdit[]) => WorkspaceEdit,
): CodeAction[] {
  const kind = CodeActionKind.QuickFix;
  const quickFixes = problems
    .filter(
      ({ diagnostic }) =>
        diagnostic.range.start.line <= range.end.line && diagnostic.range.end.line >= range.start.line,
    )
    .flatMap(({ diagnostic, isFixable, edits }): CodeAction[] => {
      const [rule, diagnostics] = [String(diagnostic.code), [diagnostic]];
      if (!edits) return isFixable ? [{ title: `Fix ${rule}, with all else that is certain`, kind, diagnostics }] : [];
      const title = isFixable ? `Fix this ${rule}` : `Fix this ${rule} as it was likely meant (check the result)`;
      return [{ title, kind, diagnostics, isPreferred: isFixable, edit: toEdit(edits) }];
    });
  const fixAll = problems.some(({ isFixable }) => isFixable)
    ? [{ title: 'Fix all that is certain', kind: FIX_ALL }]
    : [];
  return [...quickFixes, ...fixAll].filter(
    (action) => only?.some((wanted) => wanted === '' || `${action.kind}.`.startsWith(`${wanted}.`)) ?? true,
  );
}
