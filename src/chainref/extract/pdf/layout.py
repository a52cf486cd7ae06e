"""One page as paragraphs and pieces of tables, in reading order."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from statistics import median

import pypdfium2

from chainref.extract.document import Cell
from chainref.extract.pdf.columns import Column
from chainref.extract.pdf.engines import find_grids
from chainref.extract.pdf.grid import Grid
from chainref.extract.pdf.page import Box, Page, bounds
from chainref.extract.pdf.phrases import Line, find_lines, find_phrases
from chainref.extract.pdf.source import DAMAGED, load_page, open_pdf, why_unreadable

_LEADING = 0.5  # in ems: the widest gap between the lines of a paragraph
_FULL_LINE = 15  # in ems: a shorter line did not wrap
_HEADING_SIZE = 1.15


@dataclass(frozen=True, slots=True)
class Paragraph:
    text: str
    heading: bool = False


@dataclass(frozen=True, slots=True)
class Piece:
    """A table, or as much of one as is on a page."""

    rows: list[list[Cell]]
    columns: list[Column]
    ruled: bool


@dataclass(frozen=True, slots=True)
class Layout:
    number: int
    blocks: list[Paragraph | Piece]
    unread: str | None = None


def read_pages(path: Path, numbers: Sequence[int], engine: str | None) -> Iterator[Layout]:
    with open_pdf(path) as document:
        for number in numbers:
            try:
                page = load_page(document, number)
            except pypdfium2.PdfiumError:
                yield Layout(number, [], DAMAGED)
            else:
                yield _lay_out(page, path, engine)


def _lay_out(page: Page, path: Path, engine: str | None) -> Layout:
    unread = why_unreadable(page)
    blocks: list[Paragraph | Piece] = []
    for view, grids in views(page, path, engine):
        blocks += _in_reading_order(view, grids)
    if page.slanted:
        blocks.append(Paragraph(page.slanted))
    return Layout(page.number, blocks, unread)


def views(page: Page, path: Path, engine: str | None) -> Iterator[tuple[Page, list[Grid]]]:
    """The page turned to each direction that its text runs in, with the loose words and tables of each."""
    for _ in range(4):
        if any(not word.turn for word in page.words):
            grids = find_grids(page, path, engine)
            taken = {word for grid in grids for word in grid.words}
            loose = [word for word in page.words if word not in taken]
            yield replace(page, words=[word for word in loose if not word.turn]), grids
            page = replace(page, words=[word for word in loose if word.turn])
        if page.words:
            page = page.turned(1)


def _in_reading_order(page: Page, grids: list[Grid]) -> Iterator[Paragraph | Piece]:
    lines = find_lines(find_phrases(page.words))
    body_size = median(word.height for word in page.words) if page.words else 0
    right = max((line.x1 for line in lines), default=0)
    paragraph: list[Line] = []
    for item in [*sorted([*lines, *grids], key=lambda item: item.top), None]:
        if paragraph and not (isinstance(item, Line) and _wraps(paragraph[-1], item, right)):
            yield _paragraph(paragraph, body_size)
            paragraph = []
        if isinstance(item, Line):
            paragraph.append(item)
        elif isinstance(item, Grid):
            yield Piece(item.cells(), _columns(item), item.ruled)


def _wraps(upper: Line, lower: Line, right: float) -> bool:
    em = upper.size
    alike = abs(lower.size - em) < 0.05 * em and lower.top - upper.bottom < _LEADING * em
    return alike and upper.width > _FULL_LINE * em and upper.x1 + em + lower.words[0].width > right


def _paragraph(lines: list[Line], body_size: float) -> Paragraph:
    bold = all(word.bold for line in lines for word in line.words)
    heading = len(lines) <= 2 and (bold or lines[0].size > _HEADING_SIZE * body_size)
    return Paragraph(" ".join(line.text for line in lines), heading)


def _columns(grid: Grid) -> list[Column]:
    columns = []
    for n, (x0, x1) in enumerate(pairwise(grid.xs)):
        own = (row[n] for row in grid.positions if row[n].width < x1 - x0 + 1)
        entries = [] if grid.ruled else [Box(*bounds(slot.words)) for slot in own if slot.words]
        columns.append(Column.of(entries or [Box(x0, 0, x1, 0)]))
    return columns
