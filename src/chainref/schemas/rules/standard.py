"""A chain that bears a standard's name has that standard's dimensions, and at least its strength."""

from collections.abc import Iterator, Sequence
from functools import cache

from chainref.schemas.rules.listing import (
    AVERAGE,
    FINISHES,
    MINIMUM,
    PIN,
    PITCH,
    ROLLER,
    TRANSVERSE,
    UNSTATED,
    WIDTH,
    Listing,
    Suspicion,
    differ,
)
from chainref.standards.designation import parse

# ANSI's nominal widths lie up to 2.6% above ISO's minimums.
_TOLERANCES = {PITCH: 0.0015, WIDTH: 0.03, ROLLER: 0.015, PIN: 0.02, TRANSVERSE: 0.03}
_LOOSE = 0.1  # where the size's figures are a maker's, or the chain has seals or a sintered bush
_FAR = 0.25
_SEALED = {"self_lubricating", "o_ring", "x_ring"}
# Times the standard's minimum. Makers may promise more than the standard, but not half as much again.
_LOADS = {MINIMUM: (0.85, 1.5), AVERAGE: (0.95, 2.1), UNSTATED: (0.85, 2.1)}


def off_standard(listings: Sequence[Listing]) -> Iterator[Suspicion]:
    for listing in listings:
        if not (designation := listing.row["standard_designation"]):
            continue
        figures, source, is_exact = _standard(designation, listing.features)
        # The designation is the size alone, and a heavy or hollow-pin chain has figures of its own.
        kind = ", ".join(sorted(listing.features - FINISHES - _SEALED)).replace("_", " ")
        chain = f"{designation} ({kind})" if kind else designation
        is_sealed = bool(listing.features & _SEALED)
        for name, tolerance in _TOLERANCES.items():
            value, usual = listing.trusted.get(name), figures.get(name)
            if value and usual and differ(value, usual, tolerance if is_exact else _LOOSE):
                # A footnoted figure, or one that only differs from other makers', may well be meant. As a
                # warning it would count for nothing in `xref`, and a chain that does not fit would be offered.
                is_meant = "*" in listing.printed.get(name, {}).get("printed", "") or not (is_exact or is_sealed)
                is_near = not differ(value, usual, _FAR)
                why = f"{source} for {chain} is {usual:g}"
                yield Suspicion(listing, name, "standard", why, usual, "info" if is_meant and is_near else "warning")
        if (least := figures.get(MINIMUM)) and "high_strength" not in listing.features:
            for name, (low, high) in _LOADS.items():
                if (value := listing.trusted.get(name)) and not low <= value / least <= high:
                    why = f"it is {value / least:.2f} times {source} for the minimum of {chain}, {least:g}"
                    yield Suspicion(listing, name, "standard", why)


@cache
def _standard(designation: str, features: frozenset[str]) -> tuple[dict[str, float], str, bool]:
    if (named := parse(designation)) is None:
        return {}, "", False
    source = named.standard.source
    figures = named._replace(features=features - FINISHES - _SEALED).figures()
    if features & _SEALED:
        figures = {name: value for name, value in figures.items() if name not in (MINIMUM, TRANSVERSE)}
    if not source.startswith(("ISO", "ASME", "DIN")) or "heavy" in features:
        return figures, "the usual figure", not features & _SEALED and source.startswith(("ISO", "ASME"))
    return figures, f"{source}'s figure", source.startswith(("ISO", "ASME")) and not features & _SEALED
