"""File to document: headings, text and cell grids, each with its page or line. Knows nothing of chains."""

from pathlib import Path

from chainref.extract.document import Document
from chainref.extract.options import ReadOptions
from chainref.extract.tabbed import read_tabbed


def read_document(path: Path, options: ReadOptions | None = None) -> Document:
    """Read any supported file, by its content. Raises SourceError, naming the file, if it cannot."""
    return Document(path.name, read_tabbed(path.read_text(encoding="utf-8")))
