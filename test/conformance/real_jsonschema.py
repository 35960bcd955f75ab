"""Says for each row whether Python's jsonschema accepts it: real_jsonschema.py REQUEST ANSWER."""

from __future__ import annotations

import json
import sys
from pathlib import Path

from jsonschema import Draft202012Validator, validators


def main() -> None:
    verdicts = []
    for table in json.loads(Path(sys.argv[1]).read_text("utf-8")):
        schema = table["schema"]
        draft = validators.validator_for(schema, default=Draft202012Validator)
        draft.check_schema(schema)
        validator = draft(schema, format_checker=draft.FORMAT_CHECKER)
        verdicts.append([validator.is_valid([row] if "items" in schema else row) for row in table["rows"]])
    Path(sys.argv[2]).write_text(json.dumps(verdicts), "utf-8")


if __name__ == "__main__":
    main()
