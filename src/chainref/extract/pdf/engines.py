"""The table finders behind one interface, and the choice among them for each page."""

import warnings
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from chainref.extract.pdf.aligned import find_aligned
from chainref.extract.pdf.grid import Grid, build_grid
from chainref.extract.pdf.page import Box, Page, Word
from chainref.extract.pdf.phrases import find_lines, find_phrases
from chainref.extract.pdf.quality import crowded_share, is_table, text_columns
from chainref.extract.pdf.ruled import find_ruled

_POOR = 0.2  # of a grid's cells, holding several figures each


def _aligned(page: Page, words: list[Word]) -> list[Grid]:
    grids: list[Grid] = []
    for column in text_columns([word for word in words if not word.turn], page.box):
        grids += find_aligned(replace(page, words=column), find_lines(find_phrases(column)))
    return [grid for grid in grids if is_table(grid, page)]


def _by_pdfplumber(page: Page, path: Path) -> list[Grid]:
    """Its finder for drawn cells. Where the rules are too few to part the figures, their alignment decides."""
    grids = []
    for grid in find_ruled(page):
        if crowded_share(grid) > _POOR and (aligned := _aligned(page, grid.words)):
            grids += aligned
        elif is_table(grid, page):
            grids.append(grid)
    taken = {word for grid in grids for word in grid.words}
    return grids + _aligned(page, [word for word in page.words if word not in taken])


def _by_camelot(page: Page, path: Path) -> list[Grid]:
    """Only its cell boxes are used: its own text joins footnote marks and double-printed bold to the figures."""
    if page.turn:  # it would turn the page its own way, and its boxes would miss the words
        return _by_pdfplumber(page, path)
    from camelot.io import read_pdf

    has_cells = any(len(grid.xs) > 2 for grid in find_ruled(page))
    settings = {"flavor": "lattice", "engine": "vector"} if has_cells else {"flavor": "stream"}
    with warnings.catch_warnings(action="ignore"):
        tables = read_pdf(str(path.resolve()), pages=str(page.number), **settings)
    grids, words = [], page.words
    for table in tables:
        boxes = [Box(cell.x1, -cell.y2, cell.x2, -cell.y1) for row in table.cells for cell in row]
        if boxes and is_table(grid := build_grid(boxes, words, ruled=has_cells), page):
            grids.append(grid)
            taken = set(grid.words)
            words = [word for word in words if word not in taken]
    return grids


ENGINES: dict[str, Callable[[Page, Path], list[Grid]]] = {"pdfplumber": _by_pdfplumber, "camelot": _by_camelot}


def find_grids(page: Page, path: Path, engine: str | None) -> list[Grid]:
    """Unless one is forced, camelot is asked only about a page with a poor grid, as it is slow."""
    grids = ENGINES[engine or "pdfplumber"](page, path)
    if engine or (worst := max(map(crowded_share, grids), default=0)) <= 2 * _POOR:
        return grids
    second = _by_camelot(page, path)
    is_whole = sum(len(grid.words) for grid in second) >= sum(len(grid.words) for grid in grids)
    return second if is_whole and max(map(crowded_share, second), default=1) < worst / 2 else grids
