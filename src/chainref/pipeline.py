"""Extract, plugin, corrections, schemas, warehouse: the whole path of a catalogue."""

from collections.abc import Sequence

from chainref.extract.document import Document
from chainref.plugins.contract import Plugin
from chainref.plugins.corrections import apply_corrections
from chainref.plugins.tidy import tidy
from chainref.schemas.checks import check
from chainref.schemas.frames import Frames


def read_catalogue(
    documents: Sequence[Document], plugin: Plugin, vendor: str, *, corrections: bool = True
) -> Frames:
    """One maker's documents as checked tables."""
    readings = [list(plugin.read(document)) for document in documents]
    if corrections:
        apply_corrections(plugin, readings)
    return check(tidy(vendor, list(zip(documents, readings, strict=True))))
