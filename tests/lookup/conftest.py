import shutil

import duckdb
import pytest

import chainref


@pytest.fixture(autouse=True)
def _bundled(_no_real_warehouse, bundled_db, monkeypatch):
    monkeypatch.setenv("CHAINREF_DB", str(bundled_db))


@pytest.fixture
def graded():
    """The rows of an answer, by chain_id."""
    return lambda query, **options: {row["chain_id"]: row for row in chainref.xref(query, **options)}


@pytest.fixture
def misprint(_bundled, bundled_db, tmp_path, monkeypatch):
    """Changes one figure in a copy of the warehouse, which lookups then use."""
    copy = shutil.copy(bundled_db, tmp_path / "edited.duckdb")
    monkeypatch.setenv("CHAINREF_DB", str(copy))

    def change(chain_id, field, value, *, flagged=False):
        with duckdb.connect(copy) as connection:
            connection.execute(f"UPDATE all_chains SET {field} = ? WHERE chain_id = ?", [value, chain_id])
            if flagged:
                connection.execute(
                    """INSERT INTO all_findings BY NAME SELECT chain_id, vendor, edition, ? AS field,
                        'warning' AS severity, 'test' AS rule, 'It looks wrong.' AS message
                    FROM chains WHERE chain_id = ?""",
                    [field, chain_id],
                )

    return change
