import { lintText } from '../support/lint';
import { ruleTable } from '../support/rule-table';

const SPAN = { columns: { low: 'number', high: 'number' }, checks: { span: 'low <= high' } } as const;

ruleTable(
  'check',
  {
    'a condition that comes out null': { text: 'low,high\n5,\n9,10\n', settings: SPAN },
    'numbers as the dataset writes them': {
      text: 'low;high\n1,5;1,50\n',
      settings: { ...SPAN, decimalSeparator: ',' },
    },
    "a team's own booleans": {
      text: 'paid,sum\nja,4\nnein,\n',
      settings: {
        columns: { paid: { type: 'boolean', trueValues: ['ja'], falseValues: ['nein'] } },
        checks: { a: 'not paid or sum is not null' },
      },
    },
    'columns by position': { text: 'a,b\nc,d\n', settings: { header: false, checks: { a: '"1" < "2"' } } },
  },
  {
    'it shows the values that it read': {
      text: 'low,high\n12,9.0\n',
      settings: SPAN,
      at: ['2:1'],
      says: /"span" fails: "low" is "12" and "high" is "9.0".*low <= high/,
    },
    'two checks of one cell': {
      text: 'low,high\n12,9\n',
      settings: { ...SPAN, checks: { a: 'low < 5', b: 'low < high' } },
      at: ['2:1', '2:1'],
    },
    'a cell with an error is not read': {
      text: 'low,high\n1,2\n3,4\n12,few\n12,9,3\n',
      settings: SPAN,
      at: [],
      also: ['type 4', 'column-count 5'],
    },
    'a column that the file lacks is one error': {
      text: 'low,top\n12,9\n',
      settings: { checks: { a: 'high is not null' } },
      at: [],
      also: ['header 1'],
    },
    'a column that the header may leave out is missing': {
      text: 'low\n12\n',
      settings: { header: ['low', 'high'], headerMatch: 'at-most', checks: { a: 'high is not null' } },
      at: ['2:1'],
      says: /"high" is missing/,
    },
    'a column that only a check names is still held to dateFormat': {
      text: 'id,day\n1,25/03/2024\n2,26/03/2024\n3,31/02/2024\n',
      settings: { dateFormat: 'dd/MM/yyyy', checks: { a: 'day is not null' } },
      at: [],
      also: ['date-format 4'],
    },
  },
);

test.each([
  [
    { checks: { a: 'qty > 0' } },
    /checks\.a: text cannot be compared with a number; "qty" is text .* at character 5: qty ⟨here⟩> 0/,
  ],
  [{ header: ['qty'], checks: { a: 'qyt is null' } }, /no column "qyt" \(did you mean "qty"/],
  [{ columns: { qty: 'integer' as const }, checks: { a: 'qtty > 0' } }, /did you mean "qty"/],
])('%j is refused', (settings, message) => expect(lintText('qty\n1\n', settings)).rejects.toThrow(message));

test.each([
  ["note <> ''", /read as null/],
  ['note = null', /never true or false/],
  ["state = 'paid' and 'note' is not null", /double quotes/],
  ["state in ('paid', 'Open')", /'Open', which is not in its "enum"/],
  ['note <= state', /as text/],
  ["'state' <> 'x'", /does not use any column/],
])('%s is valid, and gets a note', async (source, note) => {
  const settings = { columns: { state: { enum: ['open', 'paid'] } }, checks: { a: source } };
  expect(await lintText('state,note\npaid,a\n', settings)).toMatchObject({
    errors: 0,
    notes: [expect.stringMatching(note)],
  });
});
