"""PDF into the document model. docs/pdf.md follows a page through these modules."""

from contextlib import closing
from pathlib import Path

from chainref.errors import UsageError
from chainref.extract import limits
from chainref.extract.document import Document, Place, Unread
from chainref.extract.options import ReadOptions
from chainref.extract.pdf.engines import ENGINES
from chainref.extract.pdf.layout import Layout, Piece
from chainref.extract.pdf.pool import read_in_parallel
from chainref.extract.pdf.source import open_pdf
from chainref.extract.pdf.stitch import stitch
from chainref.extract.refusal import UnreadableError, check_cells, check_limit


def read_pdf(path: Path, options: ReadOptions) -> Document:
    """Pages that cannot be read are listed in `unread`. If none can be, the file is refused."""
    if options.engine not in ENGINES:
        raise UsageError(f"There is no engine {options.engine!r}; use {' or '.join(filter(None, ENGINES))}.")
    numbers = _page_numbers(path, options)
    layouts: list[Layout] = []
    cells = 0
    with closing(read_in_parallel(path, numbers, options.engine, options.jobs)) as pages:
        for layout in pages:
            layouts.append(layout)
            cells += sum(len(b.rows) * len(b.columns) for b in layout.blocks if isinstance(b, Piece))
            check_cells(cells)
            if options.progress:
                options.progress(path.name, len(layouts), len(numbers))
    unread = [Unread(Place(page=layout.number), layout.unread) for layout in layouts if layout.unread]
    document = Document(path.name, stitch(layouts), unread)
    if not any(layout.blocks and not layout.unread for layout in layouts):
        _refuse_if_nothing_read(document, options)
    return document


def _page_numbers(path: Path, options: ReadOptions) -> list[int]:
    with open_pdf(path) as document:
        count = len(document)
    numbers = [number for number in range(1, count + 1) if options.pages is None or number in options.pages]
    if not numbers:
        raise UsageError(f"{path} ends at page {count}; ask for pages from 1 to {count}.")
    check_limit(len(numbers), limits.MAX_PAGES, "pages")
    return numbers


def _refuse_if_nothing_read(document: Document, options: ReadOptions) -> None:
    """For a file with no sound page. One figure that can be read in a table is reason to keep it."""
    if any(cell.text[:1].isdigit() for table in document.tables for row in table.rows for cell in row.cells):
        return
    if document.unread:
        place, reason = document.unread[0]
        raise UnreadableError(f"cannot be read ({place}): {reason[0].lower()}{reason[1:-1]}")
    if options.pages is None:
        raise UnreadableError("has only blank pages; download or save it again")
