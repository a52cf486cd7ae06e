"""Tables pasted one cell a line, row after row or column after column."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from statistics import fmean

from chainref.extract.blocks import Block, table_of, unsplit
from chainref.extract.document import Table, Unread
from chainref.extract.pasted.headings import is_subheading, stacked_header
from chainref.extract.pasted.likeness import misfit, shape_of
from chainref.extract.pasted.lines import Pasted, as_text, name_columns, row_of
from chainref.extract.pasted.records import likely_widths, split_records
from chainref.extract.shapes import has_digit, is_figure

_LONGEST_WORDING = 3  # lines of words on end that a table's body may hold


def read_stacked(lines: list[Pasted]) -> list[Block]:
    """An empty line may be an empty cell or mere spacing: the reading with more whole rows is taken."""
    filled = [line for line in lines if line.text]
    if not any(upper.text and lower.text for upper, lower in pairwise(lines)):
        lines = lines[lines.index(filled[0]) :: 2]
    readings = (filled, lines) if len(filled) < len(lines) else (filled,)
    return _by_column(filled) or max((list(_by_row(reading)) for reading in readings), key=_merit)


def _merit(blocks: list[Block]) -> int:
    tables = [block for block in blocks if isinstance(block, Table)]
    figures = sum(is_figure(cell.text) for table in tables for row in table.rows for cell in row.cells)
    return figures - sum(isinstance(block, Unread) for block in blocks)


def _by_row(lines: list[Pasted]) -> Iterator[Block]:
    """Without a header of as many cells as a row, nothing shows that the rows are in step: they stay text."""
    texts = [line.text for line in lines]
    done = 0
    for figure, end in _stretches(texts):
        if figure < done or not (found := _find_table(texts[done:end], figure - done)):
            continue
        start, taken, header = found
        start += done
        yield from as_text(lines[done : start - taken])
        width = len(header[0])
        rows = [row_of(headings, lines[start - taken].number) for headings in header]
        for cells, is_row in split_records(texts[start : end + width], end - start, width):
            number = lines[start].number
            start += len(cells)
            if is_row:
                rows.append(row_of(cells, number))
            elif any(map(is_figure, cells)):
                row, unread = unsplit(" ".join(cells), number, f"does not fill {width} columns")
                rows.append(row)
                yield unread
            elif any(cells):
                rows.append(row_of([" ".join(cells)], number))
        yield table_of(rows)
        done = start
    yield from as_text(lines[done:])


def _stretches(texts: list[str]) -> Iterator[tuple[int, int]]:
    """From each first figure to the end of the last one before a longer run of words."""
    figures = [index for index, text in enumerate(texts) if is_figure(text)]
    first = None
    for index, following in pairwise([*figures, len(texts)]):
        first = index if first is None else first
        wording = sum(shape_of(text).kind == "words" for text in texts[index:following])
        if following == len(texts) or wording > _LONGEST_WORDING:
            yield first, index + 1
            first = None


def _find_table(texts: list[str], figure: int) -> tuple[int, int, list[list[str]]] | None:
    """Where the first row starts, and the length and rows of its header. `figure` is that row's first."""
    for width in likely_widths(texts[figure:]):
        for start in _first_row_starts(texts, figure, width):
            above = [index for index in range(start) if texts[index]]
            names = name_columns([texts[start : start + width]])
            taken, header = stacked_header([texts[index] for index in above], width, names)
            if header:
                return start, start - above[-taken], header
    return None


def _first_row_starts(texts: list[str], figure: int, width: int) -> list[int]:
    """The first figure, or a name before it that has its like in the second row. The likeliest come first."""
    starts = [figure]
    while (name := starts[-1] - 1) >= max(figure - 3, 0):
        mine, next_rows = texts[name], texts[name + width]
        if is_figure(next_rows) and (not has_digit(mine) or is_subheading(mine.split()[-1])):
            break
        starts.append(name)

    def disagreement(start: int) -> int:
        """Codes left in the header, and words taken from it."""
        left = sum(has_digit(texts[index]) for index in starts[1:] if index < start)
        return left + sum(shape_of(text).kind == "words" for text in texts[start:figure])

    return sorted(starts, key=disagreement)


def _by_column(lines: list[Pasted]) -> list[Block]:
    """Each heading followed by its whole column, as some PDF viewers copy a table."""
    runs = [list(run) for _, run in groupby(lines, _is_heading)]
    if len(runs) < 6 or not _is_heading(lines[0]):
        return []
    headings, columns = runs[0::2], [[line.text for line in run] for run in runs[1::2]]
    if len(columns[0]) < 2 or len(set(map(len, columns))) > 1:
        return []
    down = fmean(misfit(column[1:], [column]) / (len(column) - 1) for column in columns[1:])
    across = fmean(misfit(right, [left]) / len(left) for left, right in pairwise(columns[1:]))
    if down > across:
        return []  # rows whose names are words
    *title, first = headings[0]
    header = [first.text, *(" ".join(line.text for line in run) for run in headings[1 : len(columns)])]
    body = [row_of(cells, line.number) for line, *cells in zip(runs[1], *columns, strict=True)]
    notes = [line for run in headings[len(columns) :] for line in run]
    return [*as_text(title), table_of([row_of(header, first.number), *body]), *as_text(notes)]


def _is_heading(line: Pasted) -> bool:
    words = line.text.split()
    return not any(map(is_figure, words)) and (shape_of(line.text).kind == "words" or any(map(is_subheading, words)))
