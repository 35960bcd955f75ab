"""Answers one JSON request with what real Spark and Python's csv module read: real_readers.py REQUEST ANSWER."""

from __future__ import annotations

import csv
import io
import json
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as sql

SCHEMA = "a STRING, b STRING, c STRING, day DATE"


def read_with_python(case: dict[str, Any]) -> list[list[str]]:
    quote, escape = case["quote"], case["escape"]
    reader = csv.reader(
        io.StringIO(case["text"], newline=""),
        delimiter=case["delimiter"],
        quotechar=quote,
        quoting=csv.QUOTE_MINIMAL if quote else csv.QUOTE_NONE,
        doublequote=escape == quote,
        escapechar=escape if escape != quote else None,
        skipinitialspace=case["trim"],
    )
    return list(reader)


def read_files(spark: SparkSession, group: dict[str, Any], paths: list[str]) -> list[Any]:
    """Each file's rows, or None where Spark fails."""
    reader = spark.read.options(**group["options"])
    try:
        if not group["hasSchema"]:
            table = reader.csv(paths)
            names = [table.columns] if group["options"]["header"] == "true" and table.columns else []
            return [names + [list(row) for row in table.collect()]]
        day = sql.date_format("day", group["options"]["dateFormat"])
        rows = reader.schema(SCHEMA).csv(paths).select("_metadata.file_name", "a", "b", "c", day).collect()
        return [[list(row[1:]) for row in rows if row[0] == Path(path).name] for path in paths]
    except Exception as error:
        if not any(cause in str(error) for cause in ("TextParsingException", "MALFORMED_CSV", "CSVHeaderChecker")):
            raise
        return [None] if len(paths) == 1 else [read_files(spark, group, [path])[0] for path in paths]


def judge_dates(spark: SparkSession, case: dict[str, Any]) -> list[bool]:
    reader = spark.read.options(timestampFormat=case["pattern"], escape='"', multiLine=True).schema(
        "n INT, value TIMESTAMP"
    )
    return [row[1] for row in sorted(reader.csv(case["path"]).select("n", sql.col("value").isNotNull()).collect())]


def load(spark: SparkSession, code: str) -> list[list[str | None]]:
    """Runs what `csvlint spark-options` printed, with nothing set that it does not set itself."""
    names: dict[str, Any] = {"spark": spark}
    for setting in ("javaCharsets", "timeParserPolicy"):
        spark.conf.unset(f"spark.sql.legacy.{setting}")
    exec(code, names)
    table: DataFrame = names["df"]
    numbered = table.toDF(*(f"c{index}" for index in range(len(table.columns))))
    return [
        list(row) for row in numbered.select(*(sql.col(name).cast("string") for name in numbered.columns)).collect()
    ]


def main() -> None:
    request = json.loads(Path(sys.argv[1]).read_text("utf-8"))
    settings = {
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.log.level": "OFF",
        "spark.sql.session.timeZone": "UTC",
        "spark.sql.shuffle.partitions": "2",
        "spark.sql.legacy.javaCharsets": "true",
    }
    spark = SparkSession.builder.master("local[2]").config(map=dict(settings)).getOrCreate()
    with ThreadPoolExecutor(3) as pool:
        groups = list(pool.map(lambda group: read_files(spark, group, group["paths"]), request["groups"]))
    answer = {
        "versions": {"spark": spark.version, "python": sys.version.split()[0]},
        "spark": [rows for group in groups for rows in group],
        "python": [read_with_python(case) for case in request["python"]],
        "dates": [judge_dates(spark, case) for case in request["dates"]],
        "loads": [load(spark, code) for code in request["loads"]],
    }
    Path(sys.argv[2]).write_text(json.dumps(answer), "utf-8")


if __name__ == "__main__":
    main()
