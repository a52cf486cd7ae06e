"""Tells what a cell is by its shape, and puts the cells of a shifted row back under their columns."""

import math
import re
from collections.abc import Sequence
from functools import cache

from chainref.plugins.kit.cells import cached, is_figure, is_none, lacings, without_marks
from chainref.plugins.kit.maker import Column

_TWO_FIGURES = re.compile(r"([\d., ]+?) ?\(([\d., ]+)\)")
_DECIMAL = re.compile(r"\d+[.,]\d\d?")
# The costs of a placing, in units of |ln(ratio)| to the neighbouring row's figure.
_WORST_MISFIT = 1.1  # beyond threefold, the neighbour may be the misprint
_PARTING = 1.1  # two cells that were printed side by side
_MOVING = 0.6


def two_loads(text: str) -> tuple[str, str] | None:
    """The halves of 357(3.5). A kgf figure is whole, which tells this from two thicknesses, 4.0(3.2)."""
    match = _TWO_FIGURES.fullmatch(without_marks(text))
    if not match or all(map(_DECIMAL.fullmatch, match.groups())):
        return None
    return match[1], match[2]


@cached
def shape(text: str) -> str:
    if two_loads(text):
        return "kn_and_kgf"
    return "lacing" if lacings(text) else "number" if is_figure(text) else "text"


def fits(text: str, column: Column) -> bool:
    return column.shape in ("text", shape(text))


def is_shifted(texts: Sequence[str], columns: Sequence[Column]) -> bool:
    """Judged by structure alone, so that a misprinted figure never moves its row."""
    if not all(map(is_none, texts[len(columns) :])):
        return True
    placed = zip(texts, columns, strict=False)
    return any(shape(text) in ("kn_and_kgf", "lacing") and not fits(text, column) for text, column in placed)


def realign(
    texts: Sequence[str],
    columns: Sequence[Column],
    sizes: Sequence[float | None],
    usual: Sequence[float | None],
) -> dict[int, int] | None:
    """For each column, the position of its cell; None if the cells fit no order.

    The cells keep their order and go to columns of their own shape. Unless one shift of the whole row does
    that, they lie as near as they can to `usual`, the neighbouring rows' figures. `sizes` are the row's own.
    """
    filled = [position for position, text in enumerate(texts) if position and not is_none(text)]
    shift = filled[-1] + 1 - len(columns)
    if shift > 0 and all(at > shift and columns[at - shift].shape == shape(texts[at]) for at in filled):
        return {0: 0} | {at - shift: at for at in range(shift + 1, filled[-1] + 1)}

    @cache
    def cheapest(nth: int, previous: int) -> tuple[float, tuple[int, ...]]:
        if nth == len(filled):
            return 0, ()
        position = filled[nth]
        adjoins = nth > 0 and filled[nth - 1] == position - 1
        options = [(math.inf, tuple[int, ...]())]
        for index in range(previous + 1, len(columns)):
            if columns[index].shape == shape(texts[position]):
                size, neighbour = sizes[position], usual[index]
                misfit = abs(math.log(abs(size / neighbour))) if size and neighbour else 0
                cost = min(misfit, _WORST_MISFIT) + _MOVING * (index != position)
                rest, indices = cheapest(nth + 1, index)
                options.append((cost + rest + _PARTING * (adjoins and index > previous + 1), (index, *indices)))
        return min(options)

    cost, indices = cheapest(0, 0)
    return None if cost == math.inf else {0: 0, **dict(zip(indices, filled, strict=True))}
