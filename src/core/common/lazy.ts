// Libraries that are loaded on first use. Most runs need none of them, and loading all would double the start-up time.
// They use require() instead of import() because the engine is synchronous.
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as Regexpp from '@eslint-community/regexpp';
import type * as Toml from 'smol-toml' with { 'resolution-mode': 'import' };
import type * as Ajv from 'ajv';
import type * as Ajv2019 from 'ajv/dist/2019';
import type * as Ajv2020 from 'ajv/dist/2020';
import type * as Chardet from 'chardet';
import type Iconv from 'iconv-lite';
import type * as Yaml from 'js-yaml';
import type Picocolors from 'picocolors';
import { once } from './memo';

export const toml = once(() => require('smol-toml') as typeof Toml);
export const ajv = once(() => require('ajv') as typeof Ajv);
export const ajv2019 = once(() => require('ajv/dist/2019') as typeof Ajv2019);
export const ajv2020 = once(() => require('ajv/dist/2020') as typeof Ajv2020);
export const iconv = once(() => require('iconv-lite') as typeof Iconv);
export const chardet = once(() => require('chardet') as typeof Chardet);
export const regexpp = once(() => require('@eslint-community/regexpp') as typeof Regexpp);
export const yaml = once(() => require('js-yaml') as typeof Yaml);
export const picocolors = once(() => require('picocolors') as typeof Picocolors);
