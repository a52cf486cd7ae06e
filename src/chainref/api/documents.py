"""A document's raw grids, for someone writing a plugin."""

import logging
from collections.abc import Callable, Collection
from itertools import groupby
from pathlib import Path

from chainref.api.database import PathLike
from chainref.errors import SourceError
from chainref.extract import read_document
from chainref.extract.options import ReadOptions
from chainref.warehouse.connection import Record

log = logging.getLogger("chainref")


def read_tables(
    path: PathLike,
    *,
    pages: Collection[int] | None = None,
    engine: str | None = None,
    jobs: int | None = None,
    encoding: str | None = None,
    progress: Callable[[str, int, int], None] | None = None,
) -> list[Record]:
    """Each table's `page`, first `line` and `rows` of text. A table over several pages has a record for each."""
    document = read_document(Path(path), ReadOptions(encoding, engine, jobs, pages, progress))
    for place, reason in document.unread:
        log.warning("%s, %s, was not read: %s.", document.name, place, reason.rstrip("."))
    return [
        {"page": page, "line": table.place.line, "rows": [[cell.printed for cell in row.cells] for row in rows]}
        for table in document.tables
        for page, rows in groupby(table.rows, key=lambda row: row.place.page)
    ]


def draw_page(path: PathLike, page: int, output: PathLike, *, engine: str | None = None) -> None:
    """Write a PDF's page, counted from 1, as a PNG with the detected cells outlined."""
    from chainref.extract.pdf import page_numbers
    from chainref.extract.pdf.picture import draw_cells

    [number] = page_numbers(Path(path), [page])
    image = draw_cells(Path(path), number, engine)
    try:
        image.save(output, "PNG")
    except OSError as error:
        raise SourceError(f"{output} cannot be written ({error.strerror}); name another file.") from error
