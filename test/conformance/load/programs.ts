// Runs printed code in real pandas and real PostgreSQL, and returns the tables that it loads.
import { execFile } from 'node:child_process';
import { chmodSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { pythonEnvironment, run, scratchFolder } from '../tools';

export type Loader = 'pandas' | 'postgres';

export interface Script {
  folder: string;
  code: string;
}

export type LoadedValue = string | null | { float: string } | LoadedValue[];

export interface Loaded {
  error?: string;
  names: string[];
  types: string[];
  rows: LoadedValue[][];
  warnings: string[];
}

export interface Program {
  reader: Loader;
  load(scripts: Script[]): Promise<{ version: string; tables: Loaded[] }>;
}

const execute = promisify(execFile);

export const PANDAS_2 = ['pandas==2.3.3'];
export const PANDAS_3 = ['pandas==3.1.2', 'pyarrow==27.0.0'];

function pandas(name: string, requirements: string[]): Program {
  const python = join(pythonEnvironment(name, requirements), 'python');
  const folder = scratchFolder();
  const [request, answer] = ['request.json', 'answer.json'].map((file) => join(folder, file));
  return {
    reader: 'pandas',
    async load(scripts) {
      writeFileSync(request, JSON.stringify(scripts));
      await execute(python, [join(__dirname, 'real_pandas.py'), request, answer]);
      return JSON.parse(readFileSync(answer, 'utf8'));
    },
  };
}

/** Returns the only table of the database as JSON, with dates and times in nanoseconds, and drops it. */
const TAKE_TABLE = String.raw`
CREATE FUNCTION take_table() RETURNS json LANGUAGE plpgsql AS $$
DECLARE
  loaded regclass := (SELECT oid FROM pg_class WHERE relnamespace = 'public'::regnamespace AND relkind = 'r');
  result json;
  names json;
  types json;
  cells text;
BEGIN
  SELECT json_agg(attname ORDER BY attnum), json_agg(type ORDER BY attnum), string_agg(
    CASE WHEN type LIKE '%[]'
      THEN format('CASE WHEN t.%I IS NOT NULL THEN to_json(ARRAY(SELECT %s FROM unnest(t.%1$I) AS v)) END', attname, as_text)
      ELSE format('(SELECT to_json(%2$s) FROM (SELECT t.%1$I AS v) AS one)', attname, as_text)
    END, ', ' ORDER BY attnum)
  INTO names, types, cells
  FROM pg_attribute, format_type(atttypid, NULL) AS type,
    LATERAL (SELECT CASE WHEN type ~ '^(date|time|interval)' THEN 'trunc(extract(epoch FROM v) * 1e9)::text' ELSE 'v::text' END) AS a (as_text)
  WHERE attrelid = loaded AND attnum > 0;
  EXECUTE format('SELECT coalesce(json_agg(ARRAY[%s]), ''[]'') FROM %s AS t', cells, loaded) INTO result;
  EXECUTE format('DROP TABLE %s', loaded);
  RETURN json_build_object('names', names, 'types', types, 'rows', result, 'warnings', '[]'::json);
END $$`;

/** Starts a server that listens only on a socket in a temporary folder. Its settings are unlike the usual ones. */
function postgres(bin: string): Program {
  const folder = mkdtempSync(join(tmpdir(), 'csvlint-postgres-'));
  chmodSync(folder, 0o777);
  // The server refuses to run as root.
  const asOwner = process.getuid?.() === 0 ? ['runuser', '-u', 'nobody', '--'] : [];
  const data = join(folder, 'data');
  const control = (...args: string[]) => run([...asOwner, join(bin, 'pg_ctl'), '-D', data, ...args], { cwd: folder });
  run([...asOwner, join(bin, 'initdb'), '-D', data, '-U', 'test', '-A', 'trust', '-E', 'UTF8', '--locale=C'], {
    cwd: folder,
  });
  const settings = ['listen_addresses=', 'fsync=off', 'timezone=America/St_Johns', 'datestyle=German,DMY'];
  control('-l', join(folder, 'log'), '-o', `-k ${folder} ${settings.map((one) => `-c ${one}`).join(' ')}`, 'start');
  process.on('exit', () => {
    control('-m', 'immediate', 'stop');
    rmSync(folder, { recursive: true, force: true });
  });
  const psql = [join(bin, 'psql'), '-XqAt', '-h', folder, '-U', 'test', '-d', 'postgres'];
  run([...psql, '-c', TAKE_TABLE]);
  const script = join(folder, 'load.sql');
  return {
    reader: 'postgres',
    async load(scripts) {
      const tables: Loaded[] = [];
      for (const { folder: cwd, code } of scripts) {
        writeFileSync(script, code);
        const args = [...psql.slice(1), '-f', script, '-c', '\\encoding UTF8', '-c', 'SELECT take_table()'];
        tables.push(
          await execute(psql[0], args, {
            cwd,
            maxBuffer: 1 << 30,
            env: { ...process.env, PGCLIENTENCODING: 'LATIN1' },
          }).then(
            ({ stdout }) => JSON.parse(stdout),
            ({ stderr }) => ({ error: String(stderr).slice(0, 400) }),
          ),
        );
      }
      return { version: `PostgreSQL ${run([...psql, '-c', 'SHOW server_version']).split(/\s/)[0]}`, tables };
    },
  };
}

function debianPostgres() {
  const folder = '/usr/lib/postgresql';
  const version = existsSync(folder)
    ? readdirSync(folder).find((name) => existsSync(join(folder, name, 'bin/initdb')))
    : undefined;
  if (version === undefined) throw new Error("install Debian's package postgresql first");
  return join(folder, version, 'bin');
}

/** It is installed outside the project, where the server's user can reach it. */
function postgres18() {
  const prefix = join(tmpdir(), 'csvlint-postgresql-18');
  if (!existsSync(join(prefix, 'bin/initdb')))
    run(['micromamba', 'create', '--quiet', '--yes', '--prefix', prefix, '--channel', 'conda-forge', 'postgresql=18']);
  return join(prefix, 'bin');
}

export function startPrograms(): Program[] {
  return [
    pandas('pandas-2', PANDAS_2),
    pandas('pandas-3', PANDAS_3),
    postgres(debianPostgres()),
    postgres(postgres18()),
  ];
}
