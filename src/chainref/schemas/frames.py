"""A catalogue's tables as polars frames, typed by the field registry."""

from collections.abc import Mapping, Sequence

import polars as pl

from chainref.schemas.fields import FieldType, TableSpec

# Keyed by the names in CATALOGUE_TABLES.
Frames = dict[str, pl.DataFrame]

DTYPES: dict[FieldType, pl.DataType] = {
    "text": pl.String(),
    "text_list": pl.List(pl.String()),
    "integer": pl.Int32(),
    "number": pl.Float64(),
    "boolean": pl.Boolean(),
    "timestamp": pl.Datetime("us"),
}


def to_frame(table: TableSpec, rows: Sequence[Mapping[str, object]]) -> pl.DataFrame:
    """The rows as that table. A column that a row leaves out is null."""
    columns = {name: [row.get(name) for row in rows] for name in table.columns}
    return pl.DataFrame(columns, schema={field.name: DTYPES[field.type] for field in table.fields})
