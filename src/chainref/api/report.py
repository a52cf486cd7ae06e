"""The warehouse as one HTML page."""

from pathlib import Path

from chainref.api.database import PathLike, open_for_lookup, warehouse_path
from chainref.errors import ChainrefError, UsageError
from chainref.report.page import render
from chainref.warehouse.overview import overview


def write_report(output: PathLike, *, db: PathLike | None = None) -> None:
    """Write a page that works offline: search, interchange, a plot of load against pitch, findings and changes."""
    path = Path(output)
    if path.resolve() == warehouse_path(db).resolve():
        raise UsageError(f"{path} is the warehouse itself; name another file for the report.")
    with open_for_lookup(db) as connection:
        page = render(overview(connection))
    try:
        path.write_text(page, encoding="utf-8")
    except OSError as error:
        raise ChainrefError(f"{path} cannot be written ({error.strerror}); name another file.") from error
