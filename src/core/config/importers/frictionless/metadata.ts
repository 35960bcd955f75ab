// Notices about errors in a schema file that do not stop its data from being checked.
import { nearest, quoted } from '../../../common/wording';
import { type JsonNode, RECORD, TEXT, textMatching } from '../common/node';

const TIMESTAMP = textMatching('a date and a time such as 2024-03-25T15:30:00Z', /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d/i);

export function noticeMisplacedKeys(owner: JsonNode, keys: string[], advice: string): void {
  for (const key of keys.filter((one) => owner.get(one).exists))
    owner.get(key).notice(`${quoted(key)} is not enforced; ${advice}`);
}

/** Reports likely typos: keys that look very like a `known` key that `owner` lacks. Other custom keys are allowed. */
export function noticeMisspeltKeys(owner: JsonNode, known: string[]): void {
  const absent = known.filter((key) => !owner.get(key).exists);
  const startOf = (key: string): string => key.slice(0, 3).toLowerCase();
  for (const key of owner.keys.filter((one) => !known.includes(one))) {
    const similar = absent.filter((one) => Math.abs(one.length - key.length) <= 1 && startOf(one) === startOf(key));
    const meant = nearest(key, similar);
    if (meant !== undefined) owner.get(key).notice(`${quoted(key)} is not enforced (did you mean ${quoted(meant)}?)`);
  }
}

/** Reports an invalid name, date or license. The frictionless library rejects the whole package for these. */
export function noticeMetadataFlaws(owner: JsonNode, isVersion2: boolean): void {
  const name = owner.get('name');
  if (!isVersion2 && /[^-a-z\d._/]/.test(name.tolerated(TEXT) ?? ''))
    name.notice('version 1 allows only lower-case letters, digits and -._/ in a name; the data is still checked');
  owner.get('created').tolerated(TIMESTAMP);
  const licenses = owner.get('licenses');
  const isNamed = (license: JsonNode): boolean =>
    RECORD.is(license.value) && ['name', 'path'].some((key) => TEXT.is(license.get(key).value));
  if (licenses.exists && (licenses.items.length === 0 || !licenses.items.every(isNamed)))
    licenses.notice('must be a list of objects, each with a "name" or a "path"; the data is still checked');
}
