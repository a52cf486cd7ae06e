"""What a column holds, as far as its heading says."""

from chainref.plugins.generic.vocabulary import Wording
from chainref.schemas.units import UNITS

NAME, LACING, STRANDS, BUSH = "part_number", "lacing", "strands", "bush_diameter"
PITCH, WIDTH, ROLLER, PIN = "pitch_mm", "inner_width_mm", "roller_diameter_mm", "pin_diameter_mm"
MINIMUM, AVERAGE, UNSTATED = "breaking_load_min_kn", "breaking_load_avg_kn", "breaking_load_kn"
ALLOWABLE, WEIGHT = "allowable_load_kn", "weight_kg_per_m"

_FORCES = {"kg": "kgf", "lb": "lbf"}
_WEIGHTS = {("kg", "m"): "kg/m", ("kg", "ft"): "kg/ft", ("lb", "ft"): "lb/ft", ("g", "m"): "g/m"}
# The first line whose words the heading has all of, and none of those after the bar, gives the field.
_LENGTHS = [
    ("transverse", "transverse_pitch_mm"),
    ("pitch | width diameter length height", PITCH),
    ("pin length", "pin_length_mm"),
    ("width outer pin", "pin_length_mm"),
    ("width outer | plate inner", "pin_length_mm"),
    ("width inner | outer", WIDTH),
    ("inner plate | height thickness length diameter outer", WIDTH),
    ("width roller | outer diameter", WIDTH),
    ("width bush | outer diameter", WIDTH),
    ("thickness | pin roller bush height", "plate_thickness_mm"),
    ("height | pin outer", "plate_height_mm"),
    ("roller | width length inner pin", ROLLER),
    ("bush | width length inner pin", BUSH),
    ("pin diameter | inner", PIN),
    ("pin | width inner", PIN),
]
_FIGURE_WORDS = {"pitch", "roller", "pin", "plate", "width", "diameter", "length", "breaking", "load", "weight"}


def field_named(heading: Wording) -> str | None:
    words = heading.words
    if "other" in words:
        return None
    if "lacing" in words:
        return LACING
    if "weight" in words and not words & {"breaking", "working"}:
        return WEIGHT
    if "working" in words and (words & {"load", "breaking"} or units_for("kN", heading)):
        return ALLOWABLE
    if "breaking" in words:
        return with_basis(heading)
    for rule, field in _LENGTHS:
        needed, _, barred = rule.partition("|")
        if words >= set(needed.split()) and not words & set(barred.split()):
            return field
    if "strands" in words:
        return STRANDS
    return WEIGHT if heading.is_bare and units_for("kg/m", heading) else None


def is_name(heading: Wording) -> bool:
    """Also "Roller chain no.", but not "Chain pitch" or "No. of strands"."""
    figure_words = heading.words & (_FIGURE_WORDS | {"strands", "other", "height", "thickness", "lacing"})
    has_unit = set(heading.units) - {"N", "in"}
    return "name" in heading.words and figure_words <= {"roller"} and not has_unit


def with_basis(heading: Wording) -> str:
    is_minimum, is_average = "minimum" in heading.words, "average" in heading.words
    return UNSTATED if is_minimum == is_average else MINIMUM if is_minimum else AVERAGE


def units_for(stored_unit: str, heading: Wording) -> tuple[str, ...]:
    """The heading's units that a field stored in this unit can be printed in."""
    if stored_unit == "kg/m":
        pers = [heading.per] if len(heading.units) == 1 else ["m", "ft"] if heading.per else []
        units = [_WEIGHTS.get((unit, per or "")) for unit in heading.units for per in pers]
        return tuple(dict.fromkeys(unit for unit in units if unit and (len(pers) == 1 or unit != "kg/ft")))
    named = (_FORCES.get(unit, unit) if not heading.per else unit for unit in heading.units)
    return tuple(unit for unit in named if UNITS.get(unit, ("",))[0] == stored_unit)
