// Table Schema fields of every type and format, each with makers of good and bad values.
import type { Random } from '../../bench/support/random';

type Maker = (random: Random) => string;

export interface FieldKind {
  field: { type: string; [key: string]: unknown };
  good: Maker;
  /** These are not of the type. */
  bad: string[];
  /** The constraints that apply, beyond `required`. */
  takes: ('unique' | 'enum' | 'bounds' | 'length' | 'pattern')[];
}

const two = (random: Random, from: number, to: number) => String(random.between(from, to)).padStart(2, '0');
const among =
  (...values: string[]): Maker =>
  (random) =>
    random.pick(values);
const word: Maker = (random) =>
  Array.from({ length: random.between(1, 6) }, () => random.pick([...'abcXé7😀'])).join('');
const integer: Maker = (random) => `${random.pick(['', '', '-', '+', '0'])}${random.between(0, 60)}`;
const decimal: Maker = (random) => `${integer(random)}${random.pick(['', '.5', '.50', '.', 'e1', '.25E-1'])}`;
const year: Maker = (random) => String(random.between(1990, 2030));
const date: Maker = (random) => `${year(random)}-${two(random, 1, 12)}-${two(random, 1, 28)}`;
const time: Maker = (random) => `${two(random, 0, 23)}:${two(random, 0, 59)}:${two(random, 0, 59)}`;
const zone = among('Z', '+02:00', '-05:30');
const point = (random: Random) => [random.between(-180, 180), random.between(-900, 900) / 10];
const listOf =
  (item: Maker, delimiter = ','): Maker =>
  (random) =>
    Array.from({ length: random.between(1, 4) }, () => item(random)).join(delimiter);

const kind = (field: FieldKind['field'], good: Maker, bad: string[], ...takes: FieldKind['takes']): FieldKind => ({
  field,
  good,
  bad,
  takes,
});
const ORDERED = ['unique', 'enum', 'bounds'] as const;
const NO_NUMBERS = ['abc', '1 2', '--1', '0x1F', '1-'];

export const FIELD_KINDS: FieldKind[] = [
  kind({ type: 'any' }, word, [], 'unique', 'enum'),
  kind({ type: 'string' }, word, [], 'unique', 'enum', 'length', 'pattern'),
  kind(
    { type: 'string', format: 'email' },
    (random) => `u${random.between(1, 40)}@example.org`,
    ['u@', 'a b@example.org', 'example.org', 'u@example'],
    'unique',
    'length',
  ),
  kind(
    { type: 'string', format: 'uri' },
    among('https://example.org/a?b=1', 'urn:isbn:0451450523', 'mailto:u@example.org'),
    ['example.org', '/a/b', 'no uri'],
    'enum',
  ),
  kind(
    { type: 'string', format: 'uuid' },
    (random) => `123e4567-e89b-42d3-a456-4266141740${two(random, 0, 40)}`,
    ['123e4567', 'g23e4567-e89b-42d3-a456-426614174000'],
    'unique',
  ),
  kind(
    { type: 'string', format: 'binary' },
    (random) => Buffer.from(word(random)).toString('base64'),
    ['abc', 'a', 'YQ='],
    'length',
  ),
  kind({ type: 'integer' }, integer, [...NO_NUMBERS, '1.5', '1.0', '1e3', '1,000', '$5'], ...ORDERED),
  kind({ type: 'integer' }, among('9007199254740992', '9007199254740993', ' 7', '7 '), ['NaN'], ...ORDERED),
  kind(
    { type: 'integer', bareNumber: false },
    (random) => random.pick(['$N', 'N%', 'EUR N', 'N', '-N kg']).replace('N', String(random.between(0, 60))),
    ['abc', '$1.5', '1 or 2'],
    ...ORDERED,
  ),
  kind({ type: 'number' }, decimal, [...NO_NUMBERS, '1,5', '1.2.3', 'e5', '5%'], ...ORDERED),
  kind({ type: 'number' }, among('NaN', 'INF', '-INF', 'inf', '.5', '1'), ['infinite']),
  kind(
    { type: 'number', decimalChar: ',' },
    (random) => decimal(random).replace('.', ','),
    ['1,2,3', '1.5', 'abc'],
    ...ORDERED,
  ),
  kind(
    { type: 'number', groupChar: ',' },
    (random) => (random.between(0, 3e6) / 4).toLocaleString('en-US'),
    ['1.2.3', '1 000'],
    ...ORDERED,
  ),
  kind(
    { type: 'number', decimalChar: ',', groupChar: '.' },
    (random) => (random.between(0, 3e6) / 4).toLocaleString('de-DE'),
    ['1,2,3'],
    ...ORDERED,
  ),
  kind(
    { type: 'number', bareNumber: false },
    (random) => random.pick(['€N', 'N %', 'N']).replace('N', String(random.between(0, 90) / 4)),
    ['abc', '1.2.3'],
    ...ORDERED,
  ),
  kind(
    { type: 'boolean' },
    among('true', 'True', 'TRUE', '1', 'false', 'False', 'FALSE', '0'),
    ['yes', 't', 'tRUE', '2'],
    'unique',
    'enum',
  ),
  kind(
    { type: 'boolean', trueValues: ['ja', 'J'], falseValues: ['nein'] },
    among('ja', 'J', 'nein'),
    ['true', '0', 'Ja'],
    'enum',
  ),
  kind({ type: 'boolean', trueValues: ['x'] }, among('x', 'false', '0'), ['true', 'no']),
  kind(
    { type: 'date' },
    date,
    ['2023-02-29', '2020-13-01', '01/02/2020', '20200102', '2020-01-02T10:00:00', 'soon'],
    ...ORDERED,
  ),
  kind(
    { type: 'date', format: '%d/%m/%Y' },
    (random) => `${random.between(1, 28)}/${two(random, 1, 12)}/${year(random)}`,
    ['31/04/2020', '2020-01-02', '01/13/2020', '1/2/20'],
    ...ORDERED,
  ),
  kind(
    { type: 'date', format: 'fmt:%Y%m%d' },
    (random) => date(random).replaceAll('-', ''),
    ['20201301', '2020-01-02'],
    ...ORDERED,
  ),
  kind(
    { type: 'date', format: '%d %b %y' },
    (random) => `${two(random, 1, 28)} ${random.pick(['Jan', 'may', 'DEC'])} ${two(random, 0, 99)}`,
    ['30 Feb 20', '01 Foo 20'],
    ...ORDERED,
  ),
  kind(
    { type: 'date', format: 'any' },
    (random) => random.pick([date(random), '25 March 2024', 'Mar 25, 2024', '25/03/2024']),
    ['soon', '2023-02-30'],
  ),
  kind({ type: 'time' }, time, ['25:00:00', '10:60:00', '10:00', '3 PM', 'noon'], ...ORDERED),
  kind(
    { type: 'time', format: '%I:%M %p' },
    (random) => `${random.between(1, 12)}:${two(random, 0, 59)} ${random.pick(['AM', 'pm'])}`,
    ['13:00 PM', '10:00'],
    ...ORDERED,
  ),
  kind({ type: 'time', format: 'any' }, (random) => random.pick([time(random), '3 PM', '9:30']), [
    'noonish',
    '25:61:00',
  ]),
  kind(
    { type: 'datetime' },
    (random) => `${date(random)}T${time(random)}${random.pick(['', '.250'])}${zone(random)}`,
    ['2020-01-02', '2020-01-02T10:00', '2020-02-30T10:00:00Z', 'now'],
    ...ORDERED,
  ),
  kind(
    { type: 'datetime' },
    (random) => `${date(random)}${random.pick(['T', ' '])}${time(random)}`,
    ['2020-01-02T25:00:00'],
    ...ORDERED,
  ),
  kind(
    { type: 'datetime', format: '%d.%m.%Y %H:%M%z' },
    (random) =>
      `${two(random, 1, 28)}.${random.between(1, 12)}.${year(random)} ${time(random).slice(0, 5)}${random.pick(['+0200', '-05:00', 'Z'])}`,
    ['01.02.2020 10:00', '01.02.2020'],
    ...ORDERED,
  ),
  kind({ type: 'datetime', format: 'any' }, (random) => `${date(random)} ${time(random)}`, ['never']),
  kind({ type: 'year' }, year, ['99', '20201', '2020.0', 'MMXX'], ...ORDERED),
  kind(
    { type: 'yearmonth' },
    (random) => date(random).slice(0, 7),
    ['2020-13', '2020', '2020-01-02', '01/2020'],
    ...ORDERED,
  ),
  kind(
    { type: 'duration' },
    among('P1Y', 'P12M', 'P1DT2H', 'PT26H', 'PT0.5S', '-P3D', 'P1Y2M3DT4H5M6S'),
    ['1 day', 'P', 'P1H', '10:00:00'],
    'enum',
  ),
  kind(
    { type: 'object' },
    among('{}', '{"a": 1}', '{"a":1}', '{"a":"x","b":2}', '{"b":2,"a":"x"}'),
    ['[1]', '{a: 1}', 'null', '5'],
    'enum',
    'length',
  ),
  kind(
    { type: 'array' },
    among('[]', '[1]', '[1, 2]', '[1,2]', '["a", 2, null]'),
    ['{}', '1,2', '[1,]'],
    'enum',
    'length',
  ),
  kind({ type: 'list' }, listOf(word), [], 'length'),
  kind({ type: 'list', itemType: 'integer', delimiter: ';' }, listOf(integer, ';'), ['1;x', '1,2'], 'length'),
  kind({ type: 'list', itemType: 'number' }, listOf(decimal), ['1.5,x']),
  kind({ type: 'list', itemType: 'boolean' }, listOf(among('true', '0')), ['true,yes']),
  kind({ type: 'list', itemType: 'date' }, listOf(date), ['2020-01-02,2020-02-30']),
  kind({ type: 'list', itemType: 'time' }, listOf(time), ['10:00:00,10']),
  kind(
    { type: 'list', itemType: 'datetime' },
    listOf((random) => `${date(random)}T${time(random)}`),
    ['2020-01-02'],
  ),
  kind(
    { type: 'geopoint' },
    (random) => point(random).join(random.pick([',', ', '])),
    ['181, 0', '0, 91', '1', '1,2,3', 'a, b'],
    'enum',
  ),
  kind({ type: 'geopoint', format: 'array' }, (random) => JSON.stringify(point(random)), ['1, 2', '[1]', '[200, 0]']),
  kind({ type: 'geopoint', format: 'object' }, among('{"lon": 1, "lat": 2}', '{"lat": -9.5, "lon": 100}'), [
    '{"lon": 1}',
    '{"lon": 1, "lat": 2, "z": 3}',
    '{"lon": 1, "lat": 100}',
  ]),
  kind(
    { type: 'geojson' },
    among(
      '{"type":"Point","coordinates":[1,2]}',
      '{"type":"Feature","properties":{},"geometry":{"type":"LineString","coordinates":[[1,2],[3,4]]}}',
      '{"type":"FeatureCollection","features":[]}',
    ),
    ['{}', '[1,2]', '{"type":"Blob"}', '{"type":"Point"}', 'POINT(1 2)'],
  ),
  kind({ type: 'geojson', format: 'topojson' }, among('{"type":"Topology","objects":{},"arcs":[]}'), [
    '{}',
    '[]',
    '{"type":"Topology"}',
  ]),
];

/** Bounds and choices are good values as the cells spell them, so a range is made of one bound alone. */
export function randomConstraints(random: Random, { field, good, takes }: FieldKind) {
  const makers = {
    unique: () => ({ unique: true }),
    enum: () => ({ enum: [...new Set(Array.from({ length: 12 }, () => good(random)))] }),
    bounds: () => ({ [random.pick(['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'])]: good(random) }),
    length: () => ({ [random.pick(['minLength', 'maxLength'])]: random.between(1, field.format ? 15 : 4) }),
    pattern: () => ({ pattern: random.pick(['[a-c]+', '.{2,4}', '^a.*$', '(\\d|ab|c)', '[^X]*', 'b']) }),
  };
  // csvlint gives a cell one error, so a duplicate of a cell that breaks another constraint would not be its duplicate.
  const chosen = takes.length > 0 && random.chance(0.85) ? makers[random.pick(takes)]() : {};
  return { ...chosen, ...(random.chance(0.3) && { required: true }) };
}
