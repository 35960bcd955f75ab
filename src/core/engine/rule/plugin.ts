// Wraps a plugin's rule. Plugins are not type-checked, so this checks their arguments and hides the private interface.
import { visible } from '../../common/wording';
import type { ByteListeners, ByteRule } from './bytes';
import { refuseAsync } from './calls';
import type {
  Description,
  Fix,
  KeySet,
  LazyDescription,
  Place,
  Rule,
  RuleContext,
  RuleListeners,
  RunContext,
  StateSpec,
} from './rule';

const ID = /^[\w@][\w@/.-]*$/;

export function isRule(value: unknown): value is Rule {
  const { id, level, create, summary } = (value ?? {}) as Partial<Rule>;
  return (
    typeof id === 'string' &&
    ID.test(id) &&
    LEVELS.includes(level) &&
    typeof summary === 'string' &&
    typeof create === 'function'
  );
}

const LEVELS: unknown[] = ['error', 'warn', 'off'];

function checkedDescription(given: LazyDescription | undefined): Description {
  const { message, help } = (typeof given === 'function' ? given() : given) ?? {};
  if (typeof message !== 'string' || typeof (help ?? '') !== 'string')
    throw new Error('report() takes a place, and then { message, help }');
  return { message, help };
}

/** Throws for a bad `row` or `field`. Other keys of the wrong type are ignored: they may be the plugin's own. */
function checkedPlace({ row, line, field, identity, aliases, keepsValue, declaredLevel }: Place): Place {
  if (row !== undefined && !Number.isInteger(row)) throw new Error(`row ${row} is not in the current batch of rows`);
  if (field !== undefined && !Number.isInteger(field)) throw new Error(`field must be a position from 0, not ${field}`);
  return {
    row,
    line: row === undefined && Number.isInteger(line) ? line : undefined,
    field,
    identity: typeof identity === 'string' ? identity : undefined,
    aliases: typeof aliases === 'object' && aliases?.[Symbol.iterator] ? Array.from(aliases, String) : undefined,
    keepsValue: keepsValue === true,
    declaredLevel: LEVELS.includes(declaredLevel) ? declaredLevel : undefined,
  };
}

function checkedFix(fix: Fix | undefined, { field }: Place): Fix | undefined {
  const { safe, setCell, endLine } = (fix ?? {}) as { safe?: unknown; setCell?: unknown; endLine?: unknown };
  if ((safe ?? setCell ?? endLine) === undefined) return undefined;
  if (typeof safe === 'boolean' && endLine === true) return { safe, endLine };
  if (typeof safe !== 'boolean' || typeof setCell !== 'string')
    throw new Error('a fix is { safe: true or false, setCell: text } or { safe: true or false, endLine: true }');
  if (field === undefined) throw new Error('setCell needs a place with a field');
  return { safe, setCell };
}

function checkedKeySet(keys: KeySet): KeySet {
  return {
    add(key, line) {
      if (typeof key !== 'string' || !Number.isInteger(line) || line < 0)
        throw new Error('add() takes a string, and a line');
      return keys.add(key, line);
    },
  };
}

/** Checks that the state is changed in place. A new object returned by `merge` would be lost without an error. */
function checkedState(spec: StateSpec<unknown>): StateSpec<unknown> {
  const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;
  return {
    create() {
      const state = spec.create();
      refuseAsync(state, 'state.create');
      if (!isObject(state)) throw new Error('state.create must return an object, such as { count: 0 }');
      return state;
    },
    merge(state, next) {
      const result: unknown = spec.merge(state, next);
      refuseAsync(result, 'state.merge');
      if (isObject(result) && result !== state)
        throw new Error('state.merge must change its first argument, and return nothing');
    },
  };
}

/** Builds the context that a plugin gets. Its functions do not use `this`, so the plugin can destructure them. */
function publicContext(context: RuleContext): RuleContext {
  const { checks, checkOptions, minRows, maxRows } = context.settings;
  return {
    path: context.path,
    dataset: context.dataset,
    // Files share their names, columns and settings, so a plugin gets copies, which it may change.
    names: [...context.names],
    get columns() {
      return context.columns.map((column) => ({ ...column, options: structuredClone(column.options) }));
    },
    settings: structuredClone({ checks, checkOptions, minRows, maxRows }),
    options: context.options,
    state: context.state,
    columnLabel: (field) => context.columnLabel(field),
    quote: (text, maxLength) => context.quote(String(text), maxLength),
    note: (text) => context.note(visible(String(text))),
    compileCondition: (source) => context.compileCondition(source),
    reportOnce(key, place, description) {
      const { row, ...rest } = checkedPlace(place);
      if (typeof key !== 'string' || row === undefined)
        throw new Error('reportOnce() takes a key, and a place with a row');
      context.reportOnce(key, { ...rest, row }, checkedDescription(description));
    },
    createKeySet: () => checkedKeySet(context.createKeySet()),
    report(place, description, fix) {
      context.report(checkedPlace(place), checkedDescription(description), checkedFix(fix, place));
    },
  };
}

function hasDocs({ docs }: Rule): boolean {
  return typeof docs?.why === 'string' && typeof docs.howToFix === 'string';
}

function statefulPart(rule: Rule): Pick<Rule, 'state' | 'finish'> {
  if (typeof rule.state?.create !== 'function') return {};
  if (typeof rule.state.merge !== 'function') throw new Error(`defines ${rule.id}, whose state has no merge function`);
  const finish = (run: RunContext<unknown>): unknown =>
    rule.finish?.({
      state: run.state,
      report: (place, description) =>
        run.report(
          { ...checkedPlace({ ...place, row: undefined }), path: place.path },
          checkedDescription(description),
        ),
    });
  return { state: checkedState(rule.state), finish: rule.finish && finish };
}

/** Wraps a plugin's rule. An optional key of the wrong type is ignored, because the plugin may use that name itself. */
export function guardPlugin(rule: Rule): ByteRule {
  return {
    id: rule.id,
    level: rule.level,
    summary: rule.summary,
    finds: ['syntax', 'type', 'value'].includes(rule.finds ?? '') ? rule.finds : undefined,
    docs: hasDocs(rule) ? rule.docs : undefined,
    optionsSchema: typeof rule.optionsSchema?.properties === 'object' ? rule.optionsSchema : undefined,
    parallel: rule.parallel === true,
    ...statefulPart(rule),
    create(context): ByteListeners {
      const listeners: RuleListeners = rule.create(publicContext(context)) ?? {};
      return {
        // Only the thread that reads the start of the file gets the header, and `rows` may depend on it.
        needsWholeFile: listeners.header !== undefined,
        header: (row) => listeners.header?.(row),
        rows: (rows) => listeners.rows?.(rows),
        end: () => listeners.end?.(),
      };
    },
  };
}
