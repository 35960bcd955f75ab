"""Tests of the Python API. They run against the installed wheel: see run-python-api.ts."""

from __future__ import annotations

import json
import os
import pickle
import subprocess
import sys
import tempfile
import unittest
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import csvlint_cli
from csvlint_cli import CsvlintError, FindingsError, SkippedRowsWarning, lint, read_pandas

COLUMNS = {"id": "integer", "country": "string", "day": {"type": "date", "format": "dd/MM/yyyy"}}
GOOD = "id,country,day\n9007199254740993,NA,03/04/2024\n,02134,\n"
BAD = GOOD + 'x,NO,05/04/2024\n7,"a "b" c",06/04/2024\n8,SE,07/04/2024\n'


def config_with(**settings: Any) -> dict[str, Any]:
    return {"datasets": [{"name": "data", "files": "*.csv", "columns": COLUMNS, **settings}]}


class InFolder(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, Path.cwd())
        os.chdir(folder.name)
        for name, text in {".csvlintrc.json": json.dumps(config_with()), "good.csv": GOOD, "-bad.csv": BAD}.items():
            Path(name).write_text(text)


class LintTest(InFolder):
    def test_the_report_has_every_field_of_the_json_report(self) -> None:
        printed = subprocess.run([sys.executable, "-m", "csvlint_cli", "-f", "json"], capture_output=True, check=False)

        def compare(value: Any, expected: Any) -> None:
            if isinstance(expected, dict) and not isinstance(value, dict):
                for name, item in expected.items():
                    compare(getattr(value, name), item)
            elif isinstance(expected, list):
                self.assertEqual(len(value), len(expected))
                for pair in zip(value, expected):
                    compare(*pair)
            else:
                self.assertEqual(value, expected)

        report = lint()
        compare(report, json.loads(printed.stdout))
        self.assertEqual([(one.line, one.column_name) for one in report.files[0].findings], [(4, "id"), (5, "country")])

    def test_paths_and_configs_of_each_kind(self) -> None:
        self.assertEqual(lint(Path("-bad.csv"), config=Path(".csvlintrc.json")).summary.errors, 2)
        self.assertEqual(lint(["-bad.csv", "good.csv"], config=False).summary.errors, 1)
        self.assertEqual(lint("good.csv", config=config_with(minRows=3)).files[0].counts, {"row-count": 1})

    def test_what_cannot_be_checked_raises_with_the_cause(self) -> None:
        with self.assertRaisesRegex(CsvlintError, "gone.csv: no such file") as raised:
            lint(["good.csv", "gone.csv"])
        self.assertEqual([file.path for file in getattr(raised.exception.report, "files", [])], ["good.csv"])
        with self.assertRaisesRegex(CsvlintError, 'did you mean "delimiter"'):
            lint("good.csv", config=config_with(delimeter=";"))
        Path(".csvlintrc.json").write_text("{")
        with self.assertRaisesRegex(CsvlintError, r"\.csvlintrc\.json"):
            lint("good.csv")

    def test_a_config_may_print(self) -> None:
        Path("loud.cjs").write_text("console.log('hello'); module.exports = {};")
        self.assertEqual(lint("good.csv", config="loud.cjs").summary.rows, 2)

    def test_the_package_is_marked_as_typed(self) -> None:
        self.assertTrue(Path(csvlint_cli.__file__).with_name("py.typed").exists())


@unittest.skipIf(find_spec("pandas"), "pandas is installed")
class WithoutPandasTest(InFolder):
    def test_read_pandas_says_what_to_install(self) -> None:
        with self.assertRaisesRegex(ImportError, "pip install pandas"):
            read_pandas("good.csv")


@unittest.skipUnless(find_spec("pandas"), "pandas is not installed")
class ReadPandasTest(InFolder):
    def test_the_declared_types_and_values(self) -> None:
        table = read_pandas("good.csv")
        self.assertEqual(str(table["id"].dtype), "Int64")
        self.assertEqual(table["id"][0], 9007199254740993)
        self.assertEqual(list(table["country"]), ["NA", "02134"])
        self.assertEqual(table["day"][0].isoformat(), "2024-04-03T00:00:00")
        self.assertEqual(list(table.isna().sum()), [1, 0, 1])

    def test_errors_raise_with_the_findings(self) -> None:
        with self.assertRaisesRegex(FindingsError, r'line 4: \[type\] "x" in "id"') as raised:
            read_pandas("-bad.csv")
        # An exception must survive the way back from a worker process.
        error = pickle.loads(pickle.dumps(raised.exception))
        self.assertEqual([finding.rule for finding in error.findings], ["type", "unescaped-quote"])

    def test_skipping_keeps_the_other_rows_and_warns(self) -> None:
        with self.assertWarnsRegex(SkippedRowsWarning, "skipped 2 rows") as caught:
            table = read_pandas("-bad.csv", on_error="skip")
        self.assertEqual(list(table["country"]), ["NA", "02134", "SE"])
        self.assertEqual(caught.filename, __file__)
        self.assertEqual(Path("-bad.csv").read_text(), BAD)

    def test_the_good_rows_are_read_as_in_the_whole_file(self) -> None:
        cases: list[tuple[dict[str, Any], bytes, list[str]]] = [
            ({}, "a,b\n1,ł\nq,Zażółć gęślą jaźń\n".encode("cp1250"), ["ł"]),
            ({}, b'a,b\n1,"C:\\\\tmp"\nq,"x\\"y"\n', ["C:\\tmp"]),
            ({"preamble": "auto", "footer": 1}, b"REPORT x\na\tb\n1\tx\nq\ty\nEND of file\n", ["x"]),
            ({"footer": {"pattern": "Total"}}, b"a,b\n1,x\n2,Total Wine\nq,y\n", ["x", "Total Wine"]),
        ]
        for settings, content, expected in cases:
            Path("case.csv").write_bytes(content)
            with self.assertWarns(SkippedRowsWarning):
                table = read_pandas("case.csv", config_with(columns={"a": "integer"}, **settings), on_error="skip")
            self.assertEqual(list(table["b"]), expected)

    def test_without_a_config_no_line_is_dropped_in_silence(self) -> None:
        Path("two.csv").write_text("name,n\nAl,1\nBo,2\nCy,3\n\ncity,x,y\nOslo,1,2\nRome,3,4\n")
        with self.assertRaisesRegex(FindingsError, r"\[preamble\]"):
            read_pandas("two.csv", config=False)

    def test_skipping_does_not_hide_a_wrong_header(self) -> None:
        with self.assertRaisesRegex(FindingsError, r"\[header\]"):
            read_pandas("good.csv", config=config_with(header=["id", "day", "country"]), on_error="skip")

    def test_the_rule_load_applies_whatever_the_reader(self) -> None:
        Path("far.csv").write_text("id,country,day\n1,NO,01/01/0000\n")
        with self.assertRaisesRegex(FindingsError, r"\[load\]"):
            read_pandas("far.csv", config=config_with(reader="spark", unescapedQuoteHandling="SKIP_VALUE"))

    def test_bad_arguments(self) -> None:
        for path, cause in [("gone.csv", "gone.csv: no such file"), (".", "is not a file")]:
            with self.assertRaisesRegex(CsvlintError, cause):
                read_pandas(path)
        with self.assertRaisesRegex(ValueError, "on_error"):
            read_pandas("good.csv", on_error="ignore")  # type: ignore[arg-type]


if __name__ == "__main__":
    unittest.main()
