"""Settles each column's unit and decimal mark: by its heading, its cells, the standards or the document."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from chainref.extract.document import Document, Text
from chainref.plugins.generic import headings as h
from chainref.plugins.generic.vocabulary import read_heading
from chainref.schemas.fields import CHAINS, FIGURE_UNITS

if TYPE_CHECKING:
    from chainref.plugins.generic.mapping import Column

_STATEMENT = re.compile(r"dimension|abmessung|ma(ß|ss)e|cotes|misure|medidas|ölçü|размер|units?\b", re.IGNORECASE)
_LOADS = (h.MINIMUM, h.AVERAGE, h.UNSTATED)
_MOST = 0.75


class Context(NamedTuple):
    length_units: frozenset[str]  # those that the document's text gives for its dimensions
    decimal: str | None  # as declared


def context_of(document: Document, decimal: str | None) -> Context:
    texts = (block.text for block in document.blocks if isinstance(block, Text) and len(block.text) < 120)
    units = (h.units_for("mm", read_heading(text)) for text in texts if _STATEMENT.search(text))
    return Context(frozenset(unit for found in units for unit in found), decimal)


def settle_units(columns: Sequence["Column"], context: Context) -> None:
    for column in columns:
        column.units = column.units or h.units_for(_stored(column), column.wording) or _from_cells(column)
    lengths = [column for column in columns if _stored(column) == "mm"]
    for column in lengths:
        if len(column.units) != 1 and (found := _from_standard(column, column.units or ("mm", "in"))):
            column.units = tuple(dict.fromkeys((*found, *column.units)))
    # The pitch is often in inches in a table of millimetres, so it speaks for the rest only if nothing else does.
    beside = {column.units[0] for column in lengths if column.units and column.field != h.PITCH}
    beside = beside or set(context.length_units) or {column.units[0] for column in lengths if column.units}
    for column in columns:
        if not column.units and column in lengths:
            column.units = _from_size(column, lengths) or (tuple(beside) if len(beside) == 1 else ())
        elif not column.units and column.field in _LOADS:
            column.units = _from_standard(column, ("kN", "N", "lbf", "kgf", "daN"))
        if not column.units:
            column.leave_out(f"it looks like {column.field}, but nothing gives its unit")
        elif not column.decimal:
            _settle_decimal(column)


def _stored(column: "Column") -> str:
    return FIGURE_UNITS.get(column.field or "", "mm")


def _from_cells(column: "Column") -> tuple[str, ...]:
    units = (cell.own_unit(_stored(column)) for cell in column.evidence.cells if cell)
    printed = tuple(dict.fromkeys(filter(None, units)))[:1]
    return printed or (("in",) if _stored(column) == "mm" and column.evidence.has_fractions else ())


def _from_standard(column: "Column", units: Sequence[str]) -> tuple[str, ...]:
    """The one unit in which the figures are the standard's. kgf and daN are too alike for that."""
    name = h.MINIMUM if column.field in _LOADS else column.field or ""
    fitting = {
        unit
        for unit in units
        for mark in column.decimal or ".,"
        if (column.evidence.agreement(name, mark, unit, 0.2) or 0) >= _MOST
    }
    return tuple(fitting) if len(fitting) == 1 else ()


def _from_size(column: "Column", lengths: Sequence["Column"]) -> tuple[str, ...]:
    """A pitch of more than 20 is no number of inches, nor is one under 2 of millimetres."""
    pitch = column.evidence.typical(column.decimal or ".") if column.field == h.PITCH else None
    if pitch is None and not any(other.units for other in lengths):
        pitch = next((c.evidence.typical(c.decimal or ".") for c in lengths if c.field == h.PITCH), None)
    return () if pitch is None else ("mm",) if pitch > 20 else ("in",) if pitch < 2 else ()


def _settle_decimal(column: "Column") -> None:
    """No cell of the table shows the mark: take the one reading that is possible, or the standard's."""
    evidence, unit = column.evidence, column.units[0]
    column.decimal = "."
    if not evidence.is_ambiguous:
        return
    low, high = (CHAINS.field(column.field).bounds if column.field in FIGURE_UNITS else None) or (1, 500)
    low = 1 if column.field in _LOADS else low  # no chain breaks at 100 kg
    possible = [mark for mark in ".," if all(low <= value <= high for value, _ in evidence.values(mark, unit))]
    if len(possible) == 2:
        name = h.MINIMUM if column.field in _LOADS else column.field or ""
        possible = [mark for mark in possible if (evidence.agreement(name, mark, unit) or 0) >= _MOST]
    if len(possible) == 1:
        column.decimal = possible[0]
    else:
        column.leave_out("its figures may have either a decimal mark or a thousands mark")
