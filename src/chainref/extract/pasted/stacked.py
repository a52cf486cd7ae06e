"""Tables pasted one cell a line, row after row or column after column."""

from collections.abc import Iterable, Iterator
from itertools import chain, groupby, pairwise
from statistics import fmean, median_low

from chainref.extract.document import Table, Unread
from chainref.extract.grid import Block, table_of, unsplit
from chainref.extract.pasted.headings import is_subheading, stacked_header
from chainref.extract.pasted.likeness import misfit, shape_of
from chainref.extract.pasted.lines import Pasted, as_text, name_columns, row_of
from chainref.extract.shapes import has_digit, is_figure

_WIDTHS = range(2, 41)
_SAMPLE_LINES = 200
_LONGEST_WORDING = 3  # lines of words on end that a table's body may hold
_ALIKE = 0.9  # the most misfit a cell may have on average, for lines to be rows of one table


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
        lengths = list(_row_lengths(texts[start : end + width], end - start, width))
        # The first row is the model for the others, so it must be whole, and most must agree with it.
        trusted = lengths[0] == width and lengths.count(width) * width > sum(lengths) / 2
        first = texts[start : start + width]
        for length in lengths:
            cells, number = texts[start : start + length], lines[start].number
            start += length
            if (
                trusted
                and length == width
                and all(map(_is_of_one_kind, zip(cells[1:], first[1:], strict=True)))
            ):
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
    for width in _periods(texts[figure : figure + _SAMPLE_LINES]):
        for start in _first_row_starts(texts, figure, width):
            above = [index for index in range(start) if texts[index]]
            names = name_columns([texts[start : start + width]])
            taken, header = stacked_header([texts[index] for index in above], width, names)
            if header:
                return start, start - above[-taken], header
    return None


def _periods(texts: list[str]) -> list[int]:
    """The distances at which the lines are most alike, shortest first, as multiples fit well too."""
    costs = {}
    for width in _WIDTHS:
        if len(texts) >= max(2 * width - 3, width + 2):
            # A band or a missing cell upsets the comparison for one row's length, hence the median.
            distances = [misfit([lower], [[upper]]) for upper, lower in zip(texts, texts[width:], strict=False)]
            rows = sorted(fmean(distances[start : start + width]) for start in range(0, len(distances), width))
            costs[width] = median_low(rows)
    best = min(costs.values(), default=0)
    return [width for width, cost in costs.items() if cost <= min(best * 1.5 + 0.05, _ALIKE)]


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


def _row_lengths(texts: list[str], end: int, width: int) -> Iterator[int]:
    """Rows of `width` lines, and the odd stretches between them. The last figure is just before `end`."""
    first = latest = texts[:width]
    wordy_end = next(n for n, text in enumerate(reversed(first)) if is_figure(text))
    end = min(end + wordy_end, len(texts))
    if end % width == 0 and all(_is_of_one_kind(texts[column:end:width]) for column in range(1, width)):
        yield from [width] * (end // width)
        return
    position = 0
    while position < end:
        rest = end - position
        lengths = (length for length in chain([width], range(1, rest)) if length < rest)
        row = texts[position : position + width]
        models = [first, latest, row] if has_digit(row[0]) else [first, latest]
        length = next((n for n in lengths if _starts_row(texts, position + n, models)), rest)
        if length >= width and not any(map(has_digit, texts[position + width : position + length])):
            length, latest = width, row  # any words after it are a band
        position += length
        yield length


def _is_of_one_kind(column: Iterable[str]) -> bool:
    """A name among figures shows that rows are out of step. `4.0 (3.2)` is no name."""
    names = {
        shape_of(text).kind == "code" and any(map(str.isalpha, text)) for text in column if has_digit(text)
    }
    return len(names) < 2


def _starts_row(texts: list[str], position: int, models: list[list[str]]) -> bool:
    """Whether the lines from here on are like a known row, and more so than those from a line or two away."""
    width = len(models[0])
    name, *others = (shape_of(text).kind for text in models[0])
    if name == "code" and name not in others and shape_of(texts[position]).kind == name:
        return True

    def cost(start: int) -> float:
        cells = texts[start : start + width]
        return min(misfit(cells, [model]) for model in models) / len(cells) if cells else _ALIKE

    nearby = (position + step for step in (-2, -1, 1, 2) if abs(step) < width and position + step > 0)
    return cost(position) < min(_ALIKE, *map(cost, nearby))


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
    return not any(map(is_figure, words)) and (
        shape_of(line.text).kind == "words" or any(map(is_subheading, words))
    )
