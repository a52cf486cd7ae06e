"""The HTML report: a template, a style sheet and a script, joined with the data into one file."""

from collections import defaultdict
from pathlib import Path

import jinja2
from markupsafe import Markup

from chainref.report.terminal import display
from chainref.standards.designation import parse
from chainref.warehouse.connection import Record
from chainref.warehouse.overview import MOST_OTHERS, Overview

_FOLDER = Path(__file__).parent
_COLUMNS = (
    "vendor", "part_number", "standard_designation", "features", "pitch_mm", "inner_width_mm", "roller_diameter_mm",
    "pin_diameter_mm", "transverse_pitch_mm", "breaking_load_kn", "breaking_load_basis", "allowable_load_kn",
    "weight_kg_per_m",
)  # fmt: skip
_LOAD_COLUMNS = {"minimum": "breaking_load_min_kn", "average": "breaking_load_avg_kn"}


def render(overview: Overview) -> str:
    environment = jinja2.Environment(loader=jinja2.FileSystemLoader(_FOLDER), autoescape=True, trim_blocks=True)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    environment.filters["display"] = display
    style, script = (Markup((_FOLDER / name).read_text(encoding="utf-8")) for name in ("page.css", "page.js"))
    template = environment.get_template("page.html")
    return template.render(overview._asdict(), data=_data(overview), style=style, script=script, most=MOST_OTHERS)


def _data(overview: Overview) -> Record:
    """Rows are arrays, and each reason is stored once, for size."""
    index = {chain["chain_id"]: n for n, chain in enumerate(overview.chains)}
    reasons: dict[tuple[str, str], int] = {}
    matches: dict[str, list[tuple[int, int]]] = defaultdict(list)
    flags: dict[str, dict[str | None, str]] = defaultdict(dict)
    for pair in overview.pairs:
        reason = reasons.setdefault((pair["match"], pair["reasons"]), len(reasons))
        matches[pair["chain_id"]].append((index[pair["other_chain_id"]], reason))
    for finding in overview.findings:
        flags[finding["chain_id"]][finding["field"]] = finding["message"]
    rows = []
    for chain in overview.chains:
        own = flags[chain["chain_id"]]
        if message := own.get(_LOAD_COLUMNS.get(chain["breaking_load_basis"])):
            own["breaking_load_kn"] = message
        rows.append([*(chain[column] for column in _COLUMNS), _names(chain), own, matches[chain["chain_id"]]])
    return {"columns": [*_COLUMNS, "names", "flags", "matches"], "chains": rows, "grades": list(reasons)}


def _names(chain: Record) -> list[str]:
    """What a buyer may type besides the part number: its aliases, and the plain chain's standard names."""
    names = [*chain["aliases"]]
    if not chain["features"] and (named := parse(chain["standard_designation"] or "")):
        sizes = (named.size, *named.standard.other_names)
        names += [named.iso, *(size + named.iso.removeprefix(named.size) for size in sizes[1:])]
        names += sizes if named.strands == 1 else ()
    return list(dict.fromkeys(names))
