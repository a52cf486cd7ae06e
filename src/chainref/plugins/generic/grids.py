"""A table of any layout as headings over rows: turned if need be, with bands and repeated headers set apart."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from chainref.extract.document import Cell, Document, Row, Table, Text
from chainref.plugins.generic.headings import field_named, is_name
from chainref.plugins.generic.quantities import quantities
from chainref.plugins.generic.splitting import split_header
from chainref.plugins.generic.vocabulary import read_heading
from chainref.plugins.kit.cells import is_none, squeeze

_LEGEND_ENTRY = re.compile(r"(?:^|[,;] ?)(\w{1,3}) ?[=:–—-] ?([^\W\d][^,;=:]{2,40})")
_LONGEST_TITLE = 12  # words


class Heading(NamedTuple):
    own: str
    group: str = ""  # a heading to the left that may span this column too

    def __str__(self) -> str:
        return f"{self.group} {self.own}".strip()


@dataclass
class Grid:
    table: Table
    headings: list[Heading]
    rows: list[Row]
    titles: list[str]  # the short lines just above it, and those in its header
    legend: Mapping[str, str] = field(default_factory=dict)

    def worded(self, text: str) -> str:
        """The heading with what the document's legend says of its symbols."""
        symbols = [squeeze(text), *re.findall(r"\w+", text)]
        return " ".join([text, *dict.fromkeys(self.legend[symbol] for symbol in symbols if symbol in self.legend)])


def grids(document: Document) -> Iterator[Grid]:
    legend, previous = _legend(document), None
    titles: list[str] = []
    for block in document.blocks:
        if isinstance(block, Text):
            titles = [*titles[-1:], block.text] if len(block.text.split()) <= _LONGEST_TITLE else titles
            continue
        for header, rows in _parts(_turned(block.rows, titles)):
            if len(header) == 1 and _is_band(header[0]):
                texts = split_header(header[0].texts[0], len(header[0].cells))
                header = [header[0]._replace(cells=tuple(map(Cell, texts)))] if texts else header
            in_header = [row.texts[0] for row in header if _is_band(row) and len(header) > 1]
            headings = _headings([row for row in header if not _is_band(row) or len(header) == 1])
            if not headings and previous and rows and len(previous.headings) == len(rows[0].cells):
                headings = previous.headings
            previous = Grid(block, headings, rows, titles + in_header, legend)
            yield previous
        titles = []


def has_figures(row: Row) -> bool:
    figures = sum(bool(quantities(text)) for text in row.texts[1:])
    return figures >= 2 or (figures == 1 and sum(map(bool, row.texts)) <= 3 and not _is_header(row))


def _is_band(row: Row) -> bool:
    return bool(row.texts[0]) and not any(row.texts[1:])


def _fields_named(texts: Sequence[str]) -> int:
    return len({field_named(read_heading(text)) for text in texts if not quantities(text)} - {None})


def _is_header(row: Row) -> bool:
    return _fields_named(row.texts) >= 2


def _turned(rows: Sequence[Row], titles: Sequence[str]) -> Sequence[Row]:
    """A table with a chain in each column, or a data sheet of one chain, has its headings down the side."""
    side = [row.texts[0] for row in rows]
    if _fields_named(side) < 3 or _fields_named(side) <= max(_fields_named(row.texts) for row in rows[:4]):
        return rows
    turned = [Row(cells, rows[0].place) for cells in zip(*(row.cells for row in rows), strict=True)]
    first = side[0]
    if not any(is_name(read_heading(text)) for text in side):
        if not field_named(read_heading(first)) and any(any(map(str.isdigit, text)) for text in rows[0].texts[1:]):
            turned[0] = turned[0]._replace(cells=(Cell("Chain"), *turned[0].cells[1:]))
        elif titles and sum(map(has_figures, turned)) == 1:
            names = ["Chain", *(titles[-1] if has_figures(row) else "" for row in turned[1:])]
            turned = [row._replace(cells=(Cell(name), *row.cells)) for name, row in zip(names, turned, strict=True)]
    return turned


def _parts(rows: Sequence[Row]) -> Iterator[tuple[list[Row], list[Row]]]:
    """Each header with the rows under it: a header in mid-table starts another part, unless it is a repeat."""
    header: list[Row] = []
    body: list[Row] = []
    for row in rows:
        is_numbering = [text for text in row.texts if text] == [str(n + 1) for n in range(len(row.cells))]
        if is_numbering or not any(row.texts) or (body and any(row.texts == above.texts for above in header)):
            continue
        if has_figures(row) or (body and not _is_header(row)):
            if not body and len(header) > 1 and _is_band(header[-1]):
                body.append(header.pop())
            body.append(row)
        elif body:
            yield header, body
            header, body = [row], []
        else:
            header.append(row)
    yield header, body


def _headings(header: Sequence[Row]) -> list[Heading]:
    headings = []
    left = [""] * len(header)
    for cells in zip(*(row.cells for row in header), strict=True):
        own = [left[n] if cell.merged == "left" else cell.text for n, cell in enumerate(cells)]
        depth = next((n for n, text in enumerate(own) if text), 0)
        spanning, left = left[:depth], [*left[:depth], *own[depth:]]
        headings.append(Heading(*(" ".join(t for t in texts if not is_none(t)) for texts in (own, spanning))))
    return headings


def _legend(document: Document) -> dict[str, str]:
    """What the symbols stand for, from a table of two columns or from lines such as "d1 = roller diameter"."""
    entries = [row.texts for table in document.tables for row in table.rows if len(row.cells) == 2]
    entries += [list(entry) for b in document.blocks if isinstance(b, Text) for entry in _LEGEND_ENTRY.findall(b.text)]
    legend: dict[str, set[str]] = {}
    for symbol, words in entries:
        if 0 < len(squeeze(symbol)) <= 3 and field_named(read_heading(words)):
            legend.setdefault(squeeze(symbol), set()).add(words)
    return {symbol: words.pop() for symbol, words in legend.items() if len(words) == 1}
