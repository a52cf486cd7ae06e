"""Loads, editions and their differences, as people read them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from chainref.report import terminal
from chainref.warehouse.layout import EDITION_COUNTS

_CHANGE_KINDS = ("added", "removed", "changed")
SUMMARY_COLUMNS = ("vendor", "edition", "status", "files", *EDITION_COUNTS, *_CHANGE_KINDS, "message")

_Records = Sequence[Mapping[str, Any]]


def summary(results: _Records) -> str:
    """A row for each catalogue that is now in the warehouse, and a line for each that replaced another."""
    held = [result for result in results if result["status"] != "refused"]
    lines = [_table(("vendor", "edition", "status", "files", *EDITION_COUNTS), held)]
    for result in held:
        if result["status"] == "loaded" and (result["removed"] or result["added"] != result["products"]):
            lines.append(f"{result['vendor']}: {_tally(result)}")
    return "\n".join(lines)


def changes(records: _Records) -> str:
    if not records:
        return "No changes."
    tally = _tally(Counter(record["change"] for record in records))
    return f"{_table(('change', 'chain_id', 'part_number', 'field', 'old', 'new'), records)}\n\n{tally}"


def editions(records: _Records) -> str:
    shown = [{**record, "current": "*" if record["is_current"] else ""} for record in records]
    columns = ("vendor", "edition", "current", "loaded_at", "source_files", "products", "errors", "warnings")
    return _table(columns, shown)


def _tally(counts: Mapping[str, int]) -> str:
    added, removed, changed = (counts[kind] for kind in _CHANGE_KINDS)
    return f"{added} product(s) added, {removed} removed, {changed} figure(s) changed."


def _table(columns: Sequence[str], records: _Records) -> str:
    return terminal.table(columns, [[record[column] for column in columns] for record in records])
