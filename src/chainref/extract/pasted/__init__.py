"""Tables copied from a PDF or a web page, which have lost their separators on the way."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from chainref.extract.blocks import Block, table_of, unsplit
from chainref.extract.document import Row
from chainref.extract.pasted.aligned import Span, find_columns, place_headings, split_row
from chainref.extract.pasted.headings import is_subheading, split_heading, split_subheading, stacked_header
from chainref.extract.pasted.lines import Pasted, as_text, name_columns, row_of
from chainref.extract.pasted.spaced import split_spaced
from chainref.extract.pasted.stacked import read_stacked
from chainref.extract.pasted.words import has_wide_spaces, is_row
from chainref.extract.refusal import check_cells
from chainref.extract.shapes import is_figure, is_unit

_RULE = re.compile(r"\s*[=_+─━═-]{3}[\s=_+─━═-]{2,}")
_DEEPEST_HEADER = 5
_LONGEST_ROW = 1000  # characters; anything longer is a paragraph


def read_pasted(numbered: Iterable[tuple[int, str]]) -> Iterator[Block]:
    every = [Pasted(number, text.expandtabs()) for number, text in numbered if not _RULE.fullmatch(text)]
    lines = [line for line in every if line.text.strip()]
    check_cells(sum(len(line.text.split()) for line in lines))
    if sum(is_figure(line.text.strip()) for line in lines) > 2 * sum(map(_is_row, lines)):
        yield from read_stacked([Pasted(number, text.strip()) for number, text in every])
        return
    for above, body in _sections(lines):
        yield from _read_section(above, body) if body else as_text(above)


def _is_row(line: Pasted) -> bool:
    return len(line.text) < _LONGEST_ROW and is_row(line.text) and not is_figure(line.text.strip())


def _sections(lines: list[Pasted]) -> Iterator[tuple[list[Pasted], list[Pasted]]]:
    """Each run of rows, with the bands inside it, and the lines above it."""
    above: list[Pasted] = []
    body: list[Pasted] = []
    between: list[Pasted] = []
    for are_rows, group in groupby(lines, _is_row):
        run = list(group)
        if not are_rows:
            between = run
            continue
        if body and _are_bands(between, body[-1], run[0]):
            body += between + run
        else:
            yield above, body
            above, body = between, run
        between = []
    yield above, body
    yield between, []


def _are_bands(between: list[Pasted], upper: Pasted, lower: Pasted) -> bool:
    """Whether the lines between two like rows are too short to be a new header."""
    words = [word for line in between for word in line.text.split()]
    fewer, more = sorted(len(line.text.split()) for line in (upper, lower))
    return len(between) <= 2 and more - fewer <= 2 and len(words) < fewer - 1 and sum(map(is_unit, words)) < 2


def _read_section(above: list[Pasted], body: list[Pasted]) -> Iterator[Block]:
    lines = [line for line in body if _is_row(line)]
    texts = [line.text for line in lines]
    split: Sequence[list[str] | None]
    if columns := find_columns(texts):
        split = [split_row(text, columns) for text in texts]
    else:
        split = split_spaced(texts, lambda width: bool(_header(above, width, 1, None)[1]))
    read = [cells for cells in split if cells]
    width = len(read[0]) if read else 0
    taken, rows = _header(above, width, name_columns(read), columns) if width > 1 else (0, [])
    if not rows and (len(lines) < 2 or min(len(text.split()) for text in texts[:2]) < 3):
        yield from as_text(above + body)
        return
    # Headings that cannot be told apart stay whole, for a plugin that knows their words to split.
    while len(above) > taken and taken < 3 and _may_be_header(above[-taken - 1].text, width, rows):
        taken += 1
        rows.insert(0, row_of([above[-taken].text], above[-taken].number))
    yield from as_text(above[: len(above) - taken])
    cells_of = dict(zip(lines, split, strict=True))
    for line in body:
        if cells := cells_of.get(line, [line.text]):
            rows.append(row_of(cells, line.number))
        else:
            row, unread = unsplit(" ".join(line.text.split()), line.number, "cannot be split into its columns for sure")
            rows.append(row)
            yield unread
    yield table_of(rows)


def _may_be_header(text: str, width: int, below: list[Row]) -> bool:
    return len(text.split()) >= width * 0.7 and not any(_is_complete(row.texts) for row in below)


def _is_complete(headings: list[str]) -> bool:
    """Whether these are whole headings, with nothing left for a line above to add."""
    return len(set(headings)) == len(headings) > 1 and all(headings) and not any(map(is_subheading, headings[1:]))


def _header(above: list[Pasted], width: int, names: int, columns: list[Span] | None) -> tuple[int, list[Row]]:
    """How many of the lines above the rows are their header, and its rows."""
    rows: list[Row] = []
    for line in reversed(above[-_DEEPEST_HEADER:]):
        if columns and (rows or not _is_band(line, above)):
            cells = place_headings(line.text, columns)
        else:
            cells = _split_header_line(line.text, width, names, rows)
        if cells is None and not rows and _is_band(line, above):
            cells = [line.text]
        if cells is None:
            break
        rows.insert(0, row_of(cells, line.number))
    if any(len(row.cells) > 1 for row in rows):
        return len(rows), rows
    taken, header = stacked_header([line.text.strip() for line in above], width, names)
    return taken, [row_of(headings, above[-taken].number) for headings in header]


def _is_band(line: Pasted, above: list[Pasted]) -> bool:
    """A few words between the header and the first row."""
    words = line.text.split()
    return line is above[-1] and len(words) <= 3 and not line.text[0].isspace() and not any(map(is_subheading, words))


def _split_header_line(text: str, width: int, names: int, below: list[Row]) -> list[str] | None:
    if any(_is_complete(row.texts) for row in below):
        return None
    phrases = re.split(r"\s{2,}", text.strip())
    if has_wide_spaces(text) and len(phrases) == width:
        return phrases
    words = text.split()
    if below and all(below[0].texts) and len(words) == width and all(word[0].isupper() for word in words):
        return words  # the upper halves of headings that run over two lines
    return split_heading(words, width) or split_subheading(words, width, names)
