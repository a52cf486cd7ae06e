"""Text whose tables are runs of tab-separated lines."""

from itertools import groupby

from chainref.extract.document import Cell, Place, Row, Table, Text
from chainref.extract.markup import clean_cell, clean_text


def read_tabbed(text: str) -> list[Text | Table]:
    blocks: list[Text | Table] = []
    for tabbed, run in groupby(enumerate(text.split("\n"), 1), key=lambda numbered: "\t" in numbered[1]):
        if tabbed:
            grid = [(number, [clean_cell(raw) for raw in line.split("\t")]) for number, line in run]
            width = max(len(cells) for _, cells in grid)
            rows = (Row((*cells, *[Cell()] * (width - len(cells))), Place(line=n)) for n, cells in grid)
            blocks.append(Table(tuple(rows)))
        else:
            blocks += [
                Text(clean_text(line.lstrip("# ")), Place(line=number), heading=line.startswith("#"))
                for number, line in run
                if line.strip()
            ]
    return blocks
