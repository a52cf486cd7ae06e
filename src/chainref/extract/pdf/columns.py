"""The columns of text that has no vertical rules, and whether two runs of rows share them."""

from bisect import bisect
from collections.abc import Sequence
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

from chainref.extract.pdf.page import Box
from chainref.extract.pdf.phrases import Line

_ALIGNED = 0.8  # in points
_MOST = 0.7


class Column(NamedTuple):
    x0: float
    x1: float
    anchors: tuple[float, float, float]  # where its entries typically begin, are centred and end

    @classmethod
    def of(cls, entries: Sequence[Box]) -> "Column":
        starts, ends = [entry.x0 for entry in entries], [entry.x1 for entry in entries]
        return cls(min(starts), max(ends), (median(starts), median(entry.x for entry in entries), median(ends)))

    def overlaps(self, other: "Column | Box") -> bool:
        return min(self.x1, other.x1) - max(self.x0, other.x0) > _ALIGNED

    def has_edges_of(self, other: "Column", shift: float = 0) -> bool:
        return max(abs(self.x0 - other.x0 - shift), abs(self.x1 - other.x1 - shift)) < 2 * _ALIGNED

    def aligns_with(self, other: "Column") -> bool:
        return any(abs(a - b) < _ALIGNED for a, b in zip(self.anchors, other.anchors, strict=True))


def find_gutters(lines: Sequence[Line]) -> list[float]:
    """The x of each gap between columns. A few phrases, such as spanning headings, may cross one."""
    steps = sorted(step for line in lines for p in line.phrases for step in ((p.x0, 1), (p.x1, -1)))
    profile, depth = [], 0
    for (x, change), (following, _) in pairwise(steps):
        depth += change
        if following > x:
            profile.append((depth, x, following))
    levels = [(depth, list(run)) for depth, run in groupby(profile, lambda stretch: stretch[0])]
    valleys = [
        (depth, run[0][1] - run[-1][2], (run[0][1] + run[-1][2]) / 2)
        for (before, _), (depth, run), (after, _) in zip(levels, levels[1:], levels[2:], strict=False)
        if before > depth < after
    ]
    gutters: list[float] = []
    for crossings, _, x in sorted(valleys):
        at = bisect(gutters, x)
        left, right = gutters[at - 1] if at else steps[0][0], gutters[at] if at < len(gutters) else steps[-1][0]
        if not crossings or _lines_parted(lines, left, x, right) > crossings:
            gutters.insert(at, x)
    return gutters


def _lines_parted(lines: Sequence[Line], left: float, x: float, right: float) -> int:
    """How many lines have a phrase on either side of x, short of the next gutters."""
    return sum(
        any(left < a.x and a.x1 <= x <= b.x0 and b.x < right for a, b in pairwise(line.phrases)) for line in lines
    )


def find_columns(lines: Sequence[Line]) -> list[Column]:
    gutters = find_gutters(lines)
    entries: list[list[Box]] = [[] for _ in range(len(gutters) + 1)]
    for phrase in (phrase for line in lines for phrase in line.phrases):
        if (column := bisect(gutters, phrase.x0)) == bisect(gutters, phrase.x1):
            entries[column].append(phrase)
    return [Column.of(column) for column in entries if column]


def pair_columns(upper: Sequence[Column], lower: Sequence[Column]) -> list[tuple[int, int]] | None:
    """Which column goes on as which, or None if the two are not set alike. Either may lack some."""
    pairs = [(i, j) for i, a in enumerate(upper) for j, b in enumerate(lower) if a.overlaps(b)]
    one_to_one = len(pairs) == len({i for i, _ in pairs}) == len({j for _, j in pairs})
    aligned = sum(upper[i].aligns_with(lower[j]) for i, j in pairs)
    enough = max(_MOST * len(pairs), min(len(upper), len(lower)) / 3)
    return pairs if one_to_one and aligned >= enough else None
