import type { ByteRule } from '../src/core/engine/rule/bytes';
import blankLine from './blank-line';
import bom from './bom';
import changeLimit from './change-limit';
import check from './check';
import columnCount from './column-count';
import controlCharacter from './control-character';
import dateFormat from './date-format';
import dateOrder from './date-order';
import delimiter from './delimiter';
import dependency from './dependency';
import dialectChange from './dialect-change';
import duplicateRow from './duplicate-row';
import encoding from './encoding';
import enumeration from './enum';
import fileCount from './file-count';
import finalNewline from './final-newline';
import footer from './footer';
import foreignKey from './foreign-key';
import formula from './formula';
import header from './header';
import headerName from './header-name';
import jsonSchema from './json-schema';
import length from './length';
import limit from './limit';
import lineSeparator from './line-separator';
import load from './load';
import mergeConflict from './merge-conflict';
import mixedDates from './mixed-dates';
import mojibake from './mojibake';
import multilineField from './multiline-field';
import notCsv from './not-csv';
import oddValue from './odd-value';
import pattern from './pattern';
import preamble from './preamble';
import range from './range';
import repeatedHeader from './repeated-header';
import required from './required';
import rowChange from './row-change';
import rowCount from './row-count';
import sorted from './sorted';
import spellingVariant from './spelling-variant';
import splitRecord from './split-record';
import spreadsheetDamage from './spreadsheet-damage';
import strayQuote from './stray-quote';
import swallowedRows from './swallowed-rows';
import type from './type';
import unclosedQuote from './unclosed-quote';
import unescapedQuote from './unescaped-quote';
import unique from './unique';
import valueChange from './value-change';
import whitespace from './whitespace';

/** The rules, in the order in which they run. Causes come before symptoms: later rules skip a cell with an error. */
export const BUILT_IN_RULES: readonly ByteRule[] = [
  ...[notCsv, limit, mergeConflict, encoding, bom, changeLimit, dialectChange, rowChange, valueChange],
  ...[mojibake, controlCharacter],
  ...[lineSeparator, splitRecord, multilineField, unescapedQuote, unclosedQuote, strayQuote, swallowedRows],
  ...[delimiter, columnCount, preamble, footer, header, headerName, repeatedHeader, blankLine],
  ...[required, dateOrder, dateFormat, whitespace, type, enumeration, pattern, range, length],
  ...[jsonSchema, check, foreignKey, sorted, unique, dependency, rowCount, fileCount, load],
  ...[mixedDates, spreadsheetDamage, formula, oddValue, spellingVariant, duplicateRow, finalNewline],
];
