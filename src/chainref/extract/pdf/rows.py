"""Which lines of text make one row, where no rule says so."""

from bisect import bisect
from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from chainref.extract.pdf.page import Box
from chainref.extract.pdf.phrases import Line, is_figure

# In ems.
_LEADING = 0.36  # the widest gap between the lines of one cell
_PADDING = 0.18  # how much further apart than that rows must be, for spacing alone to tell
_HEADER_LINES = 8

Entries = dict[int, str]  # a line's or a row's text, by column


def entries_of(line: Line, gutters: Sequence[float]) -> Entries:
    return {bisect(gutters, phrase.x): phrase.text for phrase in line.phrases}


def holds_figures(line: Line) -> bool:
    """Whether it reads as data, not as a heading."""
    values = line.phrases[1:]
    return bool(values) and 2 * sum(is_figure(phrase.text) for phrase in values) >= len(values)


def group_rows(lines: Sequence[Line], gutters: Sequence[float], dividers: Sequence[Box]) -> list[list[Line]]:
    """`dividers` are the horizontal rules and the edges of shading."""
    divided = [_divided(upper, lower, dividers) for upper, lower in pairwise(lines)]
    gaps = [(lower.top - upper.bottom) / lower.size for upper, lower in pairwise(lines)]
    entries = [entries_of(line, gutters) for line in lines]
    records = [gap for gap, line in zip(gaps, entries[1:], strict=True) if 0 in line and len(line) > 1]
    row_gap = median(records) if records else 0
    every_row_ruled = sum(divided) > max(2, 0.7 * len(records))
    body = next((n for n, line in enumerate(lines[:_HEADER_LINES]) if 0 in entries[n] and holds_figures(line)), 0)
    rows, above = [[lines[0]]], dict(entries[0])
    for n, (line, below, gap) in enumerate(zip(lines[1:], entries[1:], gaps, strict=True), 1):
        if divided[n - 1] or (gap >= -_PADDING and _both_hold_figures(above, below)):
            wraps = False
        elif gap < -_PADDING or (every_row_ruled and gap < 2 * _LEADING):
            wraps = True
        elif gap > _LEADING:
            wraps = False
        elif n < body:
            wraps = not _spans(lines[n - 1], line) and len(below) + (0 not in below) > 1
        else:
            wraps = (n != body and gap < row_gap - _PADDING) or _reads_on(above, below)
        if wraps:
            rows[-1].append(line)
            above |= below
        else:
            rows.append([line])
            above = dict(below)
    return rows


def _divided(upper: Line, lower: Line, dividers: Sequence[Box]) -> bool:
    between = (divider for divider in dividers if upper.y < divider.top < lower.y)
    return any(divider.x_overlap(lower) > 0 and divider.x_overlap(upper) > 0 for divider in between)


def _both_hold_figures(above: Entries, below: Entries) -> bool:
    """A figure does not wrap: one under another is a row of its own."""
    shared = above.keys() & below.keys()
    stacked = sum(is_figure(above[column]) and is_figure(below[column]) for column in shared)
    return 2 * stacked >= len(shared) > 0


def _spans(upper: Line, lower: Line) -> bool:
    """Whether a heading in the upper line stands over several in the lower."""
    return any(sum(phrase.x_overlap(under) > 0 for under in lower.phrases) > 1 for phrase in upper.phrases)


def _reads_on(above: Entries, below: Entries) -> bool:
    """For evenly spaced lines, only the wording can tell."""
    if 0 not in below:
        return below.keys() <= above.keys() and not any(map(is_figure, below.values()))
    mid_sentence = below[0][:1].islower() or below[0].startswith("(")
    if above.keys() == {0}:
        return mid_sentence and not above[0].endswith(":")
    return mid_sentence and len(below) < len(above) and not any(map(is_figure, below.values()))
