"""Ingest and one lookup with fifty catalogues, against the same with five.

python benchmarks/scale.py

Each copy of a catalogue is a maker of its own. The real plugin reads it, but knows it by its first line.
"""

import copy
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from ingest import five_catalogues
from measure import CHAINREF, Cost, measure

import chainref
from chainref.cli import main as command_line
from chainref.plugins import Plugin
from chainref.plugins.registry import load_plugins

COPIES = 10


def renamed(plugin: Plugin, name: str) -> Plugin:
    twin = copy.copy(plugin)
    twin.name = name
    twin.recognises = lambda document: next(document.lines()) == name
    return twin


def ingest_copies(folder: Path, db: str) -> None:
    """`chainref ingest`, with a plugin for each file in the folder."""
    real = load_plugins()
    plugins = {path.stem: renamed(real[path.stem.partition("-")[0]], path.stem) for path in folder.iterdir()}
    with patch("chainref.api.ingest.load_plugins", return_value=plugins):
        command_line(["ingest", str(folder), "--db", db])


def costs(folder: Path, copies: int, texts: dict[str, str]) -> tuple[Cost, Cost]:
    """Of the ingest, and of one lookup."""
    folder.mkdir()
    for vendor, text in texts.items():
        for name in (f"{vendor}-{n}" for n in range(copies)):
            (folder / f"{name}.txt").write_text(f"{name}\n\n{text}", encoding="utf-8")
    db = folder.with_suffix(".duckdb")
    ingest = measure([sys.executable, __file__, folder, db], 2, before=lambda: db.unlink(missing_ok=True))
    lookup = measure([CHAINREF, "xref", "80", "--db", db], 15)
    products = chainref.sql("SELECT count(*) FROM chains", db=db).item()
    print(
        f"{copies * len(texts):2} catalogues, {products:6,} products: ingest {ingest.seconds:5.1f} s and"
        f" {ingest.megabytes:4.0f} MB, lookup {lookup.seconds:.2f} s"
    )
    return ingest, lookup


def main() -> None:
    texts = {
        path.parent.name if path.stem == "sample" else path.stem: path.read_text(encoding="utf-8")
        for path in five_catalogues()
    }
    with TemporaryDirectory() as folder:
        ingest, lookup = costs(Path(folder, "small"), 1, texts)
        large_ingest, large_lookup = costs(Path(folder, "large"), COPIES, texts)
    print(f"ingest time   {large_ingest.seconds / ingest.seconds:5.2f} x  (limit {COPIES})")
    print(f"ingest memory {large_ingest.megabytes / ingest.megabytes:5.2f} x  (limit {COPIES})")
    print(f"one lookup    {large_lookup.seconds / lookup.seconds:5.2f} x  (limit 1.5)")


if __name__ == "__main__":
    if sys.argv[1:]:
        ingest_copies(Path(sys.argv[1]), sys.argv[2])
    else:
        main()
