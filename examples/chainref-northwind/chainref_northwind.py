"""Reads a list with a chain a line: `Chain 80: pitch 1 in, breaks at 12500 lbf at least`."""

import re
from collections.abc import Iterator

from chainref.plugins import Chain, Document, Figure, Plugin, Text

LINE = re.compile(r"Chain (\S+): pitch ([\d.]+) in, breaks at (\d+) lbf at least")


class Northwind(Plugin):
    name = "northwind"
    description = "An imaginary maker's list"

    def recognises(self, document: Document) -> bool:
        return any("Northwind Chain Works" in line for line in document.lines())

    def read(self, document: Document) -> Iterator[Chain]:
        for block in document.blocks:
            if isinstance(block, Text) and (match := LINE.fullmatch(block.text)):
                name, pitch, load = match.groups()
                figures = {
                    "pitch_mm": Figure(float(pitch), "in", pitch),
                    "breaking_load_min_kn": Figure(float(load), "lbf", load),
                }
                yield Chain(name, block.place, figures)
