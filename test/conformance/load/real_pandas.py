"""Runs scripts that leave a DataFrame `df`, and writes its values as text: real_pandas.py REQUEST ANSWER."""

from __future__ import annotations

import json
import os
import sys
import warnings
from datetime import datetime, time, timedelta
from pathlib import Path
from typing import Any

import pandas as pd

NANOSECONDS = {"s": 10**9, "ms": 10**6, "us": 10**3, "ns": 1}


def as_text(value: Any) -> Any:
    """Dates and times become nanoseconds. A float is marked, because it stands for the numbers nearest to it."""
    if isinstance(value, list):
        return [as_text(item) for item in value]
    if isinstance(value, str):
        return value
    if pd.isna(value):
        return None
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return {"float": repr(float(value)).replace("inf", "Infinity")}
    if isinstance(value, time):
        offset = value.utcoffset() or timedelta()
        value = timedelta(hours=value.hour, minutes=value.minute, seconds=value.second, microseconds=value.microsecond)
        return as_text(value - offset)
    if isinstance(value, (datetime, timedelta)):
        exact = pd.Timestamp(value) if isinstance(value, datetime) else pd.Timedelta(value)
        return str(int(exact.asm8.astype("int64")) * NANOSECONDS[exact.unit])
    return str(value)


def load(folder: str, code: str) -> dict[str, Any]:
    os.chdir(folder)
    names: dict[str, Any] = {}
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            exec(code.encode(), names)
    except Exception as error:
        return {"error": repr(error)}
    table: pd.DataFrame = names["df"]
    columns = [[as_text(value) for value in table[name].astype(object)] for name in table.columns]
    return {
        "names": list(table.columns),
        "types": [str(dtype) for dtype in table.dtypes],
        "rows": list(zip(*columns)),
        "warnings": [str(warning.message) for warning in caught],
    }


def main() -> None:
    scripts = json.loads(Path(sys.argv[1]).read_text("utf-8"))
    answer = {"version": f"pandas {pd.__version__}", "tables": [load(one["folder"], one["code"]) for one in scripts]}
    Path(sys.argv[2]).write_text(json.dumps(answer), "utf-8")


if __name__ == "__main__":
    main()
