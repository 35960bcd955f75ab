// Quick fixes and "fix all".
import type { CodeAction, CodeActionParams, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { CodeActionKind } from 'vscode-languageserver';
import type { EditorProblem } from '../common/jobs';

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.csvlint`;

/** Returns the code actions for a range. An action without `edit` is a "fix all", whose edit is computed later. */
export function actionsFor(
  { range, context: { only } }: CodeActionParams,
  problems: EditorProblem[],
  toEdit: (edits: TextEdit[]) => WorkspaceEdit,
): CodeAction[] {
  const kind = CodeActionKind.QuickFix;
  const quickFixes = problems
    .filter(({ diagnostic: { range: own } }) => own.start.line <= range.end.line && own.end.line >= range.start.line)
    .flatMap(({ diagnostic, isFixable, edits }): CodeAction[] => {
      const [rule, diagnostics] = [String(diagnostic.code), [diagnostic]];
      if (!edits) return isFixable ? [{ title: `Apply all safe fixes, including ${rule}`, kind, diagnostics }] : [];
      const title = isFixable ? `Fix this ${rule}` : `Fix this ${rule} (unsafe: check the result)`;
      return [{ title, kind, diagnostics, isPreferred: isFixable, edit: toEdit(edits) }];
    });
  const fixAll = problems.some(({ isFixable }) => isFixable) ? [{ title: 'Apply all safe fixes', kind: FIX_ALL }] : [];
  return [...quickFixes, ...fixAll].filter(
    (action) => only?.some((wanted) => wanted === '' || `${action.kind}.`.startsWith(`${wanted}.`)) ?? true,
  );
}
