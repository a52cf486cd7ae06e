"""Pages into one document: a table that runs over a page break becomes one table."""

from collections.abc import Iterable

from chainref.extract.document import Cell, Place, Row, Table, Text
from chainref.extract.pdf.columns import Column, pair_columns
from chainref.extract.pdf.layout import Layout, Paragraph, Piece
from chainref.extract.pdf.phrases import is_figure


class _GrowingTable:
    def __init__(self, piece: Piece, place: Place) -> None:
        self.columns = piece.columns
        self.rows = [Row(tuple(cells), place) for cells in piece.rows]

    def extend(self, piece: Piece, place: Place) -> bool:
        """Takes the piece's rows if its columns are this table's."""
        pairs = pair_columns(self.columns, piece.columns)
        if not pairs:
            return False
        paired = {j: self.columns[i] for i, j in pairs}
        theirs = [paired.get(j, column) for j, column in enumerate(piece.columns)]
        columns = sorted({*self.columns, *theirs})
        if columns != self.columns:
            self.rows = [Row(_spread(row.cells, self.columns, columns), row.place) for row in self.rows]
            self.columns = columns
        rows = [Row(_spread(cells, theirs, columns), place) for cells in piece.rows]
        repeated = 0
        while repeated < min(len(rows), len(self.rows)) and rows[repeated].cells == self.rows[repeated].cells:
            repeated += 1
        self.rows += rows[repeated:]
        return True


def _spread(cells: Iterable[Cell], own: list[Column], columns: list[Column]) -> tuple[Cell, ...]:
    by_column = dict(zip(own, cells, strict=True))
    return tuple(by_column.get(column, Cell()) for column in columns)


def stitch(layouts: Iterable[Layout]) -> list[Text | Table]:
    blocks: list[Text | _GrowingTable] = []
    for layout in layouts:
        place = Place(page=layout.number)
        for n, block in enumerate(layout.blocks):
            if isinstance(block, Paragraph):
                blocks.append(Text(block.text, place, block.heading))
            elif n or not (blocks and isinstance(blocks[-1], _GrowingTable) and blocks[-1].extend(block, place)):
                blocks.append(_GrowingTable(block, place))
    return [block if isinstance(block, Text) else _finished(block.rows) for block in blocks]


def _finished(rows: list[Row]) -> Text | Table:
    """A lone row without figures is a legend or a running head."""
    if len(rows) == 1 and sum(map(is_figure, rows[0].texts)) < 2:
        return Text(" ".join(filter(None, rows[0].texts)), rows[0].place)
    return Table(tuple(rows))
