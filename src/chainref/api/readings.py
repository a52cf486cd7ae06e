"""Caliper readings as people write them."""

import re
import unicodedata
from fractions import Fraction

from chainref.errors import UsageError
from chainref.schemas.units import convert

_LENGTH = re.compile(
    r"""(?:(?:(?P<whole>\d{1,3})[ -]+)?(?P<fraction>\d{1,3}/[1-9]\d{0,2})|(?P<decimal>\d{0,6}\.?\d{1,20}))
        \s*(?P<unit>mm|in|inch|inches|["”“]|''|′′)?""",
    re.VERBOSE | re.ASCII,
)


def millimetres(reading: float | str, label: str) -> float:
    """A fraction with no unit is in inches, as nobody writes millimetres so."""
    text = re.sub("(?=[¼-¾⅛-⅞])", " ", str(reading))
    text = unicodedata.normalize("NFKC", text).replace("⁄", "/").replace(",", ".").strip().lower()
    if length := _LENGTH.fullmatch(text):
        value = float(int(length["whole"] or 0) + Fraction(length["fraction"] or length["decimal"]))
        unit = length["unit"] or ("in" if length["fraction"] else "mm")
        if value:
            return convert(value, "mm" if unit == "mm" else "in")
    raise UsageError(f'The {label} {reading!r} is not a length; give one such as 25.4, 1in or 5/8".')
