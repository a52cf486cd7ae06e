"""Opens the warehouse file, and fetches rows from it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb

Connection = duckdb.DuckDBPyConnection
Record = dict[str, Any]


@contextmanager
def reading(path: Path) -> Iterator[Connection]:
    with duckdb.connect(str(path), read_only=True) as connection:
        yield connection


def fetch(connection: Connection, query: str, parameters: Sequence[object] = ()) -> list[Record]:
    result = connection.execute(query, list(parameters))
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]
