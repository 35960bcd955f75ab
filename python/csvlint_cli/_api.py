"""The functions of the Python API. The command does all the work, including writing the pandas code."""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
import warnings
from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Union, cast

from csvlint_cli._command import command_line
from csvlint_cli._report import Finding, Report, from_json

if TYPE_CHECKING:
    import pandas as pd

StrPath = Union[str, "os.PathLike[str]"]
#: A config file, a config as a dict, False for no config, or None for the one nearest to each file.
Config = Union[StrPath, Mapping[str, Any], Literal[False], None]

_MAX_LISTED_ERRORS = 5


class CsvlintError(Exception):
    """The check failed, for example because of a config error or an unreadable file."""

    def __init__(self, message: str, report: Report | None = None) -> None:
        super().__init__(message)
        #: The report on the files that could be checked, if the run got that far.
        self.report = report


class FindingsError(CsvlintError, ValueError):
    """The file has errors, so `read_pandas` did not load it."""

    report: Report

    @property
    def findings(self) -> list[Finding]:
        """The errors. Warnings are in `report`."""
        return _errors_in(self.report)


class SkippedRowsWarning(UserWarning):
    """`read_pandas` left out rows that have errors."""

    def __init__(self, message: str, report: Report | None = None) -> None:
        super().__init__(message)
        self.report = report


def _errors_in(report: Report) -> list[Finding]:
    return [finding for file in report.files for finding in file.findings if finding.severity == "error"]


def _with_errors(headline: str, report: Report) -> str:
    listed = _errors_in(report)[:_MAX_LISTED_ERRORS]
    lines = [f"  line {error.line}: [{error.rule}] {error.message}" for error in listed]
    unlisted = report.summary.errors - len(listed)
    return "\n".join([f"{report.files[0].path}: {headline}", *lines, *([f"  and {unlisted} more"] if unlisted else [])])


def _ask(call: str, paths: Iterable[StrPath], config: Config, good_rows: Path | None = None) -> tuple[Report, Any]:
    """Run the command. Return its report and its whole answer, or raise if something could not be checked."""
    if isinstance(config, (str, os.PathLike)):
        config = os.fspath(config)
    elif isinstance(config, Mapping):
        config = dict(config)
    elif config is not None and config is not False:
        raise TypeError(f"config must be a path, a dict, False or None, not {config!r}")
    request = {"call": call, "paths": list(paths), "config": config, "goodRows": good_rows}
    message = json.dumps(request, default=os.fspath).encode()
    try:
        result = subprocess.run([*command_line(), "__python"], input=message, capture_output=True, check=False)
    except OSError as error:
        raise CsvlintError(f"cannot start csvlint: {error}") from error
    if result.returncode != 0:
        cause = result.stderr.decode(errors="replace").strip().removeprefix("csvlint: ")
        raise CsvlintError(cause or f"csvlint stopped with the exit code {result.returncode}")
    # A config or a plugin may print too, so the answer is the last line.
    answer = json.loads(result.stdout.rpartition(b"\n")[2])
    report = from_json(Report, answer["report"])
    if report.failures:
        raise CsvlintError("\n".join(f"{failure.path}: {failure.message}" for failure in report.failures), report)
    return report, answer


def lint(paths: StrPath | Iterable[StrPath] = (), config: Config = None) -> Report:
    """Lint files, folders and globs, or every dataset if there are no paths.

    Findings are in the report. A config error or an unreadable file raises `CsvlintError`.
    """
    return _ask("lint", [paths] if isinstance(paths, (str, os.PathLike)) else paths, config)[0]


def read_pandas(path: StrPath, config: Config = None, on_error: Literal["raise", "skip"] = "raise") -> pd.DataFrame:
    """Check a file with the reader `pandas`, and load it with its declared types.

    If the file has errors, this raises `FindingsError`. With `on_error="skip"`, it leaves out the rows that have errors
    and warns. It still raises for an error that is not in a row, such as a wrong header.
    """
    if on_error not in ("raise", "skip"):
        raise ValueError(f'on_error must be "raise" or "skip", not {on_error!r}')
    if find_spec("pandas") is None:
        raise ImportError("read_pandas needs pandas 2 or later; install it with: pip install pandas", name="pandas")
    with tempfile.TemporaryDirectory(prefix="csvlint-") as folder, ThreadPoolExecutor(1) as pool:
        asked = pool.submit(
            _ask, "read_pandas", [path], config, Path(folder, "good.csv") if on_error == "skip" else None
        )
        # The first import of pandas takes about as long as checking 100 MB, so both happen at once.
        import_module("pandas")
        report, answer = asked.result()
        if "code" not in answer:
            rules = ", ".join(answer.get("remainingRules", []))
            reason = f"has errors, and without its bad rows it would still fail: {rules}" if rules else "has errors"
            raise FindingsError(_with_errors(reason, report), report)
        if report.summary.errors:
            count = answer["skippedRows"]
            skipped = {0: "lines that are not rows", 1: "1 row"}.get(count, f"{count} rows")
            headline = f"skipped {skipped} because of these errors"
            warnings.warn(SkippedRowsWarning(_with_errors(headline, report), report), stacklevel=2)
        names: dict[str, Any] = {}
        exec(compile(answer["code"], "<csvlint load-code>", "exec"), names)
    return cast("pd.DataFrame", names.pop("df"))
