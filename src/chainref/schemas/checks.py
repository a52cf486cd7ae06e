"""Checks a catalogue's tables. A failing cell becomes a finding, and its row stays."""

import polars as pl

from chainref.schemas.frames import Frames


def check(frames: Frames) -> Frames:
    minimum, average = pl.col("breaking_load_min_kn"), pl.col("breaking_load_avg_kn")
    basis = (
        pl.when(minimum.is_not_null()).then(pl.lit("minimum"))
        .when(average.is_not_null()).then(pl.lit("average"))
        .when(pl.col("breaking_load_kn").is_not_null()).then(pl.lit("unstated"))
    )  # fmt: skip
    load = pl.coalesce(minimum, average, "breaking_load_kn")
    return frames | {"chains": frames["chains"].with_columns(breaking_load_kn=load, breaking_load_basis=basis)}
