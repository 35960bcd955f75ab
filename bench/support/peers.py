"""Holds a file to one of the benchmark's contracts with DuckDB or Polars, and exits with 1 if a check fails.

Usage: peers.py duckdb|polars types|contract|linked THREADS FILE PARENTS
bench/support/contracts.ts gives csvlint the same checks.
"""

import os
import sys

TOWNS = ["Northby", "Eastby", "Southby", "Westby", "Midby", "Oakham", "Ferryside", "Millbrook", "Quayside", "Malmö"]
CUSTOMER = "^[A-Z][a-z]+ [A-Z][a-z]+$"
DAY, TIMESTAMP = "%Y-%m-%d", "%Y-%m-%d %H:%M:%S"


def faults_by_duckdb(work: str, threads: int, file: str, parents: str) -> int:
    import duckdb

    columns = {
        "id": "VARCHAR" if work == "linked" else "BIGINT",
        "quantity": "BIGINT",
        "price": "DOUBLE",
        "day": "DATE",
        "seen": "TIMESTAMP",
        "customer": "VARCHAR",
        "town": "VARCHAR",
        "note": "VARCHAR",
    } | ({"account": "VARCHAR"} if work == "linked" else {})
    dialect = "auto_detect = false, header = true, delim = ',', quote = '\"', escape = '\"'"
    rows = f"read_csv('{file}', {dialect}, columns = {columns}, dateformat = '{DAY}', timestampformat = '{TIMESTAMP}')"
    # Counting a column makes DuckDB convert it.
    counts = [f'count(*) - count("{name}")' for name in columns]
    broken = []
    if work != "types":
        counts.append("count(*) - count(DISTINCT id)")
        broken = [
            "quantity NOT BETWEEN 1 AND 9999",
            "price NOT BETWEEN 0 AND 1000",
            f"town NOT IN {tuple(TOWNS)}",
            f"NOT regexp_matches(customer, '{CUSTOMER}')",
            "length(note) > 60",
        ]
    if work == "linked":
        keys = f"read_csv('{parents}', {dialect}, columns = {{'code': 'VARCHAR', 'town': 'VARCHAR'}})"
        broken += [f"account NOT IN (SELECT code FROM {keys})", "NOT (quantity * price < 10000000)"]
    counts += [f"count(*) FILTER ({condition})" for condition in broken]
    connection = duckdb.connect(config={"threads": threads})
    return sum(connection.sql(f"SELECT {', '.join(counts)} FROM {rows}").fetchall()[0])


def faults_by_polars(work: str, threads: int, file: str, parents: str) -> int:
    os.environ["POLARS_MAX_THREADS"] = str(threads)
    import polars as pl

    types = {
        "id": pl.String if work == "linked" else pl.Int64,
        "quantity": pl.Int64,
        "price": pl.Float64,
        "day": pl.Date,
        "seen": pl.String,
        "customer": pl.String,
        "town": pl.String,
        "note": pl.String,
    } | ({"account": pl.String} if work == "linked" else {})
    rows = pl.scan_csv(file, schema=types).with_columns(pl.col("seen").str.to_datetime(TIMESTAMP))
    counts = [pl.col(name).null_count() for name in types]
    broken = []
    if work != "types":
        counts.append(pl.len() - pl.col("id").n_unique())
        broken = [
            ~pl.col("quantity").is_between(1, 9999),
            ~pl.col("price").is_between(0, 1000),
            ~pl.col("town").is_in(TOWNS),
            ~pl.col("customer").str.contains(CUSTOMER),
            pl.col("note").str.len_chars() > 60,
        ]
    if work == "linked":
        keys = pl.scan_csv(parents, infer_schema=False).select(account="code", found=True)
        rows = rows.join(keys, on="account", how="left")
        broken += [pl.col("found").is_null(), ~(pl.col("quantity") * pl.col("price") < 10_000_000)]
    counts += [condition.sum() for condition in broken]
    named = [count.alias(str(index)) for index, count in enumerate(counts)]
    return int(sum(rows.select(named).collect(engine="streaming").row(0)))


if __name__ == "__main__":
    peer, work, threads, file, parents = sys.argv[1:]
    count_faults = {"duckdb": faults_by_duckdb, "polars": faults_by_polars}[peer]
    sys.exit(1 if count_faults(work, int(threads), file, parents) > 0 else 0)
