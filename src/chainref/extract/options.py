"""What a caller may decide about how a file is read."""

from collections.abc import Callable, Collection
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class ReadOptions:
    encoding: str | None = None  # text formats; detected when None
    engine: str | None = None  # PDF: pdfplumber or camelot; chosen per page when None
    jobs: int | None = None  # PDF: worker processes; one a core when None
    pages: Collection[int] | None = None  # PDF: from 1; all when None
    progress: Callable[[str, int, int], None] | None = None  # PDF: file name, pages done, pages in all
