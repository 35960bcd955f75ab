import { LANGUAGES, LOOK_ALIKES } from '../../bench/harm/languages';
import { ruleTable } from '../support/rule-table';

ruleTable(
  'mojibake',
  {
    'symbols that happen to spell a letter': { text: 'a\nÅ²\n12 Å³\nTea 2×£3\nRohr Ø½\n4×¥100\n' },
    'an accented capital before the last': { text: 'a\nMAÇÃ\u00a0VERDE\nMAÇÃ®\n“MAÇÃ”\n' },
    'tones in phonetic spelling': { text: 'a\nã³³\nɕy³³ã³³\næ²¹\n' },
    'real words': { text: 'a\nSÃO JOÃO\n“IRMÃ”\nCAFÉ…\ngroß»\nÂGE\nação\n√2\nÚŽAS\n5 × ½\nPÅ”\n' },
    'text in many scripts': { text: ['a', ...LANGUAGES.flatMap(({ words }) => words), ...LOOK_ALIKES].join('\n') },
  },
  {
    punctuation: { text: 'a,b\n1,itâ€™s\n', at: ['2:3'], says: /it’s/, fixed: 'a,b\n1,it’s\n' },
    'twice over': { text: 'a,b\n1,"cafÃƒÂ©, hot"\n', at: ['2:3'], fixed: 'a,b\n1,"café, hot"\n' },
    Cyrillic: { text: 'a,b\n1,ÐœÐ¾Ñ\u0081ÐºÐ²Ð°\n', at: ['2:3'], fixed: 'a,b\n1,Москва\n' },
    'Chinese that starts like a tone': { text: 'a,b\n1,æ²³å\u008d—\n', at: ['2:3'], fixed: 'a,b\n1,河南\n' },
    Hebrew: { text: 'a,b\n1,×›×Ÿ\n', at: ['2:3'], fixed: 'a,b\n1,כן\n' },
    Lithuanian: { text: 'a,b\n1,metÅ³\n', at: ['2:3'], fixed: 'a,b\n1,metų\n' },
    'on a Mac': { text: 'a,b\n1,caf√©\n', at: ['2:3'], fixed: 'a,b\n1,café\n' },
    'on a Mac with an ohm sign': { text: 'a,b\n1,nov√\u2126\n', at: ['2:3'], fixed: 'a,b\n1,nový\n' },
    'a part of a value': { text: 'a,b\n1,thé cafÃ©\n', at: ['2:3'], unsafe: 'a,b\n1,thé café\n' },
    'a lost character': { text: 'a,b\n1,caf\ufffd\n', at: ['2:6'], says: /lost/ },
    'a garbled byte-order mark': { text: 'ï»¿id,b\n1,2\n', at: ['1:1'], fixed: 'id,b\n1,2\n' },
    'through windows-1250': {
      text: 'a,b\n1,KrakĂłw\n2,PlzeĹ\u0088 DvoĹ™Ăˇk\n',
      at: ['2:3', '3:3'],
      says: /1250/,
      fixed: 'a,b\n1,Kraków\n2,Plzeň Dvořák\n',
    },
    'through windows-1251': {
      text: 'a,b\n1,РЎС‹СЂ\n2,cafГ©\n',
      at: ['2:3', '3:3'],
      says: /1251/,
      fixed: 'a,b\n1,Сыр\n2,café\n',
    },
    'through ISO-8859-15': { text: 'a,b\n1,MÃŒller\n', at: ['2:3'], fixed: 'a,b\n1,Müller\n' },
    'where two code pages explain it': { text: 'a,b\n1,Ã€iti\n', at: ['2:3'], unsafe: 'a,b\n1,Àiti\n' },
    'a capital that starts a word, and Turkish': {
      text: 'a\nÃœbersicht\nMÃ\u00adnima\nMuÄŸla\n',
      at: ['2:1', '3:1', '4:1'],
      fixed: 'a\nÜbersicht\nMínima\nMuğla\n',
    },
    'Romanian and Hebrew through other pages': { text: 'a\nIaČ™i\nЧ›Чџ\n', at: ['2:1', '3:1'], fixed: 'a\nIași\nכן\n' },
    'where the repair mixes two scripts': { text: 'a\nCÎşi\n', at: ['2:1'], unsafe: 'a\nCκi\n' },
    'where the rarer page reads a little better': { text: 'a\ntĂąy\n', at: ['2:1'], unsafe: 'a\ntñy\n' },
  },
);
