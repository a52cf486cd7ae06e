"""The failures that chainref expects. Each message is one sentence with the cause and the remedy."""


class ChainrefError(Exception):
    """An expected failure: the command line prints the message and exits with status 1."""


class UsageError(ChainrefError):
    """An argument that makes no sense: the command line exits with status 2."""


class SourceError(ChainrefError):
    """A file that cannot be read, or that no plugin recognises. The message names the file."""


class PluginError(ChainrefError):
    """A plugin that is badly declared, fails to load or raises."""


class WarehouseError(ChainrefError):
    """A warehouse that is missing, locked, damaged or too new."""


class NotFoundError(ChainrefError):
    """A question that the warehouse has no answer to."""
