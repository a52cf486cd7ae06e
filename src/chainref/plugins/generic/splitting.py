"""Cuts a pasted header, whose headings are parted by no more than a space, into one heading a column."""

from functools import cache

from chainref.plugins.generic.headings import field_named, is_name
from chainref.plugins.generic.vocabulary import read_heading

_LONGEST_HEADING = 7  # words
_QUALIFIERS = {"minimum", "maximum", "diameter", "length", "width", "height", "thickness", "load"}


def split_header(text: str, count: int) -> list[str] | None:
    """None unless the words make that many headings, each of which names something else."""
    words = text.split()

    @cache
    def best(start: int, left: int) -> tuple[float, tuple[str, ...]]:
        if not left or start == len(words):
            return (0 if not left and start == len(words) else -1000), ()
        options = []
        for end in range(start + 1, min(start + _LONGEST_HEADING, len(words)) + 1):
            score, rest = best(end, left - 1)
            options.append((score + _likeness(words[start:end]), (" ".join(words[start:end]), *rest)))
        return max(options)

    if len(words) > count * _LONGEST_HEADING or count > 30:
        return None
    score, headings = best(0, count)
    wordings = [read_heading(heading) for heading in headings]
    figures = [(field_named(wording), wording.units) for wording in wordings if not is_name(wording)]
    return list(headings) if score >= count and len(set(figures)) == len(figures) else None


def _likeness(words: list[str]) -> float:
    """How much like one whole heading the words are: at least 1 if they are one, and far below 0 if not."""
    whole, each = read_heading(" ".join(words)), [read_heading(word) for word in words]
    units = [n for n, wording in enumerate(each) if wording.units]
    subjects = whole.words & {"pitch", "roller", "pin", "breaking", "weight"}
    runs_on = units and any(wording.words - {"minimum", "maximum"} for wording in each[units[0] + 1 :])
    if runs_on or units[:1] == [0] or len(subjects) > 1 or not (field_named(whole) or is_name(whole)):
        return -100
    return 1 + 0.3 * words[0][0].isupper() + 0.2 * (not each[0].words or not each[0].words <= _QUALIFIERS)
