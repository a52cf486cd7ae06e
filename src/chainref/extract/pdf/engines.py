from dataclasses import replace
from pathlib import Path

from chainref.extract.pdf.aligned import find_aligned
from chainref.extract.pdf.grid import Grid
from chainref.extract.pdf.page import Page
from chainref.extract.pdf.phrases import find_lines, find_phrases
from chainref.extract.pdf.ruled import find_ruled


def find_grids(page: Page, path: Path, engine: str | None) -> list[Grid]:
    grids = [grid for grid in find_ruled(page) if len(grid.xs) > 2]
    taken = {word for grid in grids for word in grid.words}
    page = replace(page, words=[word for word in page.words if word not in taken])
    return grids + list(find_aligned(page, find_lines(find_phrases(w for w in page.words if not w.turn))))
