import { type Importer, listsObjectsWith } from '../common/importer';

export const csvw: Importer = {
  names: ['CSVW'],
  fileNames: {
    beside: (dataName) => [`${dataName}-metadata.json`, 'csv-metadata.json'],
    certain: /(?:^|\.)[ct]sv-metadata\.json$/i,
    likely: /-metadata\.json$/i,
  },
  detect: (content) =>
    JSON.stringify(content['@context'] ?? '').includes('www.w3.org/ns/csvw') ||
    'tableSchema' in content ||
    listsObjectsWith(content.tables, 'tableSchema'),
  keys: ['tables', 'tableSchema', 'columns'],
  translate: async (root) => (await import('./translate')).translateCsvw(root),
};
