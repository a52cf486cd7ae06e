"""PDF into the document model. docs/pdf.md follows a page through these modules."""

from collections.abc import Collection
from contextlib import closing
from pathlib import Path

from chainref.errors import SourceError, UsageError
from chainref.extract.document import Document, Place, Unread
from chainref.extract.limits import MAX_CELLS, MAX_PAGES
from chainref.extract.options import ReadOptions
from chainref.extract.pdf.layout import Layout, Piece
from chainref.extract.pdf.pool import read_in_parallel
from chainref.extract.pdf.source import open_pdf
from chainref.extract.pdf.stitch import stitch


def read_pdf(path: Path, options: ReadOptions) -> Document:
    """Pages that cannot be read are listed in `unread`. If none can, that is a SourceError."""
    numbers = page_numbers(path, options.pages)
    layouts: list[Layout] = []
    cells = 0
    with closing(read_in_parallel(path, numbers, options.engine, options.jobs)) as pages:
        for layout in pages:
            layouts.append(layout)
            cells += sum(len(b.rows) * len(b.columns) for b in layout.blocks if isinstance(b, Piece))
            if cells > MAX_CELLS:
                raise SourceError(f"{path.name} has more than {MAX_CELLS:,} table cells; split it into parts.")
            if options.progress:
                options.progress(path.name, len(layouts), len(numbers))
    unread = [Unread(Place(page=layout.number), layout.unread) for layout in layouts if layout.unread]
    if unread and not any(layout.blocks and not layout.unread for layout in layouts):
        raise SourceError(f"{path.name} cannot be read: {unread[0].reason}.")
    return Document(path.name, stitch(layouts), unread)


def page_numbers(path: Path, wanted: Collection[int] | None) -> list[int]:
    with open_pdf(path) as document:
        count = len(document)
    numbers = [number for number in range(1, count + 1) if wanted is None or number in wanted]
    if not numbers:
        raise UsageError(f"{path.name} ends at page {count}; ask for pages from 1 to {count}.")
    if len(numbers) > MAX_PAGES:
        raise SourceError(f"{path.name} has {count:,} pages, over the limit of {MAX_PAGES:,}; split it into parts.")
    return numbers
