// Checks that a CSVW file uses only the allowed subset of JSON-LD, and only known properties. These checks do not
// change how cells are read, but the standard requires a validator to stop at invalid JSON-LD.
import { didYouMean, quoted } from '../../../common/wording';
import { FLAG, LIST, oneOf, type JsonNode, RECORD, TEXT, textMatching } from '../common/node';

const CONTEXT = 'http://www.w3.org/ns/csvw';

export const LANGUAGE = textMatching(
  'a language tag, such as "en"',
  /^(?:[a-z]{2,8}|[xi](?=-))(?:-[a-z\d]{1,8}){0,20}$/i,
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

export type ObjectType = keyof typeof PROPERTIES;

/** Properties that csvlint does not use. A wrong value still gets a notice. */
const UNREAD = new Map<string, Parameters<JsonNode['tolerated']>[0]>([
  ['aboutUrl', TEXT],
  ['propertyUrl', TEXT],
  ['valueUrl', TEXT],
  ['ordered', FLAG],
  ['suppressOutput', FLAG],
  ['textDirection', oneOf('ltr', 'rtl', 'auto', 'inherit')],
  ['tableDirection', oneOf('ltr', 'rtl', 'auto')],
]);

function checkId(node: JsonNode, id: string | undefined): void {
  if (id?.startsWith('_:')) node.refuse('cannot be a blank node, which starts with "_:"');
}

function checkTypes(node: JsonNode): void {
  for (const type of Array.isArray(node.value) ? node.items : [node]) {
    if (!/^(?:[a-z][\w+.-]*:\S*|[a-z]\w*)$/i.test(type.required(TEXT)))
      type.refuse('must be a term, a prefixed name or an absolute URL');
  }
}

function checkValueObject(node: JsonNode): void {
  const other = node.keys.find((key) => !['@value', '@type', '@language'].includes(key));
  if (other !== undefined) node.get(other).refuse('cannot be used together with "@value"');
  if (node.get('@type').exists && node.get('@language').exists) node.refuse('cannot have both "@type" and "@language"');
  if (typeof node.get('@value').value === 'object')
    node.get('@value').refuse('must be a string, a number or a boolean');
  if (node.get('@type').optional(TEXT) !== undefined) checkTypes(node.get('@type'));
  node.get('@language').optional(LANGUAGE);
}

/** Checks the value of a property from another vocabulary, such as dc:title. */
function checkAnnotation(node: JsonNode): void {
  node.items.forEach(checkAnnotation);
  if (node.get('@value').exists) return checkValueObject(node);
  for (const key of node.keys) {
    const member = node.get(key);
    if (key === '@id') checkId(member, member.required(TEXT));
    else if (key === '@type') checkTypes(member);
    else if (key === '@language') member.refuse('is only allowed together with "@value"');
    else if (key.startsWith('@') || key.startsWith('_:')) member.refuse('is not allowed in CSVW');
    else checkAnnotation(member);
  }
}

/** Checks the properties of an object that are not translated. Only the top object (`isTop`) may have a context. */
export function checkObject(node: JsonNode, kind: ObjectType, isTop = false): void {
  const allowed = PROPERTIES[kind].split(' ');
  for (const key of node.keys) {
    const member = node.get(key);
    if (key === '@id') checkId(member, member.tolerated(TEXT));
    else if (key === '@type') member.required(oneOf(kind, `csvw:${kind}`));
    else if (key === '@context' && !isTop) member.refuse('is allowed only at the top of a document');
    else if (key.includes(':') || (key === 'notes' && allowed.includes(key))) checkAnnotation(member);
    else if (key !== '@context' && !allowed.includes(key))
      member.notice(`unknown ${kind} property ${quoted(key)}${didYouMean(key, allowed)}, so it is not enforced`);
    else if (key === 'transformations') for (const template of objectsIn(member)) checkObject(template, 'Template');
    else if (UNREAD.has(key)) member.tolerated(UNREAD.get(key) ?? TEXT);
  }
}

/** Returns the objects in a list. Any other value gets a notice. */
export function objectsIn(list: JsonNode): JsonNode[] {
  return list.tolerated(LIST) ? list.items.filter((item) => item.tolerated(RECORD)) : [];
}

export interface JsonLdContext {
  /** The base of relative links: a URL, or a path relative to the folder of the schema file. */
  base: string | undefined;
  /** The default language of column titles. */
  language: string | undefined;
}

export function contextOf(document: JsonNode): JsonLdContext {
  const context = document.get('@context');
  const [name, own] = Array.isArray(context.value) ? context.items : [context];
  if (!/^https?:\/\/www\.w3\.org\/ns\/csvw#?$/.test(String(name?.value)) && document.chain.length === 1)
    context.notice(`must be "${CONTEXT}"; the data is still checked`);
  const other = own?.keys.find((key) => key !== '@base' && key !== '@language');
  if (other !== undefined) own.get(other).refuse('the context can have only "@base" and "@language"');
  return { base: own?.get('@base').tolerated(TEXT), language: own?.get('@language').tolerated(LANGUAGE) };
}
