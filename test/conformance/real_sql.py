"""Runs a list of statements in DuckDB, and writes the rows of each: real_sql.py REQUEST ANSWER."""

from __future__ import annotations

import json
import sys
from pathlib import Path

import duckdb


def main() -> None:
    statements: list[str] = json.loads(Path(sys.argv[1]).read_text("utf-8"))
    connection = duckdb.connect()
    rows = [connection.execute(statement).fetchall() for statement in statements]
    Path(sys.argv[2]).write_text(json.dumps(rows), "utf-8")


if __name__ == "__main__":
    main()
