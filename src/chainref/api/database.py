"""Decides which warehouse a call means."""

import os
from contextlib import AbstractContextManager
from pathlib import Path

from chainref.warehouse.connection import Connection, reading

PathLike = str | os.PathLike[str]


def open_for_lookup(db: PathLike | None) -> AbstractContextManager[Connection]:
    """Read-only: `db`, else $CHAINREF_DB, else ./chainref.duckdb, else the bundled catalogues."""
    return reading(Path(db or os.environ.get("CHAINREF_DB") or "chainref.duckdb"))
