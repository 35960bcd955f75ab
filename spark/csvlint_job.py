"""Lint a landing folder on a Spark cluster, with one task per file.

    spark-submit csvlint_job.py --config .csvlintrc.json LANDING REPORTS
    csvlint merge REPORTS

The job uses only the DataFrame API, so it also runs through Spark Connect: set SPARK_REMOTE, and start it with python.

The csvlint command checks each file on an executor. To check keys across files, csvlint first prints "statements" for
each file: the keys that it contains, and questions about the keys that it needs. Spark joins the statements to answer
the questions, so no single process has to store all the keys.
"""

from __future__ import annotations

import argparse
import json
import os
import posixpath
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from importlib.util import find_spec
from itertools import islice
from pathlib import Path
from typing import IO, Any
from urllib.parse import unquote, urlsplit
from xml.sax.saxutils import escape

from pyspark import StorageLevel
from pyspark.errors import AnalysisException
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as sql

#: A line of JSON that csvlint prints or reads. Its forms are in src/core/contract/keys/by-join.ts.
Message = list[Any]

#: Spark passes a remote file to csvlint as one value, which must fit in memory a few times. It allows at most 2 GB.
MAX_PASSED_BYTES, MAX_VALUE_BYTES = 100_000_000, 2**31 - 1
#: A file can have a statement for each row. They leave its task in compressed chunks, to save memory.
CHUNK_STATEMENTS = 1000
#: `key_set`, `key` and `value` are JSON, because a key can hold any bytes.
STATEMENT_TYPE = "array<struct<kind: string, key_set: string, key: string, rank: long, value: string>>"


class UnreadableError(Exception):
    """A file could not be checked. The report lists it as a failure, and the other files are still checked."""


@dataclass(frozen=True)
class DataFile:
    #: The path that is matched against the config's globs and shown in the report.
    name: str
    #: The file's position among all files, in the order in which csvlint sorts them.
    number: int
    uri: str
    size: int

    @property
    def local_path(self) -> str | None:
        """The path at which an executor can open the file itself. Databricks mounts its volumes on every machine."""
        scheme, _, path, *_ = urlsplit(self.uri)
        return unquote(path) if scheme == "file" or (scheme == "dbfs" and path.startswith("/Volumes/")) else None

    @property
    def is_passed(self) -> bool:
        """True if Spark reads the file. Hadoop's shell, which reads the large ones, rejects a colon in a name."""
        limit = MAX_VALUE_BYTES if ":" in self.name else MAX_PASSED_BYTES
        return self.local_path is None and 0 < self.size <= limit


@dataclass(frozen=True)
class Task:
    file: DataFile
    #: More flags for csvlint, if the file is read only for the keys that the table of another schema refers to.
    flags: tuple[str, ...] = ()


def installed_command() -> list[str]:
    """Return the command for csvlint. In a Python environment shipped to the executors, it is not on the PATH."""
    if shutil.which("csvlint") is None and find_spec("csvlint_cli") is not None:
        # The path of a shipped Python is relative. Make it absolute, because csvlint runs in another folder.
        return [str(Path(sys.executable).absolute()), "-m", "csvlint_cli"]
    return ["csvlint"]


def cause_in(output: bytes) -> str:
    """Return the line of stderr that says why a command failed. Node and Java print other lines around it."""
    lines = output.decode(errors="replace").strip().splitlines()
    telling = [line for line in lines if re.match(r"csvlint: |cat: |.*(?:Error|Exception)\b.*: ", line)]
    return (telling or lines or ["no reason was given"])[0]


def escape_glob(path: str) -> str:
    return re.sub(r"[*?\[\]{}\\]", r"\\\g<0>", path)


def copy_with_hadoop(uri: str, destination: IO[bytes], settings: dict[str, str]) -> None:
    """Copy a large remote file with Hadoop's shell, from the jars of the executor's Spark."""
    pyspark = find_spec("pyspark")
    homes = [os.environ.get("SPARK_HOME"), pyspark and pyspark.origin and Path(pyspark.origin).parent]
    jars = [str(Path(home, "jars", "*")) for home in homes if home]
    java = str(Path(os.environ["JAVA_HOME"], "bin", "java")) if "JAVA_HOME" in os.environ else "java"
    with tempfile.TemporaryDirectory() as folder:
        # The settings can hold secrets, so they go in a file. The shell needs some core-site.xml on its class path.
        conf = Path(folder, "core-site.xml")
        entries = (f"<name>{escape(key)}</name><value>{escape(value)}</value>" for key, value in settings.items())
        properties = "".join(f"<property>{entry}</property>" for entry in entries)
        conf.write_text(f"<configuration>{properties}</configuration>", "utf-8")
        class_path = filter(None, [os.environ.get("CLASSPATH"), os.environ.get("HADOOP_CONF_DIR"), folder, *jars])
        shell = [java, "-cp", os.pathsep.join(class_path), "org.apache.hadoop.fs.FsShell", "-conf", str(conf)]
        result = subprocess.run([*shell, "-cat", escape_glob(unquote(uri))], stdout=destination, stderr=subprocess.PIPE)
    if result.returncode != 0:
        raise UnreadableError(f"cannot read {uri} with Hadoop's shell: {cause_in(result.stderr)}")


@dataclass(frozen=True)
class Linter:
    """Everything that an executor needs to lint a file."""

    #: The command that runs csvlint. If empty, the executor's installed csvlint is used.
    command: list[str]
    config_name: str | None
    #: How many folders are above the config's folder on the driver. A path that starts with ../ can lead there.
    depth: int
    hadoop_settings: dict[str, str]
    #: The config and the schema files, by their paths from the config's folder.
    documents: dict[str, bytes] = field(default_factory=dict)
    #: The answers that are sent to every file, as JSON.
    common_answers: tuple[str, ...] = ()

    def run(self, arguments: list[str], operands: list[str], stdin: IO[bytes] | None = None) -> Iterator[Any]:
        """Run csvlint and yield its lines of JSON. They are buffered on disk, because there can be one per row."""
        with tempfile.TemporaryDirectory() as root, tempfile.TemporaryFile() as output:
            folder = Path(root, *["_"] * self.depth)
            folder.mkdir(parents=True, exist_ok=True)
            for name, content in self.documents.items():
                Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
                Path(folder, name).write_bytes(content)
            config = ["--config", self.config_name] if self.config_name else ["--no-config"]
            command = [*(self.command or installed_command()), *arguments, *config, "--", *operands]
            result = subprocess.run(command, cwd=folder, stdin=stdin, stdout=output, stderr=subprocess.PIPE)
            if result.returncode != 0:
                raise UnreadableError(cause_in(result.stderr))
            output.seek(0)
            yield from map(json.loads, output)

    def select(self, names: list[str], flags: Sequence[str]) -> str:
        """Return, as JSON, what csvlint says about the names in a folder, or why it failed."""
        with tempfile.TemporaryFile() as listing:
            listing.write(json.dumps(names).encode())
            listing.seek(0)
            try:
                [chosen] = self.run(["__select-files", *flags], [], listing)
            except UnreadableError as error:
                return json.dumps({"error": str(error)})
            except OSError as error:
                return json.dumps({"error": f"an executor cannot start csvlint; install it, or set --csvlint: {error}"})
            return json.dumps({"chosen": chosen})

    def run_step(self, step: str, task: Task, content: bytes | None, answers: Iterable[str]) -> Iterator[Any]:
        with self.fetch(task.file, content) as path, tempfile.NamedTemporaryFile("w", encoding="utf-8") as given:
            for some in (self.common_answers, answers):
                given.writelines(f"{answer}\n" for answer in some)
            given.flush()
            yield from self.run(["__lint-part", *task.flags], [step, task.file.name, path, given.name])

    def ask(self, step: str, task: Task, content: bytes | None, answers: Iterable[str]) -> list[bytes]:
        """Return the file's statements. A failed fetch stops the job, because other files need this file's keys."""
        statements = self.run_step(step, task, content, answers)
        chunks = iter(lambda: list(islice(statements, CHUNK_STATEMENTS)), [])
        return [zlib.compress(json.dumps(chunk).encode(), 1) for chunk in chunks]

    def lint(self, task: Task, content: bytes | None, answers: Iterable[str]) -> str:
        """Return the file's JSON report as one line."""
        try:
            [report] = self.run_step("report", task, content, answers)
        except (UnreadableError, OSError) as error:
            summary = {"files": 0, "rows": 0, "errors": 0, "warnings": 0}
            failures = [{"path": task.file.name, "message": str(error)}]
            report = {"version": 1, "summary": summary, "files": [], "failures": failures}
        return json.dumps(report)

    @contextmanager
    def fetch(self, file: DataFile, content: bytes | None) -> Iterator[str]:
        """Yield a local path for the file. A remote file is first copied to a temporary file."""
        if file.local_path is not None:
            yield file.local_path
            return
        if file.is_passed and content is None:
            raise UnreadableError(f"Spark cannot read {file.uri}")
        with tempfile.NamedTemporaryFile() as copy:
            if content is not None:
                copy.write(content)
                copy.flush()
            elif file.size > 0:
                copy_with_hadoop(file.uri, copy, self.hadoop_settings)
            yield copy.name


def udf(function: Callable[..., Any], result_type: str) -> Any:
    """Return a function for Spark that needs neither pandas nor PyArrow on the cluster."""
    return sql.udf(function, result_type, useArrow=False)


def is_skipped_by_spark(name: str) -> bool:
    """True for markers such as _SUCCESS, hidden files and unfinished copies. False for a partition such as _day=1."""
    return (name.startswith("_") and "=" not in name) or name.startswith(".") or name.endswith("._COPYING_")


def path_of(uri: str) -> str:
    return unquote(urlsplit(uri).path)


def root_of(landing: str, paths: list[str], is_remote: bool) -> str:
    """Return the landing folder's absolute path, with a last slash. Spark tells only the paths of the files in it."""
    path = posixpath.normpath(re.sub(r"^\w+:(?://[^/]*)?", "", landing) or "/")
    root = posixpath.join(Path.cwd().as_posix(), path)
    root = posixpath.normpath(root).rstrip("/") + "/"
    if not path.startswith("/") and (is_remote or not paths[0].startswith(root)):
        # The path is relative to a working folder on the cluster, so it must fit in exactly one place.
        shared = posixpath.commonpath([posixpath.dirname(one) for one in paths]) + "/"
        ends = [found.end() + len(path) + 2 for found in re.finditer(f"(?=/{re.escape(path)}/)", shared)]
        root = shared[: ends[0]] if len(ends) == 1 else ""
    if not root.endswith("/") or not all(one.startswith(root) for one in paths):
        raise SystemExit(f"{landing} is not a folder, or must be given as an absolute path")
    return root


def files_in(spark: SparkSession, folder: str, options: dict[str, str]) -> DataFrame | None:
    """Return the table of the files in a folder, or None if there is no such path."""
    try:
        table = spark.read.format("binaryFile").options(**options).load(escape_glob(folder))
        # Spark Connect looks at the path only when it needs to.
        table.inputFiles()
    except AnalysisException as error:
        if "PATH_NOT_FOUND" in str(error):
            return None
        raise
    return table


class Landing:
    """The folder to lint."""

    def __init__(self, spark: SparkSession, folder: str, prefix: str) -> None:
        options = {"recursiveFileLookup": "true", "ignoreCorruptFiles": "true"}
        if folder.startswith("viewfs:"):
            # A mount can lead to local files. Hadoop's default class for those fails on a name that contains a colon.
            options["fs.file.impl"] = "org.apache.hadoop.fs.RawLocalFileSystem"
            options["fs.file.impl.disable.cache"] = options["fs.viewfs.impl.disable.cache"] = "true"
        self.spark = spark
        table = files_in(spark, folder, options)
        if table is None:
            raise SystemExit(f"{folder} is not a folder")
        self.table = table
        # The table has no row for an empty file, but its list of input files has them all.
        uris = {path_of(uri): uri for uri in self.table.inputFiles()}
        rows = {path_of(row[0]): row for row in self.table.select("_metadata.file_path", "length").collect()}
        root = root_of(folder, list(uris), "connect" in type(spark).__module__) if uris else ""
        self.files: dict[str, DataFile] = {}
        for number, path in enumerate(sorted(uris, key=lambda path: path.encode("utf-16-be"))):
            name = path[len(root) :]
            if not any(is_skipped_by_spark(part) for part in name.split("/")):
                name = posixpath.normpath(posixpath.join(prefix.strip("/"), name))
                self.files[name] = DataFile(name, number, *rows.get(path, (uris[path], 0)))

    def contents(self, files: Iterable[DataFile]) -> DataFrame:
        """Return the `uri` and `content` of the files. Spark opens no other file."""
        uri = sql.col("_metadata.file_path")
        return self.table.where(uri.isin([file.uri for file in files])).select(uri.alias("uri"), "content")

    def run_tasks(
        self,
        tasks: list[Task],
        answers: DataFrame | None,
        work: Callable[[Task, bytes | None, list[str]], Any],
        result_type: str,
    ) -> DataFrame:
        """Call `work` for each task, in a partition of its own. Return each file's `number`, and the `result`."""
        rows = [(index, task.file.number, task.file.uri) for index, task in enumerate(tasks)]
        table = self.spark.createDataFrame(rows, "task int, number int, uri string")
        passed = [task.file for task in tasks if task.file.is_passed]
        if passed:
            table = table.join(self.contents(passed), "uri", "left")
        if answers is not None:
            table = table.join(
                answers.groupBy("number").agg(sql.collect_list("answer").alias("given")), "number", "left"
            )
        content = sql.col("content") if passed else sql.lit(None).cast("binary")
        given = sql.col("given") if answers is not None else sql.lit(None).cast("array<string>")
        # Spark may call a deterministic function more than once for a row.
        call = udf(lambda index, content, given: work(tasks[index], content, given or []), result_type)
        result = call.asNondeterministic()("task", content, given)
        return table.repartitionByRange(len(tasks), "task").select("number", result.alias("result"))


def unpack_statements(chunk: bytes) -> list[tuple[str, str, str, int | None, str | None]]:
    return [
        (kind, json.dumps(key_set), json.dumps(key), rest[0] if rest else None, json.dumps(rest[1]) if rest else None)
        for kind, key_set, key, *rest in json.loads(zlib.decompress(chunk))
    ]


def kept(table: DataFrame) -> DataFrame:
    """Keep a table that is used several times. Where Spark does not allow that, as on serverless, it is made again."""
    with suppress(Exception):
        return table.persist(StorageLevel.DISK_ONLY)
    return table


def ask(landing: Landing, linter: Linter, step: str, tasks: list[Task], answers: DataFrame | None = None) -> DataFrame:
    """Return the statements of the files, each with its file's `number`."""
    results = landing.run_tasks(tasks, answers, lambda *given: linter.ask(step, *given), "array<binary>")
    chunks = results.select("number", sql.explode("result").alias("chunk"))
    unpack = udf(unpack_statements, STATEMENT_TYPE)
    return chunks.select("number", sql.explode(unpack("chunk")).alias("one")).select("number", "one.*")


def answer(landing: Landing, statements: DataFrame) -> DataFrame:
    """Join each question with the first file that has its key. Return the "yes" answers for each asking file."""
    kind = sql.col("kind")
    first = sql.min(sql.struct("number", "rank", "value")).alias("first")
    facts = statements.where(kind == "has").groupBy("key_set", "key").agg(first)
    joined = statements.where(~kind.isin("has", "gives")).join(facts, ["key_set", "key"], "left")
    is_yes = sql.expr(
        "CASE kind WHEN 'orphan' THEN first IS NULL WHEN 'folded' THEN first IS NOT NULL ELSE first.number < number END"
    )
    rows = [(file.number, json.dumps(file.name)) for file in landing.files.values()]
    names = landing.spark.createDataFrame(rows, "holder int, name string")
    found = joined.where(is_yes).join(names, sql.col("first.number") == sql.col("holder"), "left")
    items = sql.concat_ws(",", sql.format_string('"%s"', kind), "key_set", "key", "name", "first.value")
    return found.select("number", "kind", sql.format_string("[%s]", items).alias("answer"))


def key_sources(landing: Landing, gives: list[tuple[int, str, str]]) -> tuple[str, ...]:
    """Return the "gives" answers: one readable source file per key set, and every source file that is unreadable."""
    names = {file.number: json.dumps(file.name) for file in landing.files.values()}
    chosen: dict[tuple[str, int | None], str] = {}
    for number, key_set, cause in sorted(gives):
        chosen.setdefault(
            (key_set, None if cause == "null" else number), f'["gives",{key_set},{cause},{names[number]}]'
        )
    return tuple(chosen.values())


def resolve_keys(landing: Landing, linter: Linter, tasks: list[Task]) -> tuple[Linter, DataFrame]:
    """Answer the files' questions about keys. Then find similar keys to suggest for foreign keys with no match."""
    statements = kept(ask(landing, linter, "keys", tasks))
    gives = [tuple(row) for row in statements.where("kind = 'gives'").select("number", "key_set", "key").collect()]
    informed = replace(linter, common_answers=key_sources(landing, gives))
    answers = kept(answer(landing, statements))

    numbers = {row[0] for row in answers.where("kind = 'orphan'").select("number").distinct().collect()}
    with_orphans = [task for task in tasks if task.file.number in numbers and not task.flags]
    if not with_orphans:
        return informed, answers
    questions = kept(ask(landing, informed, "spellings", with_orphans, answers))
    wanted = {row[0] for row in questions.select("key_set").distinct().collect()}
    giving = {number for number, key_set, _ in gives if key_set in wanted}
    parents = [task for task in tasks if task.file.number in giving]
    if not parents:
        return informed, answers
    return informed, answers.union(answer(landing, questions.union(ask(landing, linter, "folded-keys", parents))))


def select(landing: Landing, linter: Linter, *flags: str) -> list[Any]:
    """Select the files in a task, because the driver may not have csvlint. A bad config or command fails here, once."""
    names = list(landing.files)
    call = udf(lambda _: linter.select(names, flags), "string")
    [[result]] = landing.spark.range(0, 1, 1, 1).select(call("id")).collect()
    reply = json.loads(result)
    if "error" in reply:
        raise SystemExit(reply["error"])
    return list(reply["chosen"])


def with_schemas(landing: Landing, linter: Linter, folder: Path) -> Linter:
    """Add the schema files that csvlint looks for: from the landing folder, or else from the driver's disk."""
    while True:
        wanted = [name for name in select(landing, linter, "--missing") if name not in linter.documents]
        landed = {landing.files[name].uri: name for name in wanted if name in landing.files}
        on_driver = (
            name for name in wanted if name.split("/").count("..") <= linter.depth and (folder / name).is_file()
        )
        found = {name: (folder / name).read_bytes() for name in on_driver}
        if landed:
            found.update(dict.fromkeys(landed.values(), b""))
            rows = landing.contents(landing.files[name] for name in landed.values()).collect()
            found.update({landed[uri]: bytes(content) for uri, content in rows})
        if not found:
            return linter
        linter = replace(linter, documents={**linter.documents, **found})


def hadoop_settings(landing: Landing) -> dict[str, str]:
    """Return Spark's settings for Hadoop, if some file needs Hadoop's shell."""
    if all(file.local_path or file.is_passed or file.size == 0 for file in landing.files.values()):
        return {}
    keys = [row[0] for row in landing.spark.sql("SET").collect() if row[0].startswith(("spark.hadoop.", "fs."))]
    return {key.removeprefix("spark.hadoop."): str(landing.spark.conf.get(key)) for key in keys}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("landing", help="the folder to lint, on any file system that the cluster can read")
    parser.add_argument("reports", help="a new folder for the reports, on a file system that the cluster can write")
    parser.add_argument("--config", type=Path, help="a JSON or YAML config on the driver's disk")
    parser.add_argument("--prefix", default="", help="the landing folder's path as written in the config's globs")
    parser.add_argument("--csvlint", default="", help="the csvlint command on executors (default: the installed one)")
    arguments = parser.parse_args()
    if arguments.config and not arguments.config.is_file():
        parser.error(f"the config {arguments.config} is not a file on this machine")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    config: Path | None = arguments.config and arguments.config.absolute()
    documents = {config.name: config.read_bytes()} if config else {}
    spark = SparkSession.builder.appName("csvlint").getOrCreate()
    if files_in(spark, arguments.reports, {}) is not None:
        raise SystemExit(f"{arguments.reports} exists already; choose a new folder for the reports")
    landing = Landing(spark, arguments.landing, arguments.prefix)
    depth = len(config.parents) - 1 if config else 0
    name = config.name if config else None
    linter = Linter(shlex.split(arguments.csvlint), name, depth, hadoop_settings(landing), documents)
    if config:
        linter = with_schemas(landing, linter, config.parent)

    tasks = [Task(landing.files[name]) for name in select(landing, linter)]
    counts = select(landing, linter, f"--file-counts=./{arguments.prefix.strip('/')}") if config else []
    shortages = spark.createDataFrame([(json.dumps(report),) for report in counts], "result string")
    if not tasks:
        if not counts:
            raise SystemExit(f"nothing to lint in {arguments.landing}")
        shortages.coalesce(1).write.text(arguments.reports)
        return
    if config and not select(landing, linter, "--covered"):
        example = tasks[0].file.name
        print(f"warning: no dataset of the config matches a file such as {example}; check --prefix", file=sys.stderr)
    linked = [Task(landing.files[name], tuple(flags)) for name, *flags in select(landing, linter, "--key-tasks")]
    informed, answers = resolve_keys(landing, linter, linked) if linked else (linter, None)
    reports = landing.run_tasks(tasks, answers, informed.lint, "string").select("result")
    (reports.union(shortages.coalesce(1)) if counts else reports).write.text(arguments.reports)


if __name__ == "__main__":
    main()
