import { causeOf, UserError } from '../../core/common/errors';
import { checkSource } from '../../core/engine/check';
import { createTask } from '../../core/engine/create-task';
import { Engine } from '../../core/engine/engine';
import type { Row } from '../../core/model/row';
import { judgeRows } from '../../core/rows/judge';
import { meantRows } from '../../core/rows/meant-rows';
import { openInput } from '../source/open';
import { sha256 } from '../system/sha256';
import { linksOfOne } from './linking';
import { refuseFlawed } from './schema-notices';
import type { Target } from './target';

/** Checks the target, then yields its rows, reading one batch at a time. The source is open until iteration ends. */
export async function* rowsOf(target: Target): AsyncGenerator<Row, void> {
  const { file, path, project } = target;
  refuseFlawed(target);
  const engine = new Engine(project.rules, sha256);
  const links = await linksOfOne(target, engine);
  const { source } = await openInput(target.read?.() ?? file, file).catch((error: unknown) => {
    throw new UserError(`${path}: ${causeOf(error)}`, { cause: error });
  });
  try {
    // A program uses the names, so a guess about one file must not change them.
    const settings = { ...target.settings, detectsHeader: false };
    const examined = await checkSource(source, createTask({ ...target, settings }, { listed: 0, links }), engine);
    const { otherFormat } = examined.table.file;
    if (otherFormat) throw new UserError(`${path}: the file is ${otherFormat.name}, so it has no rows to read`);
    yield* meantRows(judgeRows(examined, path, engine));
  } finally {
    source.close();
  }
}
