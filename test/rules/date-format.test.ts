import { fixText } from '../support/lint';
import { ruleTable } from '../support/rule-table';

const ISO = { columns: { d: 'date' } } as const;

ruleTable(
  'date-format',
  {
    'ISO 8601 by default': {
      text: 'd,t,s\n2024-02-29,09:30,2024-01-02T03:04:05.123Z\n2024-01-02,09:30:15,2024-01-02 03:04+0100\n',
      settings: { columns: { d: 'date', t: 'time', s: 'timestamp' } },
    },
    'an escaped delimiter in a dump': {
      text: 'n,d\n1,July 23\\, 2038\n',
      settings: { escapeUnquoted: true, columns: { d: { type: 'date', format: 'MMMM d, yyyy' } } },
    },
    'codes, some of which could be dates': {
      text: 'sort code\n20-10-15\n30-11-22\n40-47-84\n',
      settings: { dateFormat: 'yyyy-MM-dd' },
    },
    'a list of patterns': {
      text: 'd\n2024-01-02\n2 Jan 2024\n',
      settings: { columns: { d: { type: 'date', format: ['%F', 'd MMM yyyy'] } } },
    },
    'ids that are no dates': {
      text: 'id,v\n20240102,1.2.10\n98765432,1.3.11\n12345678,2.0.12\n',
      settings: { dateFormat: 'yyyy-MM-dd' },
    },
    'codes with years far from ours': {
      text: 'gl\n4000-01-01\n2000-01-02\n6100-13-10\n',
      settings: { dateFormat: 'yyyy-MM-dd' },
    },
    'a column that is named as versions': {
      text: 'appVersion\n2023.10.12\n2024.11.10\n',
      settings: { dateFormat: 'yyyy-MM-dd' },
    },
  },
  {
    'a whole column in one other pattern': {
      text: 'd\n04/03/2024\n25/03/2024\n',
      settings: ISO,
      at: ['2:1', '3:1'],
      says: /fits dd\/MM\/yyyy /,
      fixed: 'd\n2024-03-04\n2024-03-25\n',
    },
    'a column that shows both orders': {
      text: 'd\n04/03/2024\n25/03/2024\n03/26/2024\n',
      settings: ISO,
      at: ['2:1', '3:1', '4:1'],
      says: /dd\/MM\/yyyy or MM\/dd\/yyyy/,
      fixed: 'd\n04/03/2024\n2024-03-25\n2024-03-26\n',
    },
    'strays among good values prove nothing of each other': {
      text: 'd\n2024-01-02\n04/03/2024\n25/03/2024\n',
      settings: ISO,
      at: ['3:1', '4:1'],
      fixed: 'd\n2024-01-02\n04/03/2024\n2024-03-25\n',
    },
    'a time that would be dropped, and a century that would be invented': {
      text: 'd\n2024-01-02 00:00:00\n31/12/99\n',
      settings: ISO,
      at: ['2:1', '3:1'],
    },
    'an offset that would be dropped': {
      text: 'd\n2024-01-02T03:04:05Z\n2024-01-02T03:04:05\n',
      settings: { columns: { d: { type: 'timestamp', format: 'yyyy-MM-dd HH:mm:ss' } } },
      at: ['2:1', '3:1'],
      fixed: 'd\n2024-01-02T03:04:05Z\n2024-01-02 03:04:05\n',
    },
    'a fix that needs quotes': {
      text: 'd,n\n2024-01-02,1\n',
      settings: { columns: { d: { type: 'date', format: 'MMM d, yyyy' } } },
      at: ['2:1'],
      fixed: 'd,n\n"Jan 2, 2024",1\n',
    },
    'a weekday that is wrong': {
      text: 'd\nTue 6 Jan 2025\n',
      settings: { columns: { d: { type: 'date', format: 'EEE d MMM yyyy' } } },
      at: ['2:1'],
      says: /not a valid date/,
    },
    'an unlisted column of digits that mostly fit': {
      text: 'd\n20240102\n20240230\n20240304\n',
      settings: { dateFormat: 'yyyyMMdd' },
      at: ['3:1'],
    },
    'a version in a column that is not declared': {
      text: 'release,n\n2023.1.15,1\n2023.10.21,2\n',
      settings: { dateFormat: 'yyyy-MM-dd' },
      at: ['2:1', '3:1'],
      unsafe: 'release,n\n2023-01-15,1\n2023-10-21,2\n',
    },
    'beside values that are year, day, month': {
      text: 'd,n\n2024-13-01,1\n2024-03-02,2\n',
      settings: { columns: { d: { type: 'date', format: 'dd/MM/yyyy' } } },
      at: ['2:1', '3:1'],
    },
    'in a column that seems to have the other order': {
      text: 'd,n\n03/26/2024,1\n2024-05-06,2\n2024-05-26,3\n',
      settings: { columns: { d: { type: 'date', format: 'dd/MM/yyyy' } } },
      at: ['2:1', '3:1', '4:1'],
      fixed: 'd,n\n03/26/2024,1\n2024-05-06,2\n26/05/2024,3\n',
    },
    'in a column whose other order shows only far down': {
      text: `d,n\n2024-05-06,1\n${'01/01/2024,2\n'.repeat(1000)}03/26/2024,3\n`,
      settings: { columns: { d: { type: 'date', format: 'dd/MM/yyyy' } } },
      at: ['2:1', '1003:1'],
    },
    'a local time, where the pattern says UTC': {
      text: 'd,n\n2024-01-15 10:00:00,1\n',
      settings: { columns: { d: { type: 'timestamp', format: "yyyy-MM-dd'T'HH:mm:ss'Z'" } } },
      at: ['2:1'],
    },
    'null for Spark': {
      text: 'd,n\n25.03.2024,1\n',
      settings: { ...ISO, reader: 'spark' },
      at: ['2:1'],
      says: /dateFormat=dd.MM.yyyy/,
      first: { asRead: [[null, '1']] },
      fixed: 'd,n\n2024-03-25,1\n',
    },
    'a date that fits both orders is no witness': {
      text: 'd\n05/05/2024\n04/03/2024\n',
      settings: ISO,
      at: ['2:1', '3:1'],
      fixed: 'd\n2024-05-05\n04/03/2024\n',
    },
    'nor does it stand in the way of one': {
      text: 'd\n05/05/2024\n04/03/2024\n03/25/2024\n',
      settings: ISO,
      at: ['2:1', '3:1', '4:1'],
      fixed: 'd\n2024-05-05\n2024-04-03\n2024-03-25\n',
    },
    'monthly dates beside one stray witness': {
      text: 'd\n02/01/2024\n03/01/2024\n04/01/2024\n25/04/2024\n',
      settings: ISO,
      at: ['2:1', '3:1', '4:1', '5:1'],
      fixed: 'd\n02/01/2024\n03/01/2024\n04/01/2024\n2024-04-25\n',
    },
    'values that are padded in two ways': {
      text: 'd\n25/03/2024\n3/4/2024\n',
      settings: ISO,
      at: ['2:1', '3:1'],
      fixed: 'd\n2024-03-25\n3/4/2024\n',
    },
    'the other order, in a broken row': {
      text: 'd,n\n25/03/2024,1\n04/03/2024,2\n12/31/2024,3,4\n',
      settings: ISO,
      at: ['2:1', '3:1'],
      also: ['column-count 4'],
      fixed: 'd,n\n2024-03-25,1\n04/03/2024,2\n12/31/2024,3,4\n',
    },
    'times of which some have lost AM or PM': {
      text: 't\n5:30 PM\n5:45\n',
      settings: { columns: { t: 'time' } },
      at: ['2:1', '3:1'],
    },
    'a 24-hour clock, where AM and PM are declared': {
      text: 't\n17:30\n05:45\n',
      settings: { columns: { t: { type: 'time', format: 'hh:mm a' } } },
      at: ['2:1', '3:1'],
      fixed: 't\n05:30 PM\n05:45 AM\n',
    },
    'a list of patterns with both orders': {
      text: 'd\n2024-03-04\n',
      settings: { columns: { d: { type: 'date', format: ['MM/dd/yyyy', 'dd/MM/yyyy'] } } },
      at: ['2:1'],
      unsafe: 'd\n03/04/2024\n',
    },
    'an unlisted column that only its name shows to be dates': {
      text: 'batch,startDate\n2024-03-25,2024-03-25\n',
      settings: { dateFormat: 'dd/MM/yyyy' },
      at: ['2:1', '2:12'],
      fixed: 'batch,startDate\n2024-03-25,25/03/2024\n',
      unsafe: 'batch,startDate\n25/03/2024,25/03/2024\n',
    },
    'a value that may be cut off': {
      text: 'd\n2024-03-2\n2024-3-2\n2024-12-2',
      settings: ISO,
      at: ['2:1', '3:1', '4:1'],
      fixed: 'd\n2024-03-2\n2024-03-02\n2024-12-2',
      unsafe: 'd\n2024-03-02\n2024-03-02\n2024-12-02',
    },
    'a stand-in is no witness': {
      text: 'd\n03/04/2024\n12/31/9999\n',
      settings: ISO,
      at: ['2:1', '3:1'],
      fixed: 'd\n03/04/2024\n9999-12-31\n',
    },
    'a witness in another of the files that were joined': {
      text: 'id,d\n1,25/03/2024\nid,d\n3,04/01/2024\n',
      settings: ISO,
      at: ['2:3', '4:3'],
      also: ['repeated-header 3'],
      fixed: 'id,d\n1,2024-03-25\nid,d\n3,04/01/2024\n',
      unsafe: 'id,d\n1,2024-03-25\n3,04/01/2024\n',
    },
    'a name that only ends in "date"': {
      text: 'candidate\n2023.10.12\n',
      settings: { dateFormat: 'yyyy-MM-dd' },
      at: ['2:1'],
      unsafe: 'candidate\n2023-10-12\n',
    },
  },
);

test('a missing value written in the declared pattern keeps an ambiguous date from being fixed', async () => {
  const { bytes } = await fixText('id,d\n1,25/03/2024\n2,04/03/2024\n3,9999-12-31\n', {
    ...ISO,
    nullValues: ['9999-12-31'],
  });
  expect(bytes.toString()).toBe('id,d\n1,2024-03-25\n2,04/03/2024\n3,9999-12-31\n');
});
