"""The steps from the first schema version to today's.

To change the layout, append the SQL that brings an existing warehouse to it, and never edit a released step.
A new warehouse is created in today's layout, and needs none of them.
"""

MIGRATIONS: list[str] = []


def latest_version() -> int:
    return 1 + len(MIGRATIONS)


def steps_from(version: int) -> list[str]:
    return [*MIGRATIONS[version - 1 :], f"UPDATE schema_version SET version = {latest_version()}"]
