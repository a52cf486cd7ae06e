"""What a cell looks like, which is all that finding rows and columns takes. No value is ever read here."""

import re

_FIGURE = re.compile(
    r"""[<>≤≥≈~±+\-–−Øø(]{0,2} ?(?:[.,]?\d[\d.,'/⁄-]{0,20}(?: \d{3}| \d+/\d+){0,3}(?: ?[¼½¾⅛⅜⅝⅞])?|[¼½¾⅛⅜⅝⅞])"""
    r"""(?: ?(?:["″“”%]|''|[a-zа-я/]{2,6}\.?|k?N))?[*†)]{0,3}"""
)
_WORD = re.compile(r"[^\W\d_]{3}")


def is_figure(text: str) -> bool:
    """A number or fraction, perhaps with a sign, a unit or a footnote star."""
    return _FIGURE.fullmatch(text) is not None


def is_wording(text: str) -> bool:
    """Words, rather than a figure, a code such as `ASA 40` or a sign such as a ditto mark."""
    return _WORD.search(text) is not None and not any(map(str.isdigit, text))
