"""Finds the rows in a list of cells. One missing cell would put every later one in the wrong column."""

from collections.abc import Iterator
from itertools import chain
from statistics import fmean, median_low
from typing import NamedTuple

from chainref.extract.pasted.likeness import misfit, shape_of
from chainref.extract.shapes import has_digit, is_figure

_WIDTHS = range(2, 41)
_SAMPLE_CELLS = 200
_ALIKE = 1.1  # the most misfit that the cells of two rows of one table have on average


class Record(NamedTuple):
    cells: list[str]
    is_row: bool  # else a band, or a stretch that is out of step


def likely_widths(cells: list[str]) -> list[int]:
    """The distances at which cells are most alike, shortest first, as multiples fit well too."""
    cells = cells[:_SAMPLE_CELLS]
    costs = {}
    for width in _WIDTHS:
        if len(cells) >= max(2 * width - 3, width + 2):
            # A band or a missing cell upsets the comparison for one row's length, hence the median.
            steps = [misfit([lower], [[upper]]) for upper, lower in zip(cells, cells[width:], strict=False)]
            costs[width] = median_low(fmean(steps[n : n + width]) for n in range(0, len(steps), width))
    best = min(costs.values(), default=0)
    return [width for width, cost in costs.items() if cost <= min(best * 2 + 0.1, _ALIKE)]


def split_records(cells: list[str], end: int, width: int) -> list[Record]:
    """The cells up to the end of the row that holds the last figure, which is just before `end`."""
    first = cells[:width]
    after_figures = next((n for n, cell in enumerate(reversed(first)) if is_figure(cell)), 0)
    records = [
        Record(part, len(part) == width and _agree(part[1:], first[1:]))
        for part in _parts(cells[: end + after_figures], width)
    ]
    # The first row is the model for the others, so it must be whole, and most must agree with it.
    if records[0].is_row and sum(record.is_row for record in records) * width > end * 0.4:
        return records
    return [Record(record.cells, False) for record in records]


def _parts(cells: list[str], width: int) -> Iterator[list[str]]:
    """A row is as long as it takes for the next one to be in step."""
    first = latest = cells[:width]
    position = 0
    while position < len(cells):
        ahead = cells[position : position + 4 * width]
        length = _length(ahead, [first, latest])
        if length >= width and not any(map(has_digit, ahead[width:length])):
            length, latest = width, ahead[:width]  # any words after it are a band
        position += length
        yield ahead[:length]


def _length(cells: list[str], models: list[list[str]]) -> int:
    width = len(models[0])
    if len(cells) <= width:
        return len(cells)
    room = len(cells) - max(width - 3, width // 2)  # the last row may lack a cell or two
    lengths = (n for n in chain([width], range(1, 3 * width)) if n < room)
    return next((n for n in lengths if _starts_row(cells, n, models)), min(len(cells), 3 * width))


def _starts_row(cells: list[str], position: int, models: list[list[str]]) -> bool:
    """Whether names fall where a known row has them, or else figures are more like its own here than nearby."""
    first, width = models[0], len(models[0])
    names = [_is_name(cell) for cell in first]
    if names[0] and _is_name(cells[position]) and (sum(names) == 1 or _agree(cells[position:], first)):
        return True

    def cost(start: int) -> float:
        row = cells[start : start + width]
        return min(misfit(row, [model]) for model in models) / len(row) if row else _ALIKE

    nearby = (position + step for step in (-2, -1, 1, 2) if abs(step) < width and position + step > 0)
    return cost(position) < min([_ALIKE, *map(cost, nearby)])


def _agree(cells: list[str], model: list[str]) -> bool:
    pairs = zip(cells, model, strict=False)
    return all(_is_name(cell) == _is_name(other) for cell, other in pairs if has_digit(cell) and has_digit(other))


def _is_name(cell: str) -> bool:
    """`08B-1` is one; `4.0 (3.2)` and `4 x 4` are not."""
    return shape_of(cell).kind == "code" and any(map(str.isupper, cell))
