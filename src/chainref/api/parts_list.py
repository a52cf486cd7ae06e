"""Reads the names out of a parts list: one a line, or one column of a CSV file."""

import csv
import io
import logging
import re
import sys
from pathlib import Path

from chainref.errors import SourceError, UsageError
from chainref.extract.decoding import decode
from chainref.extract.refusal import UnreadableError
from chainref.standards.designation import parse

log = logging.getLogger("chainref")

# The headings of a column of names, the likeliest first.
_HEADINGS = [
    re.compile(rf"({words})s?([ _-]?(name|no\.?|nr\.?|number|size|type|#))?", re.IGNORECASE)
    for words in ("chain|query|designation", "part|name|model", "description|product|article")
]


def read_parts_list(path: Path, column: str | None = None) -> list[str]:
    """One name for each line under the header, if there is one. The path `-` is standard input."""
    from_stdin = path == Path("-")
    label = "Standard input" if from_stdin else str(path)
    try:
        text = decode(sys.stdin.buffer.read() if from_stdin else path.read_bytes(), None, label).rstrip()
        if not text:
            raise UnreadableError("is empty; give one chain's name a line")
        return _names(text, column)
    except UnreadableError as error:
        raise SourceError(f"{label} {error}.") from error
    except csv.Error as error:
        raise SourceError(f"{label} is not valid CSV ({error}); give one chain's name a line.") from error
    except OSError as error:
        raise SourceError(f"{label} cannot be read ({error.strerror}); check the path.") from error


def _names(text: str, column: str | None) -> list[str]:
    rows = _rows(text)
    header = [cell.strip() for cell in rows[0]]
    headed = [i for heading in _HEADINGS for i, cell in enumerate(header) if heading.fullmatch(cell)]
    if column is not None:
        index = _chosen(column, header)
        has_header = bool(headed) or not column.isdecimal()
    elif has_header := bool(headed):
        index = headed[0]
    else:
        index = _likeliest(rows)
    if column is None and len(header) > 1:
        log.info("Reading the names from column %d (%s); --column chooses another.", index + 1, header[index])
    return [row[index] if index < len(row) else "" for row in rows[has_header:]]


def _rows(text: str) -> list[list[str]]:
    """A comma may belong to a name (ПР-25,4-60), so it separates only if it does so on every line."""
    lines = text.split("\n")
    for delimiter in "\t;,":
        if delimiter in lines[0] and not (delimiter == "," and _has_decimal_comma(lines[0])):
            rows = list(csv.reader(io.StringIO(text), delimiter=delimiter, strict=True))
            if delimiter != "," or not parse(rows[0][0]) or all(len(row) == len(rows[0]) for row in rows if row):
                return rows
    return [[line[1:-1] if re.fullmatch('"[^"]*"', line) else line] for line in lines]


def _has_decimal_comma(line: str) -> bool:
    """As in ПР-25,4-60 or CL06-13,5. In 16B-1,5 the comma comes after a whole name, before a quantity."""
    return bool(re.fullmatch(r"[^,]*-\d+,\d+([^,]*-\d+,\d+)?[^,]*", line)) and not parse(line.partition(",")[0])


def _chosen(column: str, header: list[str]) -> int:
    headings = [cell.casefold() for cell in header]
    if column.casefold() in headings:
        return headings.index(column.casefold())
    if column.isdecimal() and 1 <= int(column) <= len(header):
        return int(column) - 1
    raise UsageError(f"The parts list has no column {column!r}; its first line has: {', '.join(header)}.")


def _likeliest(rows: list[list[str]]) -> int:
    """The column with the most standard names. A bare number counts for less, as 40 may be a quantity."""

    def score(index: int) -> float:
        cells = (row[index].strip() for row in rows[:200] if index < len(row))
        return sum(0.5 if cell.isdecimal() else 1 for cell in cells if parse(cell))

    return max(range(len(rows[0])), key=score)
