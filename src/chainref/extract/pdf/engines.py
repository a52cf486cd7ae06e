"""The engines that find a page's tables, and the choice between them."""

from collections.abc import Callable

import pypdfium2

from chainref.extract.pdf.aligned import align
from chainref.extract.pdf.camelot_engine import find_with_camelot
from chainref.extract.pdf.grid import Grid
from chainref.extract.pdf.judge import flaws, is_table
from chainref.extract.pdf.page import Box, Page
from chainref.extract.pdf.phrases import Phrase, find_lines, find_phrases, lines_of
from chainref.extract.pdf.regions import find_regions
from chainref.extract.pdf.rows import holds_figures
from chainref.extract.pdf.ruled import find_ruled
from chainref.extract.pdf.subdivide import subdivide
from chainref.extract.pdf.zones import find_zones

Engine = Callable[[Page, pypdfium2.PdfDocument], list[Grid]]

_POOR = 0.15  # the share of flawed cells from which camelot is worth its second a page
_FRAGMENT_ROWS = 3


def find_with_pdfplumber(page: Page, _: pypdfium2.PdfDocument) -> list[Grid]:
    """pdfplumber's finder for the tables that are drawn, then alignment for the text that is left."""
    grids = [subdivide(grid, page) for grid in find_ruled(page) if not _is_fragment(grid, page)]
    page = page.without(word for grid in grids for word in grid.words)
    phrases = find_phrases(word for word in page.words if not word.turn)
    for zone in find_zones([*phrases, *grids], page.rules):
        lines = find_lines(item for item in zone if isinstance(item, Phrase))
        for region in find_regions(lines):
            grid = align(region, page)
            if is_table(grid, page):
                grids.append(grid)
                page = page.without(grid.words)
    return grids


def _is_fragment(grid: Grid, page: Page) -> bool:
    """Whether only the header or a row or two are boxed, and rows of figures go on underneath."""
    if len(grid.positions) > _FRAGMENT_ROWS:
        return False
    below = Box(grid.x0, grid.bottom, grid.x1, grid.bottom + 1.5 * grid.words[0].height)
    lines = lines_of(word for word in page.words if below.holds(word))
    return any(holds_figures(line) and 2 * len(line.phrases) >= len(grid.xs) for line in lines)


def find_with_either(page: Page, document: pypdfium2.PdfDocument) -> list[Grid]:
    """camelot's grids replace poor ones only if they are better and leave no more words outside."""
    first = find_with_pdfplumber(page, document)
    if flaws(first) < _POOR:
        return first
    second = find_with_camelot(page, document)
    held = [sum(len(grid.words) for grid in grids) for grids in (first, second)]
    return second if flaws(second) < flaws(first) / 2 and held[1] >= 0.9 * held[0] else first


ENGINES: dict[str | None, Engine] = {
    None: find_with_either,
    "pdfplumber": find_with_pdfplumber,
    "camelot": find_with_camelot,
}
