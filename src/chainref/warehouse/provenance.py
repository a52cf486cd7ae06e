"""Where each figure was printed, and what is in doubt."""

from collections.abc import Sequence

from chainref.schemas.fields import FIGURE_UNITS
from chainref.warehouse.connection import Connection, Record, fetch

_PLACE = ("source_file", "source_page", "source_line")


def find_findings(connection: Connection, **equal: str | None) -> list[Record]:
    """The current findings, in each maker's printed order. `equal` is by column; None does not filter."""
    wanted = {column: value for column, value in equal.items() if value is not None}
    where = " AND ".join(["true", *(f"lower({column}) = lower(?)" for column in wanted)])
    return fetch(
        connection,
        f"SELECT * FROM findings WHERE {where} ORDER BY vendor, {', '.join(_PLACE)}, chain_id, field, message",
        list(wanted.values()),
    )


def figures_of(connection: Connection, chains: Sequence[Record]) -> list[Record]:
    """For each chain, a row for its name and one for each figure that it prints."""
    ids = [chain["chain_id"] for chain in chains]
    own = f"chain_id IN ({', '.join('?' * len(ids))})"
    cells = {
        (cell["chain_id"], cell["field"]): cell
        for cell in fetch(connection, f"SELECT * FROM printed_figures WHERE {own}", ids)
    }
    doubts = fetch(connection, f"SELECT * FROM findings WHERE {own} AND severity <> 'info' ORDER BY message", ids)
    rows = []
    for chain in chains:
        name = chain | {"printed": chain["part_number"], "printed_unit": None}
        for field in ("part_number", *FIGURE_UNITS):
            if cell := name if field == "part_number" else cells.get((chain["chain_id"], field)):
                messages = [d["message"] for d in doubts if (d["chain_id"], d["field"]) == (chain["chain_id"], field)]
                rows.append(
                    {column: chain[column] for column in ("chain_id", "vendor", "edition", "part_number")}
                    | {"field": field, "value": chain[field] if field in FIGURE_UNITS else None}
                    | {"unit": FIGURE_UNITS.get(field)}
                    | {column: cell[column] for column in ("printed", "printed_unit", *_PLACE)}
                    | {"doubt": " ".join(messages) or None}
                )
    return rows
