"""A power rating changes smoothly with teeth and with speed. A cell that does not must not be used."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import pairwise
from statistics import median_low

Key = tuple[int, float]  # teeth, rpm
Line = list[tuple[Key, float, float]]  # each cell with its place along the line and its power

_LEAST_LIMIT, _MOST_LIMIT = 0.07, 0.27
_LIMIT_AT_AN_END = 0.16
_UNEVENNESS = 40  # times the table's median misfit
_ROUNDING_KW = 0.012
_LONGEST_HONEST_RUN = 4


def doubtful_cells(cells: Mapping[Key, float]) -> dict[Key, str]:
    """The cells of one chain's table that break its trends, each with the reason."""
    doubts: dict[Key, str] = {}
    for find in (_counted_on, _repeated_columns, _off_the_column, _dips_in_the_row):
        doubts |= dict(find({key: power for key, power in cells.items() if key not in doubts}))
    return doubts


def _lines(cells: Mapping[Key, float], along: int) -> list[Line]:
    lines = defaultdict(list)
    for key, power in sorted(cells.items()):
        lines[key[1 - along]].append((key, key[along], power))
    return list(lines.values())


def _counted_on(cells: Mapping[Key, float]) -> Iterator[tuple[Key, str]]:
    """Rows that end by adding the same step, whatever the step in speed, were filled in and not rated."""
    rows, starts = _lines(cells, along=1), []
    for row in rows:
        steps = [(b[1], b[1] - a[1], b[2] - a[2]) for a, b in pairwise(row)]
        run = 0
        while run < len(steps) and steps[-1][2] > 0.5 and abs(steps[-1 - run][2] - steps[-1][2]) < 0.051:
            run += 1
        if run > _LONGEST_HONEST_RUN and len({gap for _, gap, _ in steps[-run:]}) > 1:
            starts.append(steps[1 - run][0])  # the first of the equal steps is the one that was copied
    if 2 * len(starts) > len(rows):
        start = median_low(starts)
        why = f"from {start:g} rpm up the row adds a constant step and never falls, as no chain's rating does"
        yield from ((key, why) for key in cells if key[1] >= start)


def _repeated_columns(cells: Mapping[Key, float]) -> Iterator[tuple[Key, str]]:
    repeats: dict[tuple[float, float], list[Key]] = defaultdict(list)
    for row in _lines(cells, along=1):
        for (left, slower, power), (right, faster, next_power) in pairwise(row):
            if power == next_power > 1:
                repeats[slower, faster] += [left, right]
    for (slower, faster), keys in repeats.items():
        if len(keys) >= 6:
            why = f"the columns for {slower:g} and {faster:g} rpm repeat each other"
            yield from ((key, why) for key in cells if key[1] in (slower, faster))


def _off_the_column(cells: Mapping[Key, float]) -> Iterator[tuple[Key, str]]:
    """At one speed, power is nearly a power law of the teeth."""
    columns = [column for column in _lines(cells, along=0) if len(column) >= 5]
    misfits = [[_misfit(column, n) for n in range(len(column))] for column in columns]
    limit = _limit([abs(misfit) for column in misfits for misfit, _ in column[1:-1]])
    for column, own in zip(columns, misfits, strict=True):
        while len(column) >= 5 and max(abs(misfit) for misfit, _ in own) > limit:
            # A bad cell also spoils its neighbours' fit, so the guilty one is that without which the rest agree.
            n = min(range(len(column)), key=lambda n: _roughness(column[:n] + column[n + 1 :]))
            if _is_off(column, n, limit):
                yield column[n][0], f"the neighbouring numbers of teeth imply about {own[n][1]:.3g} kW"
            column.pop(n)
            own = [_misfit(column, n) for n in range(len(column))]


def _is_off(column: Line, n: int, limit: float) -> bool:
    """An end cell has neighbours on one side only, so it must also misfit with the nearest left out."""
    if 0 < n < len(column) - 1:
        return abs(_misfit(column, n)[0]) > limit
    line = column if n == 0 else column[::-1]
    return all(abs(_misfit(cells, 0)[0]) > max(limit, _LIMIT_AT_AN_END) for cells in (line, line[:1] + line[2:]))


def _dips_in_the_row(cells: Mapping[Key, float]) -> Iterator[tuple[Key, str]]:
    """Power rises with speed to one peak and falls, so no cell lies far below the line between its neighbours."""
    fits = {row[n][0]: _misfit(row, n) for row in _lines(cells, along=1) for n in range(1, len(row) - 1)}
    limit = _limit([abs(misfit) for misfit, _ in fits.values()])
    for key, (misfit, expected) in fits.items():
        if -misfit > limit:
            yield key, f"the neighbouring speeds imply at least about {expected:.3g} kW"


def _misfit(line: Line, n: int) -> tuple[float, float]:
    """The logarithm of a cell over what its two nearest imply, less rounding; and that implied power."""
    first, second = (1, 2) if n == 0 else (n - 2, n - 1) if n == len(line) - 1 else (n - 1, n + 1)
    (_, x0, y0), (_, x1, y1), (_, x, power) = line[first], line[second], line[n]
    expected = y0 * (y1 / y0) ** (math.log(x / x0) / math.log(x1 / x0))
    misfit = math.log(power / expected)
    return math.copysign(max(abs(misfit) - 2 * _ROUNDING_KW / min(y0, y1, power), 0), misfit), expected


def _roughness(line: Line) -> float:
    return sum(abs(_misfit(line, n)[0]) for n in range(1, len(line) - 1))


def _limit(misfits: list[float]) -> float:
    """Some tables are uneven throughout, so each is judged by its own scatter."""
    return min(max(_LEAST_LIMIT, _UNEVENNESS * median_low(misfits or [0])), _MOST_LIMIT)
