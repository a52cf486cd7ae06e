"""The proportions that every chain keeps, because of how it meets a sprocket and carries a load."""

from collections.abc import Mapping
from typing import NamedTuple

from chainref.schemas.rules.listing import (
    ALLOWABLE,
    AVERAGE,
    BREAKING_LOADS,
    BUSH,
    HEIGHT,
    LENGTH,
    MINIMUM,
    PIN,
    PITCH,
    ROLLER,
    THICKNESS,
    TRANSVERSE,
    WEIGHT,
    WIDTH,
)

# Beside the figures, a proportion may use these counts: see Listing.plates.
CARRYING, PAIRS = "carrying_pairs", "plate_pairs"
Bounds = tuple[float, float]


class Proportion(NamedTuple):
    """The product of the figures, each raised to its power, lies within bounds that depend on the family."""

    rule: str
    what: str
    powers: Mapping[str, int]
    bounds: Mapping[str, Bounds]
    spread: float | None = None  # how many times the median of its table it may be off
    ordered: bool = False  # out of bounds, either figure may be the wrong one


def _by_family(
    drive: Bounds | None,
    long: Bounds | None,
    heavy: Bounds | None,
    leaf: Bounds | None = None,
    silent: Bounds | None = None,
) -> dict[str, Bounds]:
    """The bounds enclose what the five bundled catalogues print, with a margin."""
    bounds = {"roller": drive, "bush": drive, "double_pitch": long, "leaf": leaf, "silent": silent}
    bounds |= dict.fromkeys(("conveyor", "cranked", "agricultural", "gall"), heavy)
    return {family: pair for family, pair in bounds.items() if pair}


def _all(bounds: Bounds) -> dict[str, Bounds]:
    return _by_family(bounds, bounds, bounds, bounds, bounds) | {"other": bounds}


def _loads(load: str) -> list[Proportion]:
    """Bounds in kN/mm2. The weakest pins are hollow or stainless, the strongest thin and through-hardened."""
    on_pin = _by_family((0.17, 1.7), (0.17, 1.6), (0.08, 1.65), (0.28, 1.6))
    on_plates = _by_family((0.25, 1.5), (0.25, 1.5), (0.17, 1.7), (0.4, 1.8))
    del on_plates["gall"]  # its plates vary in number
    per_weight = _by_family((7, 50), (7, 60), (3.5, 55), (12, 80), (10, 40)) | {"other": (5, 25)}
    return [
        Proportion("load_against_section", "load over the pin's diameter squared",
                   {load: 1, PIN: -2, CARRYING: -1}, on_pin, 3.2),
        Proportion("load_against_section", "load over the plates' section",
                   {load: 1, HEIGHT: -1, THICKNESS: -1, CARRYING: -1}, on_plates, 2.6),
        Proportion("load_against_weight", "load over weight", {load: 1, WEIGHT: -1}, per_weight, 3.5),
        Proportion("load_order", "allowable over breaking load", {ALLOWABLE: 1, load: -1}, _all((0.028, 0.4)), 3),
    ]  # fmt: skip


PROPORTIONS = [
    Proportion("geometry", "roller over pitch", {ROLLER: 1, PITCH: -1},
               _by_family((0.25, 0.72), (0.2, 0.72), (0.07, 0.85))),
    Proportion("geometry", "pin over roller", {PIN: 1, ROLLER: -1},
               _by_family((0.25, 0.85), (0.18, 0.85), (0.14, 0.85)), 3.5),
    Proportion("geometry", "pin over bush", {PIN: 1, BUSH: -1}, _all((0.4, 0.95))),
    Proportion("geometry", "pin over pitch", {PIN: 1, PITCH: -1},
               _by_family((0.11, 0.55), (0.1, 0.28), (0.024, 0.55), (0.13, 0.55), (0.2, 0.55))
               | {"other": (0.07, 0.5)}, 4),
    Proportion("geometry", "inner width over pitch", {WIDTH: 1, PITCH: -1},
               _by_family((0.15, 1.15), (0.2, 0.6), (0.045, 1.8)), 4.5),
    Proportion("geometry", "inner width over pin", {WIDTH: 1, PIN: -1},
               _by_family((0.55, 4.2), (1, 3.5), (0.6, 5)), 3),
    Proportion("geometry", "transverse pitch over inner width", {TRANSVERSE: 1, WIDTH: -1}, _all((1.3, 3))),
    Proportion("geometry", "plate height over pin", {HEIGHT: 1, PIN: -1}, _all((1.15, 8)), 3),
    Proportion("geometry", "plate height over pitch", {HEIGHT: 1, PITCH: -1},
               _by_family((0.28, 1.15), (0.3, 0.7), (0.09, 1.15), (0.4, 1.15), (0.6, 1.4))),
    Proportion("geometry", "plate thickness over pin", {THICKNESS: 1, PIN: -1},
               _by_family((0.18, 0.7), (0.18, 0.7), (0.14, 1.2), (0.18, 0.7), (0.18, 0.7)) | {"other": (0.2, 0.8)}),
    Proportion("geometry", "plate thickness over height", {THICKNESS: 1, HEIGHT: -1}, _all((0.045, 0.55)), 3.5),
    Proportion("geometry", "pin length a strand over inner width", {LENGTH: 1, WIDTH: -1, PAIRS: -1},
               _by_family((1.15, 4.5), (1.15, 4.5), (1.15, 4.5))),
    Proportion("geometry", "pin length over the plates' thickness", {LENGTH: 1, THICKNESS: -1, PAIRS: -1},
               _by_family((4, 18), (4, 18), (2.2, 36), (3.6, 9)), 3),
    Proportion("geometry", "pin length over pitch", {LENGTH: 1, PITCH: -1},
               {"silent": (1, 9), "other": (0.6, 3)}),
    Proportion("load_order", "average over minimum load", {AVERAGE: 1, MINIMUM: -1}, _all((1.001, 3)), None, True),
    *(proportion for load in BREAKING_LOADS for proportion in _loads(load)),
    Proportion("load_against_section", "allowable load over the pin's diameter squared",
               {ALLOWABLE: 1, PIN: -2, CARRYING: -1}, _all((0.01, 0.5)), 3),
    Proportion("weight_against_steel", "weight over the plates' section",
               {WEIGHT: 1, HEIGHT: -1, THICKNESS: -1, PAIRS: -1},
               _by_family((0.02, 0.062), (0.015, 0.07), (0.01, 0.15), (0.015, 0.04)), 3.2),
    Proportion("weight_against_steel", "weight over the pin's diameter squared", {WEIGHT: 1, PIN: -2, PAIRS: -1},
               _by_family((0.011, 0.075), (0.01, 0.095), (0.008, 0.11), (0.0075, 0.055)), 3.5),
    Proportion("weight_against_steel", "weight over pin length and pitch", {WEIGHT: 1, LENGTH: -1, PITCH: -1},
               {"silent": (0.0015, 0.008), "other": (0.001, 0.008)}),
]  # fmt: skip
