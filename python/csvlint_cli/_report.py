"""The JSON report as typed objects. A field such as `columnName` is `column_name` here, and has its JSON name too."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, fields
from functools import cache
from typing import TYPE_CHECKING, Any, Literal, TypeVar


@cache
def _snake_case(name: str) -> str:
    return re.sub("[A-Z]", lambda capital: f"_{capital[0].lower()}", name)


@dataclass(frozen=True)
class _Part:
    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> object:
            return object.__getattribute__(self, _snake_case(name))


@dataclass(frozen=True)
class Excerpt(_Part):
    text: str
    column: int


@dataclass(frozen=True)
class Finding(_Part):
    rule: str
    severity: Literal["error", "warning"]
    line: int
    column: int
    end_line: int
    end_column: int
    message: str
    fixable: bool
    fingerprint: str
    row: int | None = None
    field: int | None = None
    column_name: str | None = None
    help: str | None = None
    as_read: list[list[str | None]] | None = None
    meant: list[list[str]] | None = None
    count: int | None = None
    lines: list[int] | None = None
    excerpt: Excerpt | None = None


@dataclass(frozen=True)
class Dialect(_Part):
    encoding: str
    delimiter: str
    quote: str | None
    escape: str | None
    line_separator: Literal["lf", "crlf", "cr"]
    preamble: int


@dataclass(frozen=True)
class FileReport(_Part):
    path: str
    dataset: str | None
    rows: int
    errors: int
    warnings: int
    omitted: int
    counts: dict[str, int]
    fixable: int
    unsafe_fixable: int
    dialect: Dialect
    findings: list[Finding]
    header: list[str] | None = None
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Summary(_Part):
    files: int
    rows: int
    errors: int
    warnings: int


@dataclass(frozen=True)
class Failure(_Part):
    path: str
    message: str


@dataclass(frozen=True)
class Report(_Part):
    version: int
    summary: Summary
    files: list[FileReport]
    failures: list[Failure] = field(default_factory=list)


Part = TypeVar("Part", bound=_Part)

#: The fields that hold another part, or a list of them.
_NESTED: dict[type[_Part], dict[str, type[_Part]]] = {
    Report: {"summary": Summary, "files": FileReport, "failures": Failure},
    FileReport: {"dialect": Dialect, "findings": Finding},
    Finding: {"excerpt": Excerpt},
}


def from_json(kind: type[Part], data: dict[str, Any]) -> Part:
    values = {_snake_case(name): value for name, value in data.items()}
    for name, inner in _NESTED.get(kind, {}).items():
        if isinstance(values.get(name), list):
            values[name] = [from_json(inner, item) for item in values[name]]
        elif name in values:
            values[name] = from_json(inner, values[name])
    return kind(**{known.name: values[known.name] for known in fields(kind) if known.name in values})
