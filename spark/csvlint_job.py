"""Lint a landing folder on a Spark cluster, one file a task.

    spark-submit csvlint_job.py --config .csvlintrc.json LANDING REPORTS
    csvlint merge REPORTS

The job only moves bytes: each file is streamed through the csvlint command on an executor.
"""

from __future__ import annotations

import argparse
import json
import os
import shlex
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any
from xml.sax.saxutils import escape

from pyspark import SparkContext
from pyspark.find_spark_home import _find_spark_home
from pyspark.sql import SparkSession


class UnreadableError(Exception):
    """A file that could not be checked. It becomes a failure in the report, and the other files go on."""


@dataclass(frozen=True)
class DataFile:
    #: As the config's globs and the report see it.
    name: str
    uri: str
    #: Set when the executor can open it without Hadoop.
    local_path: str | None


@dataclass(frozen=True)
class Linter:
    """All that an executor needs to lint a file."""

    command: list[str]
    config_name: str | None
    config: bytes
    hadoop_settings: dict[str, str]

    def run(self, arguments: list[str], stdin: IO[bytes]) -> str:
        with tempfile.TemporaryDirectory() as folder:
            if self.config_name:
                Path(folder, self.config_name).write_bytes(self.config)
            config = ["--config", self.config_name] if self.config_name else ["--no-config"]
            command = [*self.command, *arguments, *config]
            result = subprocess.run(command, cwd=folder, stdin=stdin, capture_output=True, check=False)
        if not result.stdout:
            raise UnreadableError(first_line(result.stderr) or f"csvlint ended with code {result.returncode}")
        return result.stdout.decode()

    def select(self, names: list[str]) -> list[str]:
        """The names that csvlint would take from a folder."""
        with tempfile.TemporaryFile() as listing:
            listing.write(json.dumps(names).encode())
            listing.seek(0)
            return list(json.loads(self.run(["__select-files"], listing)))

    def lint(self, file: DataFile) -> str:
        """The file's JSON report, on one line."""
        try:
            with self.open(file) as stream:
                arguments = ["-", f"--stdin-filename={file.name}", "--format=json", "--jobs=1"]
                return self.run(arguments, stream).replace("\n", "")
        except (UnreadableError, OSError) as error:
            summary = {"files": 0, "rows": 0, "errors": 0, "warnings": 0}
            failures = [{"path": file.name, "message": str(error)}]
            return json.dumps({"version": 1, "summary": summary, "files": [], "failures": failures})

    @contextmanager
    def open(self, file: DataFile) -> Iterator[IO[bytes]]:
        if file.local_path is not None:
            with Path(file.local_path).open("rb") as stream:
                yield stream
            return
        # Python on an executor has no way into its JVM, so Hadoop's own shell does the reading.
        # The settings can hold keys, and so go in a private folder and not on the command line.
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "core-site.xml").write_text(hadoop_xml(self.hadoop_settings), "utf-8")
            command = [*hadoop_shell(folder), "-cat", without_globs(file.uri)]
            with tempfile.TemporaryFile() as errors:
                with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors) as reader:
                    assert reader.stdout is not None
                    yield reader.stdout
                errors.seek(0)
                if reader.returncode != 0:
                    raise UnreadableError(f"cannot read {file.uri}: {last_message(errors.read())}")


def first_line(output: bytes) -> str:
    return output.decode(errors="replace").strip().partition("\n")[0]


def last_message(output: bytes) -> str:
    """The last line that is no frame of a Java stack trace."""
    lines = [line for line in output.decode(errors="replace").splitlines() if line[:1].strip()]
    return lines[-1] if lines else "Hadoop gave no reason"


def without_globs(uri: str) -> str:
    return "".join(f"\\{character}" if character in "*?[]{}\\" else character for character in uri)


def hadoop_xml(settings: dict[str, str]) -> str:
    properties = (
        f"<property><name>{escape(k)}</name><value>{escape(v)}</value></property>" for k, v in settings.items()
    )
    return f"<configuration>{''.join(properties)}</configuration>"


def hadoop_shell(settings_folder: str) -> list[str]:
    java = Path(os.environ["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in os.environ else "java"
    class_path = os.environ.get("CLASSPATH") or str(Path(_find_spark_home(), "jars", "*"))
    return [str(java), "-cp", settings_folder + os.pathsep + class_path, "org.apache.hadoop.fs.FsShell"]


def hadoop_of(context: SparkContext) -> tuple[Any, Any]:
    """Hadoop's Path class and the cluster's settings, which PySpark offers only through its gateway."""
    jvm: Any = context._jvm
    return jvm.org.apache.hadoop.fs.Path, context._jsc.hadoopConfiguration()


def list_files(context: SparkContext, landing: str, prefix: str) -> list[DataFile]:
    hadoop_path, settings = hadoop_of(context)
    file_system = hadoop_path(landing).getFileSystem(settings)

    def walk(folder: Any, name: str) -> Iterator[DataFile]:
        for status in file_system.listStatus(folder):
            path = status.getPath()
            if status.isDirectory():
                yield from walk(path, f"{name}{path.getName()}/")
            else:
                local_path = path.toUri().getPath() if path.toUri().getScheme() == "file" else None
                yield DataFile(name + path.getName(), path.toString(), local_path)

    if not file_system.isDirectory(hadoop_path(landing)):
        raise SystemExit(f"{landing} is not a folder")
    return list(walk(hadoop_path(landing), f"{prefix.strip('/')}/" if prefix else ""))


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("landing", help="the folder to lint, on any file system that the cluster reads")
    parser.add_argument("reports", help="a new folder for the reports, on any that it writes")
    parser.add_argument("--config", type=Path, help="a JSON or YAML config on the driver's disk")
    parser.add_argument("--prefix", default="", help="the path by which the config's globs know the landing folder")
    parser.add_argument("--csvlint", default="csvlint", help="the command on the executors (default: csvlint)")
    return parser.parse_args()


def main() -> None:
    arguments = parse_arguments()
    config: Path | None = arguments.config
    context = SparkSession.builder.appName("csvlint").getOrCreate().sparkContext
    entries = hadoop_of(context)[1].iterator()
    settings = {entry.getKey(): entry.getValue() for entry in entries}
    command = shlex.split(arguments.csvlint)
    linter = Linter(command, config.name if config else None, config.read_bytes() if config else b"", settings)

    files = list_files(context, arguments.landing, arguments.prefix)
    # As a task, since only the executors need to have csvlint. A bad config or command fails here, once.
    chosen = set(context.parallelize([[file.name for file in files]], 1).flatMap(linter.select).collect())
    files = [file for file in files if file.name in chosen]
    if not files:
        raise SystemExit(f"nothing to lint in {arguments.landing}")
    context.parallelize(files, len(files)).map(linter.lint).saveAsTextFile(arguments.reports)


if __name__ == "__main__":
    main()
