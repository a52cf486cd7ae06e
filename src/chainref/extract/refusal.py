"""How a reader turns a file down."""

from chainref.extract import limits


class UnreadableError(Exception):
    """The cause and the remedy, worded to follow the file's name, which `read_document` puts in front."""


def cut_off(where: str) -> UnreadableError:
    return UnreadableError(f"is cut off {where}; download or save it again")


def check_limit(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise UnreadableError(f"has more than the limit of {limit:,} {what}; split it into smaller files")


def check_cells(count: int) -> None:
    check_limit(count, limits.MAX_CELLS, "cells")
