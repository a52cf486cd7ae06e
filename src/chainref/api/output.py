"""Writes the file of an export or a report."""

import os
from pathlib import Path

from chainref.api.database import PathLike, warehouse_path
from chainref.errors import ChainrefError, UsageError


def refuse_warehouse(path: Path, db: PathLike | None) -> None:
    if path.resolve() == warehouse_path(db).resolve():
        raise UsageError(f"{path} is the warehouse itself; choose another file with -o.")


def write_whole(path: Path, content: bytes) -> None:
    try:
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            path.write_bytes(content)
            return
        target = path.resolve()
        draft = target.with_name(f".{target.name}.{os.getpid()}")
        try:
            draft.write_bytes(content)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise ChainrefError(f"{path} cannot be written ({error.strerror}); choose another with -o.") from error
