"""What a catalogue row is, from its names and what its table says."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple


class Classification(NamedTuple):
    standard_designation: str | None
    family: str
    features: tuple[str, ...]
    strands: int | None
    lacing: str | None


def classify(
    names: Sequence[str],
    figures: Mapping[str, float],
    *,
    family: str | None = None,
    features: Collection[str] = (),
    strands: int | None = None,
    lacing: str | None = None,
    own_name: bool = False,
) -> Classification:
    """`names` has the deciding name first; `figures` is by column of `chains`; the rest is the table's."""
    stranded = family not in ("leaf", "silent")
    return Classification(
        None, family or "roller", tuple(sorted(features)), (strands or 1) if stranded else None, lacing
    )
