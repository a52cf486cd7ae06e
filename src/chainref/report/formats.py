"""Records as CSV and JSON."""

import csv
import io
import json
from collections.abc import Mapping, Sequence


def to_json(records: Sequence[Mapping[str, object]]) -> str:
    return json.dumps(records, ensure_ascii=False, default=str) + "\n"


def to_csv(records: Sequence[Mapping[str, object]], columns: Sequence[str]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    for record in records:
        values = (record[column] for column in columns)
        writer.writerow(";".join(value) if isinstance(value, list | tuple) else value for value in values)
    return text.getvalue()
