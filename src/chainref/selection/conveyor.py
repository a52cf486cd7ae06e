"""Conveyor chains by ZMC's chain pull: first with an estimated weight, then with each chain's own."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from chainref.selection.candidates import IDENTITY, LeftOut
from chainref.selection.factors import Factor, table
from chainref.warehouse.connection import Connection, Record, fetch

_GRAVITY = 9.81  # as ZMC has it
_LOADS = ("breaking_load_min_kn", "breaking_load_avg_kn", "breaking_load_kn")


@dataclass(frozen=True, kw_only=True)
class Conveyor:
    load_kg: float
    length_m: float
    chains: int
    angle: float
    attachments_kg: float
    estimate_kg_per_m: float | None
    sliding: Factor | None  # None for chains that roll
    track: str
    lubrication: str
    material: Factor | None  # the friction of a scraped material
    service: Factor
    safety: Factor
    heat: Factor

    def candidates(self, connection: Connection, chains: Sequence[Record]) -> Iterator[Record]:
        sizes: dict[str, dict[str, float]] = defaultdict(dict)
        for size in fetch(connection, "SELECT chain_id, name, value FROM dimensions WHERE value > 0"):
            sizes[size["chain_id"]][size["name"]] = size["value"]
        first_friction = self.sliding or Factor(table("zmc", "rolling")["first_pass"], "ZMC's first estimate")
        first_pull, first_step = self._pull(self.estimate_kg_per_m or 0, first_friction)
        left_out = LeftOut()
        for chain in (chain for chain in chains if chain["breaking_load_kn"]):
            own = sizes[chain["chain_id"]]
            friction = self.sliding or self._rolling(chain, own, first_friction)
            # ZMC's type A has only bushes, and type C the large roller.
            weight = chain["weight_kg_per_m"] or own.get("weight_type_a" if self.sliding else "weight_type_c")
            if friction is None:
                continue
            pull, step = self._pull(weight or self.estimate_kg_per_m or 0, friction)
            required = pull * self.safety.value / self.heat.value
            rolls_on = () if self.sliding else ("roller_diameter_mm",)
            if chain["breaking_load_kn"] < required or left_out.is_flagged(
                chain, *_LOADS, "weight_kg_per_m", *rolls_on
            ):
                continue
            if not weight and self.estimate_kg_per_m is None:
                left_out.add(chain, "no weight is printed and no --chain-weight is given")
                continue
            steps = [
                f"service factor {self.service}",
                f"first pass: {first_step}",
                f"second pass, {'with its own weight' if weight else 'still with the estimated weight'}: {step}",
                f"required: pull x safety factor {self.safety} / temperature factor {self.heat} = {required:.1f} kN",
                f"the {chain['breaking_load_basis']} breaking load is {chain['breaking_load_kn']:g} kN",
            ]
            yield {column: chain[column] for column in (*IDENTITY, "features", *_LOADS[2:], "breaking_load_basis")} | {
                "weight_kg_per_m": weight,
                "friction": friction.value,
                "first_pull_kn": first_pull,
                "chain_pull_kn": pull,
                "required_load_kn": required,
                "margin": chain["breaking_load_kn"] / required,
                "steps": steps,
            }
        left_out.tell()

    def _rolling(self, chain: Record, sizes: dict[str, float], estimate: Factor) -> Factor | None:
        """None if the roller does not stand proud of the plates, so that the chain cannot roll."""
        roller, bush = (
            chain["roller_diameter_mm"] or sizes.get("large_roller_diameter"),
            sizes.get("bush_diameter"),
        )
        is_deep = "deep_link" in chain["features"]  # its plates rise on one side only
        if not roller or roller <= (bush or 0) or (roller <= (chain["plate_height_mm"] or math.inf) and not is_deep):
            return None
        if not bush:
            return Factor(estimate.value, f"{estimate.source}, as no bush diameter is printed")
        rolling = table("zmc", "rolling")
        grip, track = rolling["bush"][self.lubrication], rolling["track_mm"][self.track]
        return Factor(
            (grip * bush + track) / roller, f"({grip:g} x {bush:g} + {track}) / {roller:g}, {rolling['source']}"
        )

    def _pull(self, kg_per_m: float, friction: Factor) -> tuple[float, str]:
        """In kN for each chain, with its working. P is the whole circuit of chains, and P1 the load."""
        circuit, load = 2 * self.length_m * self.chains * kg_per_m + self.attachments_kg, self.load_kg
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        if self.angle == 90:  # ZMC prints (P/2 + P), where the load is meant
            mass, formula = circuit / 2 + load, "P/2 + P1"
        elif self.material:
            mass = circuit * friction.value + load * self.material.value
            formula = f"P x friction {friction} + P1 x material friction {self.material}"
        else:
            mass, formula = (
                cos * (circuit + load) * friction.value + sin * load,
                f"(P + P1) x friction {friction}",
            )
            formula = f"cos {self.angle:g} x {formula} + sin {self.angle:g} x P1" if self.angle else formula
        pull = _GRAVITY * mass * self.service.value / self.chains / 1000
        where = f"P = {circuit:.0f} kg and P1 = {load:g} kg"
        return (
            pull,
            f"{where}; pull = 9.81 x [{formula}] x service factor / {self.chains} chains = {pull:.2f} kN",
        )
