import { once } from '../../../common/memo';
import { isRecord } from '../../../common/record';
import type { DatatypeName } from '../../../model/imported';
import { ANY_DATE, ANY_TIME } from './any-date';
import type { Datatype } from './datatype';
import { duration } from './durations';
import { GEOJSON, POINT, POINT_ARRAY, POINT_OBJECT, TOPOJSON } from './geo';
import { jsonType } from './json';

const NAME_PART = String.raw`[\p{L}\p{M}\p{N}_:.·-]`;

/** A type defined by a regular expression, which is compiled at first use because \p{L} takes a millisecond. */
function spelt(label: string, example: string, form: string): Datatype {
  const regex = once(() => new RegExp(`^(?:${form})$`, 'u'));
  return { label, example, fits: (text) => regex().test(text) };
}

const withoutSpaces = (text: string): string => text.replace(/\s/g, '');

function isBase64(text: string): boolean {
  const packed = withoutSpaces(text);
  return packed.length % 4 === 0 && /^[a-z\d+/]*={0,2}$/i.test(packed);
}

export const DATATYPES: Record<DatatypeName, Datatype> = {
  'any-date': ANY_DATE,
  'any-time': ANY_TIME,
  array: jsonType('a JSON array', '[1, 2]', Array.isArray, 'item'),
  object: jsonType('a JSON object', '{"size": 1}', isRecord, 'key'),
  base64: {
    label: 'Base64',
    example: 'Y3N2',
    fits: isBase64,
    size: { unit: 'byte', of: (text) => Math.floor((3 * text.replace(/[\s=]/g, '').length) / 4) },
    canonical: withoutSpaces,
  },
  hex: {
    label: 'hexadecimal bytes',
    example: '0FB7',
    fits: (text) => text.length % 2 === 0 && !/[^\da-f]/i.test(text),
    size: { unit: 'byte', of: (text) => text.length / 2 },
    canonical: (text) => text.toUpperCase(),
  },
  duration: duration('a duration', 'P1Y2M3DT4H5M6S'),
  'day-time-duration': duration('a duration in days, hours, minutes and seconds', 'P3DT4H5M6S', /^-?P(?:\d+D)?(?:T|$)/),
  'year-month-duration': duration('a duration in years and months', 'P1Y2M', /^[^DT]*$/),
  geojson: GEOJSON,
  topojson: TOPOJSON,
  geopoint: POINT,
  'geopoint-array': POINT_ARRAY,
  'geopoint-object': POINT_OBJECT,
  language: spelt('a language tag', 'en-GB', '[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8}){0,20}'),
  // This is not a date pattern, because a pattern with no year would reject 29 February.
  'month-day': spelt(
    'a month and a day',
    '--02-29',
    String.raw`--(?!02-3|(?:0[469]|11)-31)(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])(?:Z|[+-]\d\d:\d\d)?`,
  ),
  name: spelt('an XML name', 'part-7', String.raw`[\p{L}_:]${NAME_PART}*`),
  'name-token': spelt('an XML name token', '7-part', `${NAME_PART}+`),
};
