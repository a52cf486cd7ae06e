"""Grades pairs of chains."""

from chainref.warehouse.connection import Connection


def create(connection: Connection) -> None:
    """Defines the view `interchange` over `chains` and `findings`, replacing any earlier definition."""
