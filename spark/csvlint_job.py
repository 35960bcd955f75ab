"""Lint a landing folder on a Spark cluster, with one task per file.

    spark-submit csvlint_job.py --config .csvlintrc.json LANDING REPORTS
    csvlint merge REPORTS

The csvlint command checks each file on an executor. To check keys across files, csvlint first prints "statements" for
each file: the keys that it contains, and questions about the keys that it needs. Spark joins the statements to answer
the questions, so no single process has to store all the keys.
"""

from __future__ import annotations

import argparse
import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from importlib.util import find_spec
from pathlib import Path
from typing import IO, Any

from py4j.java_gateway import GatewayParameters, JavaGateway, launch_gateway  # type: ignore[import-untyped]
from py4j.protocol import Py4JError  # type: ignore[import-untyped]
from pyspark import RDD, SparkContext, StorageLevel
from pyspark.find_spark_home import _find_spark_home
from pyspark.sql import SparkSession

#: A line of JSON that csvlint prints or reads. Its forms are in src/core/contract/keys/by-join.ts.
Message = list[Any]


class UnreadableError(Exception):
    """A file could not be checked. The report lists it as a failure, and the other files are still checked."""


@dataclass(frozen=True)
class DataFile:
    #: The path that is matched against the config's globs and shown in the report.
    name: str
    uri: str
    #: Set if the executor can open the file without Hadoop.
    local_path: str | None


def installed_command() -> list[str]:
    """Return the command for csvlint. In a Python environment shipped to the executors, it is not on the PATH."""
    if shutil.which("csvlint") is None and find_spec("csvlint_cli") is not None:
        # The path of a shipped Python is relative. Make it absolute, because csvlint runs in another folder.
        return [str(Path(sys.executable).absolute()), "-m", "csvlint_cli"]
    return ["csvlint"]


@dataclass(frozen=True)
class Linter:
    """Everything that an executor needs to lint a file."""

    #: The command that runs csvlint. If empty, the executor's installed csvlint is used.
    command: list[str]
    config_name: str | None
    config: bytes
    hadoop_settings: dict[str, str]
    #: The answers that are sent to every file.
    common_answers: tuple[Message, ...] = ()

    def run(self, arguments: list[str], operands: list[str], stdin: IO[bytes] | None = None) -> Iterator[Any]:
        """Run csvlint and yield its lines of JSON. They are buffered on disk, because there can be one per row."""
        with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as output:
            if self.config_name:
                Path(folder, self.config_name).write_bytes(self.config)
            config = ["--config", self.config_name] if self.config_name else ["--no-config"]
            command = [*(self.command or installed_command()), *arguments, *config, "--", *operands]
            result = subprocess.run(command, cwd=folder, stdin=stdin, stdout=output, stderr=subprocess.PIPE)
            if result.returncode != 0:
                raise UnreadableError(first_line(result.stderr) or f"csvlint exited with code {result.returncode}")
            output.seek(0)
            yield from map(json.loads, output)

    def select(self, names: list[str], *flags: str) -> list[str]:
        """Return the names that csvlint would lint if it found them in a folder."""
        with tempfile.TemporaryFile() as listing:
            listing.write(json.dumps(names).encode())
            listing.seek(0)
            return [name for chosen in self.run(["__select-files", *flags], [], listing) for name in chosen]

    def run_step(self, step: str, file: DataFile, path: str, answers: Iterable[Message]) -> Iterator[Any]:
        with tempfile.NamedTemporaryFile("w", encoding="ascii") as given:
            for some in (self.common_answers, answers):
                given.writelines(f"{json.dumps(answer)}\n" for answer in some)
            given.flush()
            yield from self.run(["__lint-part"], [step, file.name, path, given.name])

    def ask(self, step: str, file: DataFile, answers: Iterable[Message] = ()) -> Iterator[tuple[str, Message]]:
        """Yield the file's statements. A failed fetch stops the job, because other files need this file's keys."""
        with self.fetch(file) as path:
            for statement in self.run_step(step, file, path, answers):
                yield file.name, statement

    def lint(self, file: DataFile, answers: Iterable[Message]) -> str:
        """Return the file's JSON report as one line."""
        try:
            with self.fetch(file) as path:
                [report] = self.run_step("report", file, path, answers)
        except (UnreadableError, OSError) as error:
            summary = {"files": 0, "rows": 0, "errors": 0, "warnings": 0}
            failures = [{"path": file.name, "message": str(error)}]
            report = {"version": 1, "summary": summary, "files": [], "failures": failures}
        return json.dumps(report)

    @contextmanager
    def fetch(self, file: DataFile) -> Iterator[str]:
        """Yield a local path for the file. A remote file is first copied to a temporary file."""
        if file.local_path is not None:
            yield file.local_path
            return
        with tempfile.NamedTemporaryFile() as copy:
            copy_with_hadoop(file.uri, copy.name, self.hadoop_settings)
            yield copy.name


def first_line(output: bytes) -> str:
    return output.decode(errors="replace").strip().partition("\n")[0]


def copy_with_hadoop(uri: str, destination: str, settings: dict[str, str]) -> None:
    """Copy a remote file to a local path, using a new JVM.

    Python cannot reach the executor's own JVM, and Hadoop's shell commands reject file names that contain a colon.
    """
    jars = Path(_find_spark_home(), "jars")
    port, token, process = launch_gateway(
        jarpath=str(next(jars.glob("py4j*.jar"))),
        classpath=os.environ.get("CLASSPATH") or str(jars / "*"),
        java_path=str(Path(os.environ["JAVA_HOME"], "bin", "java")) if "JAVA_HOME" in os.environ else "java",
        die_on_exit=True,
        enable_auth=True,
        return_proc=True,
    )
    gateway = JavaGateway(gateway_parameters=GatewayParameters(port=port, auth_token=token))
    try:
        hadoop, java = gateway.jvm.org.apache.hadoop, gateway.jvm.java
        configuration = hadoop.conf.Configuration()
        for key, value in settings.items():
            configuration.set(key, value)
        # Skip checksum files on local mounts: the default class fails on a file name that contains a colon.
        configuration.set("fs.file.impl", "org.apache.hadoop.fs.RawLocalFileSystem")
        path = hadoop.fs.Path(java.net.URI(uri))
        stream = path.getFileSystem(configuration).open(path)
        hadoop.io.IOUtils.copyBytes(stream, java.io.FileOutputStream(destination), configuration, True)
    except Py4JError as error:
        raise UnreadableError(f"cannot read {uri}: {getattr(error, 'java_exception', error)}") from None
    finally:
        gateway.close()
        process.kill()
        process.wait()


def hadoop_of(context: SparkContext) -> tuple[Any, Any]:
    """Return Hadoop's Path class and the cluster's settings. PySpark has no public API for them."""
    jvm: Any = context._jvm
    return jvm.org.apache.hadoop.fs.Path, context._jsc.hadoopConfiguration()


def is_skipped_by_spark(name: str) -> bool:
    """True for markers such as _SUCCESS, hidden files and unfinished copies. False for a partition such as _day=1."""
    return (name.startswith("_") and "=" not in name) or name.startswith(".") or name.endswith("._COPYING_")


def list_files(context: SparkContext, landing: str, prefix: str) -> list[DataFile]:
    hadoop_path, settings = hadoop_of(context)
    file_system = hadoop_path(landing).getFileSystem(settings)

    def walk(folder: Any, name: str) -> Iterator[DataFile]:
        for status in file_system.listStatus(folder):
            path = status.getPath()
            if is_skipped_by_spark(path.getName()):
                continue
            if status.isDirectory():
                yield from walk(path, f"{name}{path.getName()}/")
            else:
                uri = path.toUri()
                yield DataFile(
                    name + path.getName(), uri.toString(), uri.getPath() if uri.getScheme() == "file" else None
                )

    if not file_system.isDirectory(hadoop_path(landing)):
        raise SystemExit(f"{landing} is not a folder")
    return list(walk(hadoop_path(landing), f"{prefix.strip('/')}/" if prefix else ""))


def sort_key(name: str) -> bytes:
    """Return a sort key that puts names in the same order as csvlint does."""
    return name.encode("utf-16-be")


def answer(statements: RDD[tuple[str, Message]], partitions: int) -> RDD[tuple[str, Message]]:
    """Join each question with the first file that has its key. Return the "yes" answers, keyed by the asking file."""

    def as_fact(stated: tuple[str, Message]) -> tuple[tuple[str, str], tuple[bytes, int, str, Any]]:
        name, (_, key_set, key, rank, value) = stated
        return (key_set, key), (sort_key(name), rank, name, value)

    def as_question(stated: tuple[str, Message]) -> tuple[tuple[str, str], tuple[str, str]]:
        name, (kind, key_set, key) = stated
        return (key_set, key), (kind, name)

    def reply(joined: Any) -> Iterator[tuple[str, Message]]:
        (key_set, key), ((kind, name), first) = joined
        if kind == "orphan":
            if first is None:
                yield name, [kind, key_set, key]
        elif first is not None and (kind == "folded" or first[0] < sort_key(name)):
            yield name, [kind, key_set, key, first[2], first[3]]

    facts = statements.filter(lambda stated: stated[1][0] == "has").map(as_fact).reduceByKey(min, partitions)
    questions = statements.filter(lambda stated: stated[1][0] not in ("has", "gives")).map(as_question)
    return questions.leftOuterJoin(facts, partitions).flatMap(reply)


def with_answers(
    context: SparkContext, files: list[DataFile], answers: RDD[tuple[str, Message]]
) -> RDD[tuple[DataFile, Iterable[Message]]]:
    """Pair each file with its answers, in one partition per file."""
    numbers = {file.name: number for number, file in enumerate(files)}
    numbered = answers.map(lambda given: (numbers[given[0]], given[1]))
    both: RDD[tuple[int, Any]] = context.parallelize(list(enumerate(files)), 1).union(numbered)

    def separate(items: Iterable[Any]) -> tuple[DataFile, Iterable[Message]]:
        [file] = (item for item in items if isinstance(item, DataFile))
        return file, [item for item in items if not isinstance(item, DataFile)]

    return both.groupByKey(len(files), lambda number: number).values().map(separate)


def key_sources(statements: RDD[tuple[str, Message]]) -> tuple[Message, ...]:
    """Return the "gives" answers: one readable source file per key set, and every source file that is unreadable."""
    gives = statements.filter(lambda stated: stated[1][0] == "gives").map(lambda stated: [*stated[1], stated[0]])
    readable = gives.filter(lambda given: given[2] is None).keyBy(lambda given: given[1]).reduceByKey(min).values()
    unreadable = gives.filter(lambda given: given[2] is not None)
    return tuple(sorted(readable.union(unreadable).collect(), key=lambda given: sort_key(given[3])))


def resolve_keys(
    context: SparkContext, linter: Linter, files: list[DataFile]
) -> tuple[Linter, RDD[tuple[str, Message]]]:
    """Answer the files' questions about keys. Then find similar keys to suggest for foreign keys with no match."""
    on_disk = StorageLevel.DISK_ONLY
    tasks = context.parallelize(files, len(files))
    partitions = context.defaultParallelism
    statements = tasks.flatMap(lambda file: linter.ask("keys", file)).persist(on_disk)
    informed = replace(linter, common_answers=key_sources(statements))
    answers = answer(statements, partitions).persist(on_disk)

    names = set(answers.filter(lambda given: given[1][0] == "orphan").keys().distinct().collect())
    if not names:
        return informed, answers
    with_orphans = [file for file in files if file.name in names]
    asking = with_answers(context, with_orphans, answers.filter(lambda given: given[0] in names))
    questions = asking.flatMap(lambda task: informed.ask("spellings", *task)).persist(on_disk)
    wanted = set(questions.map(lambda stated: stated[1][1]).distinct().collect())
    giving = statements.filter(lambda stated: stated[1][0] == "gives" and stated[1][1] in wanted)
    parent_names = set(giving.keys().collect())
    parents = [file for file in files if file.name in parent_names]
    folded = context.parallelize(parents, len(parents) or 1).flatMap(lambda file: linter.ask("folded-keys", file))
    return informed, answers.union(answer(questions.union(folded), partitions))


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("landing", help="the folder to lint, on any file system that the cluster can read")
    parser.add_argument("reports", help="a new folder for the reports, on a file system that the cluster can write")
    parser.add_argument("--config", type=Path, help="a JSON or YAML config on the driver's disk")
    parser.add_argument("--prefix", default="", help="the landing folder's path as written in the config's globs")
    parser.add_argument("--csvlint", default="", help="the csvlint command on executors (default: the installed one)")
    return parser.parse_args()


def select(context: SparkContext, linter: Linter, files: list[DataFile], *flags: str) -> list[DataFile]:
    """Select the files in a task, because the driver may not have csvlint. A bad config or command fails here, once."""
    task = context.parallelize([[file.name for file in files]], 1)
    chosen = set(task.flatMap(lambda names: linter.select(names, *flags)).collect())
    return [file for file in files if file.name in chosen]


def main() -> None:
    arguments = parse_arguments()
    config: Path | None = arguments.config
    context = SparkSession.builder.appName("csvlint").getOrCreate().sparkContext
    entries = hadoop_of(context)[1].iterator()
    settings = {entry.getKey(): entry.getValue() for entry in entries}
    command = shlex.split(arguments.csvlint)
    linter = Linter(command, config.name if config else None, config.read_bytes() if config else b"", settings)

    files = select(context, linter, list_files(context, arguments.landing, arguments.prefix))
    if not files:
        raise SystemExit(f"nothing to lint in {arguments.landing}")
    linked = select(context, linter, files, "--linked")
    informed, answers = resolve_keys(context, linter, linked) if linked else (linter, context.emptyRDD())
    with_answers(context, files, answers).map(lambda task: informed.lint(*task)).saveAsTextFile(arguments.reports)


if __name__ == "__main__":
    main()
