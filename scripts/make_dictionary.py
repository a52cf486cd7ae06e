"""Writes docs/data-dictionary.md from the field registry."""

from pathlib import Path

from chainref.schemas.fields import Field
from chainref.warehouse.layout import TABLES

PAGE = Path(__file__).parents[1] / "docs" / "data-dictionary.md"
INTRODUCTION = """# Data dictionary

Generated from the field registry by `python scripts/make_dictionary.py`.

NULL means that the catalogue gives no usable figure; no blank is ever filled from a standard. Where a figure is
printed in two units, the mm or kN one is stored, else the first. A value outside its range is an error: it is stored
as NULL, and `findings` keeps what was printed.
"""


def allowed(field: Field) -> str:
    return f"{field.bounds[0]:g} to {field.bounds[1]:g}" if field.bounds else ", ".join(field.choices)


def dictionary() -> str:
    lines = [INTRODUCTION]
    for table in TABLES.values():
        lines += [
            f"## {table.name}\n",
            f"{table.meaning}\n",
            "| Column | Type | Unit | Values | Meaning |",
            "|---" * 5 + "|",
        ]
        lines += [f"| `{f.name}` | {f.type} | {f.unit} | {allowed(f)} | {f.meaning} |" for f in table.fields]
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(dictionary(), encoding="utf-8")
