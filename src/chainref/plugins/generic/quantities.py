"""A cell as numbers with their units: 12,7 mm; 1-1/4"; 4.76mm (3/16″); 11,1/2523."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from chainref.plugins.generic.headings import units_for
from chainref.plugins.generic.vocabulary import read_heading
from chainref.plugins.kit.cells import without_marks
from chainref.plugins.kit.numbers import parse_number
from chainref.schemas.units import convert

_VULGAR = {"¼": "1/4", "½": "1/2", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8"}
_FRACTION = r"(?:(\d{1,2})[ .-]{1,2})?(\d{1,2}) ?/ ?(2|4|8|16|32|64)(?![\d.,])"
_NUMBER = r"-?(?:\d+(?:(?:[.,]| (?=\d{3}\b))\d+)*\.?|[.,]\d+)"
_UNIT = r"""(?:''|["″“”]|[^\W\d_]{1,6}\.?(?: ?/ ?[^\W\d_]{1,3}\.?)?)"""
_PART = re.compile(
    rf"(?:[~≈≥≤øØ⌀]|ca\.|approx\.?|min\.?|max\.?)? ?(?P<number>{_FRACTION}|{_NUMBER}) ?(?P<unit>{_UNIT})?"
)
_BETWEEN = re.compile(r" ?[(\[/] ?| ")
_SAME = 0.03  # two units' figures for one quantity agree within this


class Quantity(NamedTuple):
    number: str
    unit: str  # as printed in the cell, if at all

    @property
    def is_fraction(self) -> bool:
        return "/" in self.number

    def value(self, decimal: str) -> float | None:
        if fraction := re.fullmatch(_FRACTION, self.number):
            return float(int(fraction[1] or 0) + Fraction(int(fraction[2]), int(fraction[3])))
        return parse_number(self.number, decimal)

    def own_unit(self, stored_unit: str) -> str | None:
        return (
            next(
                iter(units_for(stored_unit, read_heading("inch" if self.unit[:1] in "\"″“”'" else self.unit))),
                None,
            )
            if self.unit
            else None
        )


@lru_cache(maxsize=16_384)
def quantities(text: str) -> tuple[Quantity, ...]:
    """The cell's one or two quantities; none if it holds anything else."""
    rest = re.sub("[¼-¾⅛-⅞]", lambda m: f" {_VULGAR[m[0]]}", without_marks(text).replace("⁄", "/"))
    rest = re.sub(r"(?<=\d)['’](?=\d{3})", " ", " ".join(rest.split()))
    found: list[Quantity] = []
    while rest and len(found) < 2 and (part := _PART.match(rest)):
        unit = part["unit"] or ""
        if unit[:1].isalpha() and not read_heading(unit).units:
            return ()
        found.append(Quantity(part["number"], unit))
        rest = rest[part.end() :].rstrip(")]")
        rest = rest[between.end() :] if (between := _BETWEEN.match(rest)) else rest
    return () if rest else tuple(found)


def is_ambiguous(number: str) -> bool:
    """Whether the decimal mark decides between two values, as with 1,250."""
    return bool(re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", number))


def paired_units(values: Sequence[float], units: Sequence[str]) -> Sequence[str] | None:
    """The order of the two units in which two figures are one quantity, whatever the heading's order."""
    for order in (units, units[::-1]):
        first, second = (convert(value, unit) for value, unit in zip(values, order, strict=True))
        if abs(first - second) <= _SAME * first:
            return order
    return None
