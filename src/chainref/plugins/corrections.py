"""Applies a maker's corrections.toml to its chains."""

from chainref.plugins.contract import Plugin
from chainref.plugins.records import Record


def apply_corrections(plugin: Plugin, readings: list[list[Record]]) -> None:
    """Changes the records of one edition's files in place."""
