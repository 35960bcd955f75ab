"""Validates data packages with frictionless, and writes the errors of each: real_frictionless.py REQUEST ANSWER."""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any

from frictionless import validate


def errors_of(descriptor: str) -> list[dict[str, Any]]:
    report = validate(descriptor, limit_errors=1_000_000)
    errors = [error.to_descriptor() for error in report.errors]
    return errors + [{**error.to_descriptor(), "table": task.name} for task in report.tasks for error in task.errors]


def main() -> None:
    descriptors: list[str] = json.loads(Path(sys.argv[1]).read_text("utf-8"))
    Path(sys.argv[2]).write_text(json.dumps([errors_of(descriptor) for descriptor in descriptors]), "utf-8")


if __name__ == "__main__":
    main()
