// Notices and errors that tell the user when a schema, or a part of one, is not used.
import { UserError } from '../../core/common/errors';
import { compareText, listOf } from '../../core/common/wording';
import type { Descriptor } from '../../project/descriptors';
import type { ConfigFinder } from '../config/load';
import { descriptorOf, type Target } from './target';

/** Returns the notices of a schema file, including those about its tables that are not read. */
function noticesOf({ notices, tables }: Descriptor): string[] {
  // A single table can be applied to any file, so it does not matter if the files that it lists are not read.
  if (tables.length <= 1) return notices;
  return [...notices, ...tables.flatMap(({ unread }) => (unread && !unread.isFatal ? unread.message : []))];
}

export function schemaNotices(targets: readonly Target[], finder: ConfigFinder): string[] {
  const descriptors = new Set<Descriptor>();
  const undescribed: string[] = [];
  for (const target of targets) {
    const descriptor = descriptorOf(target);
    if (descriptor) descriptors.add(descriptor);
    else if (target.project.namesSchemaFor(target.file)) undescribed.push(target.path);
  }
  const notices = [...new Set([...descriptors].flatMap(noticesOf)), ...finder.notices];
  if (undescribed.length === 0) return notices;
  const files = listOf(undescribed.sort(compareText), 'or', 5);
  return [...notices, `no schema describes ${files}, so only the config and the flags apply`];
}

/** Throws if the user named both a file and a schema, but the schema does not describe that file. */
export function refuseUndescribed({ path, settings, isStream }: Target, { namedSchema }: ConfigFinder): void {
  if (namedSchema === undefined || settings.schema !== undefined) return;
  const advice = isStream ? '; name its file with --stdin-filename' : '';
  throw new UserError(`${namedSchema} has several tables, but none of them describes ${path}${advice}`);
}

/** Throws if a part of the schema file has an error. For callers that have no report to record a failure in. */
export function refuseFlawed({ settings: { flaws } }: Pick<Target, 'settings'>): void {
  if (flaws) throw new UserError(flaws[0]);
}
