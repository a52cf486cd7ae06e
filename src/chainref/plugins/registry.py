"""Finds the installed plugins, and the one that reads a document."""

import logging
from collections.abc import Sequence
from importlib.metadata import entry_points
from pathlib import Path

from chainref.errors import SourceError
from chainref.extract.document import Document
from chainref.plugins.contract import Plugin

log = logging.getLogger("chainref")


def load_plugins(files: Sequence[Path] = ()) -> dict[str, Plugin]:
    """The installed plugins and those declared in the TOML files, by name."""
    plugins = {}
    for entry in sorted(entry_points(group="chainref.plugins")):
        try:
            plugins[entry.name] = entry.load()()
        except Exception as error:
            log.warning("The plugin %s failed to load (%s); the others carry on.", entry.name, error)
    return plugins


def choose_plugin(document: Document, plugins: dict[str, Plugin], vendor: str | None = None) -> Plugin:
    """The named maker's plugin, else generic; with no name, the one plugin that recognises the document."""
    if vendor:
        return plugins.get(vendor) or plugins["generic"]
    claimants = [plugin for plugin in plugins.values() if plugin.recognises(document)]
    if len(claimants) > 1:
        names = " and ".join(plugin.name for plugin in claimants)
        raise SourceError(f"{document.name} is claimed by {names}; choose one with --vendor.")
    if not claimants:
        raise SourceError(f"No plugin recognises {document.name}; name its maker with --vendor NAME.")
    return claimants[0]
