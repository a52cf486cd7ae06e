"""Tells tables from what only looks like one (prose in columns, lists, charts), and good grids from poor."""

import re
from statistics import median

from chainref.extract.pdf.grid import Grid, Slot
from chainref.extract.pdf.page import Box, Page, Word
from chainref.extract.pdf.phrases import find_lines, find_phrases, is_figure

_BULLET = re.compile(r"\W|[o*]+|\(?(\d{1,2}(\.\d+)*|[a-z]|[ivx]+)[.)]?", re.IGNORECASE)
_PROSE_WORDS = 6  # in a line
_PROSE_LINES = 6
_CHART_SHAPES = 8


def crowded_share(grid: Grid) -> float:
    """The share of filled cells that hold several figures, as where rules are missing between them."""
    filled = [slot for slot in grid.slots if slot.words]
    return sum(map(_is_crowded, filled)) / len(filled) if filled else 0


def _is_crowded(slot: Slot) -> bool:
    return len(slot.words) > 1 and sum(is_figure(phrase.text) for phrase in find_phrases(slot.words)) > 1


def is_table(grid: Grid, page: Page) -> bool:
    filled = [slot for slot in grid.slots if slot.words]
    rows, columns = len(grid.ys) - 1, len(grid.xs) - 1
    if columns < 2 or len(filled) < 2:
        return False
    is_sparse = len(filled) < 0.5 * len(grid.slots)
    if is_sparse and sum(grid.holds(shape) for shape in page.curves) >= _CHART_SHAPES:
        return False
    if grid.ruled:
        return len(filled) > 0.15 * len(grid.slots)
    if rows == 1:  # perhaps what a page break left of a table, which stitching will show
        return columns >= 3
    firsts = [" ".join(word.text for word in row[0].words) for row in grid.positions if row[0].words]
    wordy = median(len(slot.words) for slot in filled if slot.x0 > grid.x0 or columns > 2) if firsts else 0
    is_list = columns == 2 and all(map(_BULLET.fullmatch, firsts)) and wordy > 2
    is_prose = columns <= 3 and median(len(slot.words) for slot in filled) >= _PROSE_WORDS
    return not is_list and not is_prose


def text_columns(words: list[Word], page: Box) -> list[list[Word]]:
    """The words of a page set in two columns, parted at the gutter; lines that cross it stay together."""
    phrases = find_phrases(words)
    prose = [phrase for phrase in phrases if len(phrase.words) >= _PROSE_WORDS and phrase.width < page.width / 2]
    left = [phrase for phrase in prose if phrase.x1 < page.x + 0.04 * page.width]
    right = [phrase for phrase in prose if phrase.x0 > page.x - 0.04 * page.width]
    if min(len(left), len(right)) < 2 or len(left) + len(right) < 2 * _PROSE_LINES:
        return [words]
    gutter = median(phrase.x0 for phrase in right) - 0.02 * page.width
    parts: list[list[Word]] = [[], [], []]
    for line in find_lines(phrases):
        beside_prose = any(abs(phrase.y - line.y) < 2 * line.size for phrase in (*left, *right))
        for phrase in line.phrases:
            parts[(phrase.x > gutter) if beside_prose else 2] += phrase.words
    return [part for part in parts if part]
