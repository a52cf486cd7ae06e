"""Decides what each column holds and in which unit, or why that cannot be told."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from chainref.plugins.generic import headings as h
from chainref.plugins.generic.evidence import Evidence, standard_figures
from chainref.plugins.generic.grids import Grid, Heading, has_figures
from chainref.plugins.generic.quantities import quantities
from chainref.plugins.generic.units import Context, settle_units
from chainref.plugins.generic.vocabulary import Wording, fold, read_heading
from chainref.plugins.kit.cells import is_ditto, is_none, lacings, without_marks
from chainref.plugins.kit.numbers import decimal_mark
from chainref.schemas.fields import FIGURE_UNITS

IGNORED, FURTHER_PITCH = "ignore", "further pitch"
STORED_UNITS = FIGURE_UNITS | {h.BUSH: "mm"}
_STANDARD_LENGTHS = (h.PITCH, h.WIDTH, h.ROLLER, h.PIN, "transverse_pitch_mm")
_FIRST_OF_SEVERAL = ("plate_height_mm", "plate_thickness_mm", "pin_length_mm")
_MOST = 0.75
_NO_EVIDENCE = Evidence((), ())


class Declared(NamedTuple):
    field: str
    unit: str | None = None


@dataclass(eq=False)
class Column:
    label: str
    wording: Wording
    texts: list[str]
    field: str | None = None
    units: tuple[str, ...] = ()
    decimal: str = ""
    doubt: str | None = None  # why its figures are left out
    is_declared: bool = False
    evidence: Evidence = _NO_EVIDENCE

    @property
    def filled(self) -> list[str]:
        return [text for text in self.texts if not is_none(text) and not is_ditto(text)]

    @property
    def is_numeric(self) -> bool:
        return 2 * sum(bool(quantities(text)) for text in self.filled) > len(self.filled)

    def leave_out(self, why: str) -> None:
        self.field, self.doubt = None, why


def map_columns(grid: Grid, context: Context, declared: Mapping[str, Declared]) -> list[Column]:
    rows = [row for row in grid.rows if has_figures(row)]
    columns = [
        _by_heading(grid, heading, [row.texts[n] for row in rows], declared) for n, heading in enumerate(grid.headings)
    ]
    names = _name_columns(columns)
    standards = [
        next(filter(None, (standard_figures(without_marks(column.texts[n])) for column in names)), {})
        for n in range(len(rows))
    ]
    figures = [column for column in columns if column.field not in (h.NAME, h.LACING, h.STRANDS, IGNORED)]
    of_table = decimal_mark(q.number for column in figures for text in column.texts for q in quantities(text))
    for column in figures:
        cells = [next(iter(quantities(text)), None) for text in column.texts]
        column.evidence = Evidence(cells, standards)
        column.decimal = context.decimal or decimal_mark(cell.number for cell in cells if cell) or of_table or ""
    guessed = [column for column in figures if not column.is_declared and column.is_numeric]
    if 4 * sum(map(bool, standards)) >= len(standards):
        _by_standard(guessed, columns)
    _by_symbol(guessed, columns)
    settle_units([column for column in figures if column.field], context)
    _refute(guessed)
    _distrust_a_shifted_header(guessed, columns)
    _choose_among_rivals([column for column in guessed if column.field])
    for left, column in pairwise(columns):
        if left.field in (h.PITCH, FURTHER_PITCH) and not (column.label or column.field) and _is_like(column, left):
            column.field, column.units, column.decimal = FURTHER_PITCH, left.units, left.decimal
    return columns


def _is_like(column: Column, left: Column) -> bool:
    """Whether it goes on with a row's rising pitches, and is no second unit of them."""
    return 1 <= column.evidence.typical(left.decimal) / (left.evidence.typical(left.decimal) or 1) < 3


def _by_heading(grid: Grid, heading: Heading, texts: list[str], declared: Mapping[str, Declared]) -> Column:
    own, whole = (read_heading(grid.worded(text)) for text in (heading.own, str(heading)))
    # A spanning heading only completes one that says too little itself, such as "Dia." or "kN".
    says_enough = h.field_named(own) or not own.is_bare or "other" in own.words or not heading.own
    wording = (
        own._replace(units=own.units or whole.units) if says_enough else whole._replace(units=own.units or whole.units)
    )
    column = Column(heading.own if says_enough else str(heading), wording, texts)
    if given := declared.get(fold(column.label)):
        column.field, column.units, column.is_declared = given.field, tuple(filter(None, [given.unit])), True
    elif (
        column.filled
        and all(map(lacings, column.filled))
        and not column.is_numeric
        and max(map(len, column.filled)) < 6
    ):
        column.field = h.LACING
    elif h.is_name(own) or (h.is_name(wording) and not own.symbols):
        column.field = h.NAME if any(map(str.isdigit, "".join(texts))) else None
    elif (named := h.field_named(wording)) and column.is_numeric and named != h.LACING:
        column.field = named
    return column


def _name_columns(columns: Sequence[Column]) -> list[Column]:
    for column in columns:
        if column.field == h.NAME and not column.is_declared and len(column.filled) > 2:
            is_row_count = column.filled == [str(n + 1) for n in range(len(column.filled))]
            is_one_word = len(set(column.filled)) == 1 and sum(other.field == h.NAME for other in columns) > 1
            column.field = None if is_row_count or is_one_word else h.NAME
    if not any(column.field == h.NAME for column in columns):
        for column in columns[:2]:
            named = sum(bool(standard_figures(without_marks(text))) for text in column.filled)
            is_coded = not column.is_numeric and all(any(map(str.isdigit, text)) for text in column.filled)
            if not column.field and column.filled and (is_coded or named >= _MOST * len(column.filled)):
                column.field = h.NAME
                break
    return [column for column in columns if column.field == h.NAME]


def _by_standard(guessed: Sequence[Column], columns: Sequence[Column]) -> None:
    """A column headed only by a symbol is the dimension whose standard figures it repeats."""
    worded = {column.field for column in columns}
    claims = defaultdict(list)
    for column in guessed:
        if column.field or not column.wording.is_bare or column.wording.words & {"other", "load", "height", "length"}:
            continue
        units = h.units_for("mm", column.wording) or (() if column.wording.units else ("mm", "in"))
        for name in set(_STANDARD_LENGTHS) - worded:
            for unit in units:
                share = max(column.evidence.agreement(name, mark, unit) or 0 for mark in column.decimal or ".,")
                if share >= _MOST:
                    claims[name, unit].append(column)
    for (name, _), rivals in claims.items():
        # ANSI 80's roller and width are both 15.88, so the figures alone may fit two columns or two fields.
        rivals = [column for column in rivals if name in column.wording.symbols] or rivals
        others = [key for key, claimants in claims.items() if key[0] != name and rivals[0] in claimants]
        alike = all(column.texts == rivals[0].texts for column in rivals)
        if name in rivals[0].wording.symbols or (len(rivals) == 1 and not others):
            rivals[0].field = name
        elif alike and len(rivals) > len(others) and (free := [column for column in rivals if not column.field]):
            free[0].field = name


def _by_symbol(guessed: Sequence[Column], columns: Sequence[Column]) -> None:
    """Where no standard can speak, the usual symbols count if the figures have a chain's proportions."""
    taken = {column.field: column for column in columns}
    for column in (column for column in guessed if not column.field and column.wording.is_bare):
        wording = column.wording
        if "other" in wording.words:
            continue
        if forces := h.units_for("kN", wording):
            shares = (column.evidence.agreement(h.MINIMUM, mark, forces[0]) or 0 for mark in column.decimal or ".,")
            if h.AVERAGE in wording.symbols:
                column.field = h.AVERAGE
            elif h.UNSTATED in wording.symbols or max(shares) >= _MOST:
                column.field = h.with_basis(wording)
            else:
                column.leave_out("its heading does not say whether it is a breaking or a working load")
        elif len(wording.symbols) == 1 and not wording.words & {"length", "thickness", "plate"}:
            [name] = wording.symbols
            if name not in taken and name.endswith("_mm"):
                column.field, taken[name] = name, column
                column.doubt = "only its symbol suggests what it is, and the figures do not bear that out"
    size = {
        name: column.evidence.typical(column.decimal or ".") for name, column in taken.items() if name in STORED_UNITS
    }
    pitch, roller, pin = (size.get(name, 0) for name in (h.PITCH, h.ROLLER, h.PIN))
    in_order = 1.2 * pin < roller < pitch and pin > 0
    for column in guessed:
        if column.field and column.doubt:
            holds = (
                in_order
                if column.field in (h.ROLLER, h.PIN)
                else pitch > 0 and pitch >= max(roller, pin) and len(size) > 2
            )
            column.field, column.doubt = (column.field, None) if holds else (None, column.doubt)


def _refute(guessed: Sequence[Column]) -> None:
    """A header that is shifted against its rows shows in figures that are nothing like the standard's."""
    for column in guessed:
        if (name := column.field or "") in _STANDARD_LENGTHS and column.units and len(column.filled) > 2:
            shares = [column.evidence.agreement(name, column.decimal or ".", unit, 0.5) for unit in column.units]
            is_standard = sum(map(bool, column.evidence.standards)) > _MOST * len(column.texts)
            if is_standard and shares == [0] * len(shares):
                column.leave_out(f"its figures are nothing like the standards' {column.field}")


def _distrust_a_shifted_header(guessed: Sequence[Column], columns: Sequence[Column]) -> None:
    """Betrayed by the pitch's symbol under another heading, a heading past the figures, or loads out of order."""
    last = max((n for n, column in enumerate(columns) if any(column.texts)), default=0)
    beyond = [named for column in columns[last + 1 :] if (named := h.field_named(column.wording))]
    has_gap = not all(column.label for column in columns[:last])
    has_loads = any(h.units_for("kN", column.wording) for column in columns[:last])
    overhangs = any(has_gap or (name.endswith("_mm") and has_loads) for name in beyond)
    stray_symbol = any(column.field in (h.ROLLER, h.WIDTH) and "p" in fold(column.label).split() for column in guessed)
    loads = {c.field: c.evidence.typical(c.decimal or ".", c.units[0]) for c in guessed if c.field and c.units}
    disordered = any(0 < loads.get(name, 0) < loads.get(h.ALLOWABLE, 0) for name in (h.MINIMUM, h.AVERAGE, h.UNSTATED))
    for column in guessed if overhangs or stray_symbol or disordered else ():
        if column.field and column.field != h.PITCH and column.units:
            agrees = column.field in _STANDARD_LENGTHS and column.evidence.agreement(
                column.field, column.decimal or ".", column.units[0]
            )
            if (agrees or 0) < _MOST:
                column.leave_out("the header seems to be shifted against its rows")


def _choose_among_rivals(columns: Sequence[Column]) -> None:
    """Two columns of one field are the same figure in two units, or else only one of them is meant."""
    rivals = defaultdict(list)
    for column in columns:
        rivals[column.field, column.units].append(column)
    for (name, _), group in rivals.items():
        own = [column for column in group if "standard" not in column.wording.words] or group
        decimal = [column for column in own if not column.evidence.has_fractions] or own
        is_clear = name in _FIRST_OF_SEVERAL or all(column.texts == decimal[0].texts for column in decimal)
        for column in group:
            if not is_clear:
                column.leave_out(f"{len(group)} columns could be {name}")
            elif column is not decimal[0]:
                column.field = None
