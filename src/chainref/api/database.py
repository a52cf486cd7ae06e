"""Decides which warehouse a call means."""

import logging
import os
from collections.abc import Iterable
from contextlib import AbstractContextManager
from pathlib import Path

from chainref.warehouse.connection import Connection, Mode, opened

PathLike = str | os.PathLike[str]

log = logging.getLogger("chainref")


def warehouse_path(db: PathLike | None) -> Path:
    """`db`, else $CHAINREF_DB, else ./chainref.duckdb."""
    return Path(_named(db) or "chainref.duckdb").expanduser()


def open_for_lookup(db: PathLike | None, mode: Mode = "read") -> AbstractContextManager[Connection]:
    """Read-only. With no warehouse named and none in this directory, the bundled catalogues."""
    path = warehouse_path(db)
    if not _named(db) and not path.exists():
        from chainref.api.bundled import bundled_warehouse

        log.info("Using the bundled catalogues, as there is no %s here.", path)
        path = bundled_warehouse()
    return opened(path, mode)


def as_paths(paths: PathLike | Iterable[PathLike]) -> list[Path]:
    return [Path(paths)] if isinstance(paths, str | os.PathLike) else [Path(path) for path in paths]


def _named(db: PathLike | None) -> PathLike | None:
    return db or os.environ.get("CHAINREF_DB")
