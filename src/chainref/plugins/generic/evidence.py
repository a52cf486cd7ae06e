"""What a column's own figures say of it, against the standard sizes that its rows name."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from statistics import median

from chainref.plugins.generic.headings import MINIMUM
from chainref.plugins.generic.quantities import Quantity, is_ambiguous
from chainref.schemas.units import convert
from chainref.standards.designation import parse

_NEAR = 0.035  # ANSI's nominal widths lie 2.6% above ISO's


@lru_cache(maxsize=8192)
def standard_figures(name: str) -> dict[str, float]:
    named = parse(name)
    return named.figures() if named else {}


@dataclass(frozen=True)
class Evidence:
    """A column's first quantity in each row, beside the standard's figures for that row's name."""

    cells: Sequence[Quantity | None]
    standards: Sequence[dict[str, float]]

    def values(self, decimal: str, unit: str) -> Iterator[tuple[float, dict[str, float]]]:
        for cell, standard in zip(self.cells, self.standards, strict=True):
            if cell and (value := cell.value(decimal)):
                yield convert(value, unit), standard

    def typical(self, decimal: str, unit: str = "mm") -> float:
        return median([value for value, _ in self.values(decimal, unit)] or [0])

    def agreement(self, field: str, decimal: str, unit: str, near: float = _NEAR) -> float | None:
        """The share of rows whose figure is the standard's; None if no row names a standard that has one."""
        pairs = [(value, standard[field]) for value, standard in self.values(decimal, unit) if field in standard]
        if not pairs:
            return None
        low, high = (0.85, 2.1) if field == MINIMUM else (1 - near, 1 + near)
        return sum(low <= value / usual <= high for value, usual in pairs) / len(pairs)

    @property
    def is_ambiguous(self) -> bool:
        return any(cell and is_ambiguous(cell.number) for cell in self.cells)

    @property
    def has_fractions(self) -> bool:
        return any(cell and cell.is_fraction for cell in self.cells)
