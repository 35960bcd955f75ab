"""csvlint for Python: `lint` checks CSV files, and `read_pandas` loads one with its declared types."""

from typing import TYPE_CHECKING

from csvlint_cli._command import main

if TYPE_CHECKING:
    from csvlint_cli._api import CsvlintError, FindingsError, SkippedRowsWarning, lint, read_pandas
    from csvlint_cli._report import FileReport, Finding, Report
else:

    def __getattr__(name: str) -> object:
        """Import the API on first use, so that the command starts without it."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from csvlint_cli import _api, _report

        return getattr(_api if hasattr(_api, name) else _report, name)

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "CsvlintError",
    "FileReport",
    "Finding",
    "FindingsError",
    "Report",
    "SkippedRowsWarning",
    "lint",
    "main",
    "read_pandas",
]
