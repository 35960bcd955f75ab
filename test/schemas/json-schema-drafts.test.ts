// Through the built command, which has a copy of the validator for each draft.
import { Folder } from '../support/folder';

test.each(['draft-07', 'draft/2019-09', 'draft/2020-12'])('a JSON Schema of %s follows its references', (draft) => {
  const jsonSchema = {
    $schema: `https://json-schema.org/${draft}/schema`,
    items: { $ref: '#/definitions/whole' },
    definitions: { whole: { type: 'integer' } },
  };
  const fields = [{ name: 'id' }, { name: 'list', type: 'array', constraints: { jsonSchema } }];
  const folder = new Folder({
    'datapackage.json': { resources: [{ name: 'a', path: 'a.csv', schema: { fields } }] },
    'a.csv': 'id,list\n1,[1]\n2,[1.5]\n',
  });
  expect(folder.found(['datapackage.json'])).toEqual(['a.csv:3 pattern']);
});
