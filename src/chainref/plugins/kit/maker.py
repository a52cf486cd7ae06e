"""What one maker does, as declared in the maker.toml of its folder. docs/architecture.md explains the keys."""

import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from chainref.schemas.fields import FIGURE_UNITS

Pattern = re.Pattern[str]
_ANYTHING = re.compile("")
_NOTHING = re.compile("(?!)")


@dataclass(frozen=True, slots=True)
class Column:
    symbol: str
    to: str  # a column of `chains`; name, alias or lacing; else its name in `dimensions`
    unit: str = "mm"
    shape: Literal["number", "text", "lacing", "kn_and_kgf"] = "number"
    heading: str | None = None
    merged: bool = False  # printed once for all the rows of a size
    several: bool = False  # spans several columns, each of which makes a product
    second_unit: str | None = None  # after a slash, the same figure follows in this unit
    second_to: str | None = None  # or a figure of this name follows


@dataclass(frozen=True, slots=True)
class TableKind:
    kind: str
    header: Pattern = _ANYTHING
    heading: Pattern = _ANYTHING


@dataclass(frozen=True, slots=True)
class Series:
    """What holds for the tables that meet the conditions. A later series overrides an earlier one."""

    header: Pattern = _ANYTHING
    heading: Pattern = _ANYTHING
    names: Pattern = _ANYTHING  # most of the table's, so that one misprint changes nothing
    each: Pattern = _ANYTHING  # the chain's own name
    family: str | None = None
    features: Sequence[str] = ()
    own_name: bool | None = None
    means: dict[str, str] = field(default_factory=dict)  # by symbol, where it means something else here
    merged: Sequence[str] = ()


@dataclass(frozen=True, slots=True)
class Maker:
    recognise: Pattern
    decimal: str
    columns: dict[str, Column]
    filler: Pattern = _NOTHING  # header words that name no column
    symbols: Pattern = _NOTHING  # those that go to `dimensions` under their own name
    layouts: Sequence[str] = ()
    tables: Sequence[TableKind] = ()
    series: Sequence[Series] = ()
    footnotes: dict[str, Pattern] = field(default_factory=dict)  # by the feature that they give
    not_headings: Pattern = _NOTHING
    name_noise: Pattern = _NOTHING
    figure_noise: Pattern = _NOTHING
    several_names: Pattern = _NOTHING  # between the names of a row that holds several products
    rating_heading: Pattern = _NOTHING  # its first group is the chain
    attachment_types: Pattern = _NOTHING


def load_maker(path: Path) -> Maker:
    declared = tomllib.loads(path.read_text(encoding="utf-8"))
    nested = {
        "columns": {symbol: _column(symbol, keys) for symbol, keys in declared["columns"].items()},
        "tables": [TableKind(**_compiled(TableKind, keys)) for keys in declared.get("tables", ())],
        "series": [Series(**_compiled(Series, keys)) for keys in declared.get("series", ())],
        "footnotes": {name: re.compile(text, re.I) for name, text in declared.get("footnotes", {}).items()},
    }
    return Maker(**_compiled(Maker, declared) | nested)


def _column(symbol: str, keys: dict[str, Any]) -> Column:
    to = keys.get("to", symbol)
    shape = "text" if to in ("name", "alias") else "lacing" if to == "lacing" else "number"
    return Column(**{"symbol": symbol, "to": to, "unit": FIGURE_UNITS.get(to, "mm"), "shape": shape} | keys)


def _compiled(declaration: type, keys: dict[str, Any]) -> dict[str, Any]:
    types = declaration.__annotations__
    return {key: re.compile(value, re.I) if types[key] == Pattern else value for key, value in keys.items()}
