// The part of JSON-LD that CSVW allows, and the properties of each kind of object. None of it bears on a cell, but the
// standard has a processor stop at a document that misuses JSON-LD, as its meaning is then open.
import { didYouMean, quoted } from '../../../common/wording';
import { expected, FLAG, LIST, oneOf, type Part, RECORD, TEXT } from '../common/part';

const CONTEXT = 'http://www.w3.org/ns/csvw';

export const LANGUAGE = expected<string>(
  'a language tag, such as "en"',
  (value) => TEXT.is(value) && /^(?:[a-z]{2,8}|[xi](?=-))(?:-[a-z\d]{1,8}){0,20}$/i.test(value),
);

const INHERITED = 'aboutUrl datatype default lang null ordered propertyUrl required separator textDirection valueUrl';
const OF_TABLES = `dialect notes tableDirection tableSchema transformations ${INHERITED}`;

const PROPERTIES = {
  TableGroup: `tables ${OF_TABLES}`,
  Table: `url suppressOutput ${OF_TABLES}`,
  Schema: `columns foreignKeys primaryKey rowTitles ${INHERITED}`,
  Column: `name suppressOutput titles virtual ${INHERITED}`,
  Dialect:
    'commentPrefix delimiter doubleQuote encoding header headerRowCount lineTerminators quoteChar skipBlankRows skipColumns skipInitialSpace skipRows trim',
  Template: 'url scriptFormat targetFormat source titles',
  Datatype:
    'base format length minLength maxLength minimum maximum minInclusive maxInclusive minExclusive maxExclusive',
};

export type Kind = keyof typeof PROPERTIES;

/** The properties that no importer reads, and whose wrong values get a notice all the same. */
const UNREAD = new Map<string, Parameters<Part['tolerated']>[0]>([
  ['aboutUrl', TEXT],
  ['propertyUrl', TEXT],
  ['valueUrl', TEXT],
  ['ordered', FLAG],
  ['suppressOutput', FLAG],
  ['textDirection', oneOf('ltr', 'rtl', 'auto', 'inherit')],
  ['tableDirection', oneOf('ltr', 'rtl', 'auto')],
]);

function checkId(part: Part, id: string | undefined): void {
  if (id?.startsWith('_:')) part.refuse('cannot be a blank node, which starts with "_:"');
}

function checkTypes(part: Part): void {
  for (const type of Array.isArray(part.value) ? part.items : [part]) {
    if (!/^(?:[a-z][\w+.-]*:\S*|[a-z]\w*)$/i.test(type.required(TEXT)))
      type.refuse('must be a term, a prefixed name or an absolute URL');
  }
}

function checkValueObject(part: Part): void {
  const other = part.keys.find((key) => !['@value', '@type', '@language'].includes(key));
  if (other !== undefined) part.get(other).refuse('cannot stand beside "@value"');
  if (part.get('@type').exists && part.get('@language').exists) part.refuse('cannot have both "@type" and "@language"');
  if (typeof part.get('@value').value === 'object')
    part.get('@value').refuse('must be a string, a number or a boolean');
  if (part.get('@type').optional(TEXT) !== undefined) checkTypes(part.get('@type'));
  part.get('@language').optional(LANGUAGE);
}

/** The value of a property from another vocabulary, such as dc:title. */
function checkAnnotation(part: Part): void {
  part.items.forEach(checkAnnotation);
  if (part.get('@value').exists) return checkValueObject(part);
  for (const key of part.keys) {
    const member = part.get(key);
    if (key === '@id') checkId(member, member.required(TEXT));
    else if (key === '@type') checkTypes(member);
    else if (key === '@language') member.refuse('needs "@value" beside it');
    else if (key.startsWith('@') || key.startsWith('_:')) member.refuse('is not allowed in CSVW');
    else checkAnnotation(member);
  }
}

/** Checks all of an object that its importer does not read. `isTop`: it may have a context. */
export function checkObject(part: Part, kind: Kind, isTop = false): void {
  const allowed = PROPERTIES[kind].split(' ');
  for (const key of part.keys) {
    const member = part.get(key);
    if (key === '@id') checkId(member, member.tolerated(TEXT));
    else if (key === '@type') member.required(oneOf(kind, `csvw:${kind}`));
    else if (key === '@context' && !isTop) member.refuse('is allowed only at the top of a document');
    else if (key.includes(':') || (key === 'notes' && allowed.includes(key))) checkAnnotation(member);
    else if (key !== '@context' && !allowed.includes(key))
      member.notice(`${quoted(key)} is no property of a ${kind}${didYouMean(key, allowed)}, so it is not enforced`);
    else if (key === 'transformations') for (const template of objectsIn(member)) checkObject(template, 'Template');
    else if (UNREAD.has(key)) member.tolerated(UNREAD.get(key) ?? TEXT);
  }
}

/** The objects of a list. Anything else gets a notice. */
export function objectsIn(list: Part): Part[] {
  return list.tolerated(LIST) ? list.items.filter((item) => item.tolerated(RECORD)) : [];
}

export interface Context {
  /** What links are relative to: a URL, or a path from the folder of the descriptor. */
  base: string | undefined;
  /** That of the titles. */
  language: string | undefined;
}

export function contextOf(document: Part): Context {
  const context = document.get('@context');
  const [name, own] = Array.isArray(context.value) ? context.items : [context];
  if (!/^https?:\/\/www\.w3\.org\/ns\/csvw#?$/.test(String(name?.value)) && document.chain.length === 1)
    context.notice(`must be "${CONTEXT}"; the data is checked all the same`);
  const other = own?.keys.find((key) => key !== '@base' && key !== '@language');
  if (other !== undefined) own.get(other).refuse('the context can have only "@base" and "@language"');
  return { base: own?.get('@base').tolerated(TEXT), language: own?.get('@language').tolerated(LANGUAGE) };
}
