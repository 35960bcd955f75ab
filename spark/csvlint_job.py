"""Lint a landing folder on a Spark cluster, one file a task.

    spark-submit csvlint_job.py --config .csvlintrc.json LANDING REPORTS
    csvlint merge REPORTS

The csvlint command reads each file on an executor. Where keys reach across files, each file states the keys that it has
and asks for those that it needs, and the joins of Spark give the answers. So no process holds all the keys.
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

#: A line of JSON from csvlint, or for it. src/core/contract/keys/by-join.ts has their forms.
Message = list[Any]


class UnreadableError(Exception):
    """A file that could not be checked. It becomes a failure in the report, and the other files go on."""


@dataclass(frozen=True)
class DataFile:
    #: As the config's globs and the report see it.
    name: str
    uri: str
    #: Set when the executor can open it without Hadoop.
    local_path: str | None


def installed_command() -> list[str]:
    """An environment that is shipped to the executors has csvlint's wheel, but its scripts are not on the PATH."""
    if shutil.which("csvlint") is None and find_spec("csvlint_cli") is not None:
        # Spark names a shipped Python by a relative path, and csvlint runs in another folder.
        return [str(Path(sys.executable).absolute()), "-m", "csvlint_cli"]
    return ["csvlint"]


@dataclass(frozen=True)
class Linter:
    """All that an executor needs to lint a file."""

    #: Empty for the one that the executor has installed.
    command: list[str]
    config_name: str | None
    config: bytes
    hadoop_settings: dict[str, str]
    #: The answers that hold for every file.
    common_answers: tuple[Message, ...] = ()

    def run(self, arguments: list[str], operands: list[str], stdin: IO[bytes] | None = None) -> Iterator[Any]:
        """The lines of JSON that csvlint prints. They wait on the disk, as there can be one for each row."""
        with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as output:
            if self.config_name:
                Path(folder, self.config_name).write_bytes(self.config)
            config = ["--config", self.config_name] if self.config_name else ["--no-config"]
            command = [*(self.command or installed_command()), *arguments, *config, "--", *operands]
            result = subprocess.run(command, cwd=folder, stdin=stdin, stdout=output, stderr=subprocess.PIPE)
            if result.returncode != 0:
                raise UnreadableError(first_line(result.stderr) or f"csvlint ended with code {result.returncode}")
            output.seek(0)
            yield from map(json.loads, output)

    def select(self, names: list[str], *flags: str) -> list[str]:
        """The names that csvlint would take from a folder."""
        with tempfile.TemporaryFile() as listing:
            listing.write(json.dumps(names).encode())
            listing.seek(0)
            return [name for chosen in self.run(["__select-files", *flags], [], listing) for name in chosen]

    def take_step(self, step: str, file: DataFile, path: str, answers: Iterable[Message]) -> Iterator[Any]:
        with tempfile.NamedTemporaryFile("w", encoding="ascii") as given:
            for some in (self.common_answers, answers):
                given.writelines(f"{json.dumps(answer)}\n" for answer in some)
            given.flush()
            yield from self.run(["__lint-part"], [step, file.name, path, given.name])

    def ask(self, step: str, file: DataFile, answers: Iterable[Message] = ()) -> Iterator[tuple[str, Message]]:
        """The file's statements. One that cannot be fetched stops the job, as other files would lack its keys."""
        with self.fetch(file) as path:
            for statement in self.take_step(step, file, path, answers):
                yield file.name, statement

    def lint(self, file: DataFile, answers: Iterable[Message]) -> str:
        """The file's JSON report, on one line."""
        try:
            with self.fetch(file) as path:
                [report] = self.take_step("report", file, path, answers)
        except (UnreadableError, OSError) as error:
            summary = {"files": 0, "rows": 0, "errors": 0, "warnings": 0}
            failures = [{"path": file.name, "message": str(error)}]
            report = {"version": 1, "summary": summary, "files": [], "failures": failures}
        return json.dumps(report)

    @contextmanager
    def fetch(self, file: DataFile) -> Iterator[str]:
        """A local path with the file's content."""
        if file.local_path is not None:
            yield file.local_path
            return
        with tempfile.NamedTemporaryFile() as copy:
            copy_with_hadoop(file.uri, copy.name, self.hadoop_settings)
            yield copy.name


def first_line(output: bytes) -> str:
    return output.decode(errors="replace").strip().partition("\n")[0]


def copy_with_hadoop(uri: str, destination: str, settings: dict[str, str]) -> None:
    """Python on an executor has no way into its JVM, so this starts another. Hadoop's shell cannot take a colon."""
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
        # For a local mount: the usual class cannot name the checksum file of a name with a colon.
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
    """Hadoop's Path class and the cluster's settings, which PySpark offers only through its gateway."""
    jvm: Any = context._jvm
    return jvm.org.apache.hadoop.fs.Path, context._jsc.hadoopConfiguration()


def is_skipped_by_spark(name: str) -> bool:
    """Markers such as _SUCCESS, and files that are still being written. A partition such as _day=1 is data."""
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


def in_order(name: str) -> bytes:
    """Sorts names as csvlint does."""
    return name.encode("utf-16-be")


def answer(statements: RDD[tuple[str, Message]], partitions: int) -> RDD[tuple[str, Message]]:
    """Joins each question with the first file that has its key. Gives the answers that are yes, by the asking file."""

    def as_fact(stated: tuple[str, Message]) -> tuple[tuple[str, str], tuple[bytes, int, str, Any]]:
        name, (_, key_set, key, rank, value) = stated
        return (key_set, key), (in_order(name), rank, name, value)

    def as_question(stated: tuple[str, Message]) -> tuple[tuple[str, str], tuple[str, str]]:
        name, (kind, key_set, key) = stated
        return (key_set, key), (kind, name)

    def reply(joined: Any) -> Iterator[tuple[str, Message]]:
        (key_set, key), ((kind, name), first) = joined
        if kind == "orphan":
            if first is None:
                yield name, [kind, key_set, key]
        elif first is not None and (kind == "folded" or first[0] < in_order(name)):
            yield name, [kind, key_set, key, first[2], first[3]]

    facts = statements.filter(lambda stated: stated[1][0] == "has").map(as_fact).reduceByKey(min, partitions)
    questions = statements.filter(lambda stated: stated[1][0] not in ("has", "gives")).map(as_question)
    return questions.leftOuterJoin(facts, partitions).flatMap(reply)


def with_answers(
    context: SparkContext, files: list[DataFile], answers: RDD[tuple[str, Message]]
) -> RDD[tuple[DataFile, Iterable[Message]]]:
    """Each file with its answers, in a partition of its own."""
    numbers = {file.name: number for number, file in enumerate(files)}
    numbered = answers.map(lambda given: (numbers[given[0]], given[1]))
    both: RDD[tuple[int, Any]] = context.parallelize(list(enumerate(files)), 1).union(numbered)

    def separate(items: Iterable[Any]) -> tuple[DataFile, Iterable[Message]]:
        [file] = (item for item in items if isinstance(item, DataFile))
        return file, [item for item in items if not isinstance(item, DataFile)]

    return both.groupByKey(len(files), lambda number: number).values().map(separate)


def what_files_give(statements: RDD[tuple[str, Message]]) -> tuple[Message, ...]:
    """One file for each set of keys, and all those that cannot be read."""
    gives = statements.filter(lambda stated: stated[1][0] == "gives").map(lambda stated: [*stated[1], stated[0]])
    readable = gives.filter(lambda given: given[2] is None).keyBy(lambda given: given[1]).reduceByKey(min).values()
    unreadable = gives.filter(lambda given: given[2] is not None)
    return tuple(sorted(readable.union(unreadable).collect(), key=lambda given: in_order(given[3])))


def settle_keys(
    context: SparkContext, linter: Linter, files: list[DataFile]
) -> tuple[Linter, RDD[tuple[str, Message]]]:
    """The answers that the linked files need: first for their keys, and then for the spellings near their orphans."""
    on_disk = StorageLevel.DISK_ONLY
    tasks = context.parallelize(files, len(files))
    partitions = context.defaultParallelism
    statements = tasks.flatMap(lambda file: linter.ask("keys", file)).persist(on_disk)
    informed = replace(linter, common_answers=what_files_give(statements))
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
    parser.add_argument("landing", help="the folder to lint, on any file system that the cluster reads")
    parser.add_argument("reports", help="a new folder for the reports, on any that it writes")
    parser.add_argument("--config", type=Path, help="a JSON or YAML config on the driver's disk")
    parser.add_argument("--prefix", default="", help="the path by which the config's globs know the landing folder")
    parser.add_argument("--csvlint", default="", help="the command on the executors (default: the installed one)")
    return parser.parse_args()


def select(context: SparkContext, linter: Linter, files: list[DataFile], *flags: str) -> list[DataFile]:
    """As a task, since only the executors need to have csvlint. A bad config or command fails here, once."""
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
    informed, answers = settle_keys(context, linter, linked) if linked else (linter, context.emptyRDD())
    with_answers(context, files, answers).map(lambda task: informed.lint(*task)).saveAsTextFile(arguments.reports)


if __name__ == "__main__":
    main()
