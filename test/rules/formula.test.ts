import { ruleTable } from '../support/rule-table';

ruleTable(
  'formula',
  {
    'signs and lists': { text: 'a\n-5\n+44 20 7946\n- see above\n=\n' },
  },
  {
    'each kind': { text: 'a\n=1+1\n@SUM(A1)\n"+cmd|\' /C calc\'!A0"\n-A1+2\n', at: ['2:1', '3:1', '4:1', '5:1'] },
  },
);
