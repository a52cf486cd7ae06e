"""A table as an XLSX workbook."""

from collections.abc import Mapping, Sequence
from io import BytesIO

from xlsxwriter import Workbook

from chainref.errors import ChainrefError
from chainref.report.formats import flat

_SHEET_ROWS = 1_048_576
_OPTIONS = {
    "in_memory": True,
    "nan_inf_to_errors": True,
    "default_date_format": "yyyy-mm-dd hh:mm:ss",
    "remove_timezone": True,
}


def to_xlsx(name: str, records: Sequence[Mapping[str, object]], meanings: Mapping[str, str]) -> bytes:
    """The rows on the first sheet, and what each column means on the second."""
    if len(records) >= _SHEET_ROWS:
        raise ChainrefError(f"{name} has more rows than a sheet holds; export it as Parquet or CSV.")
    content = BytesIO()
    with Workbook(content, _OPTIONS) as book:
        _add_sheet(book, name, [list(meanings), *([record[column] for column in meanings] for record in records)])
        _add_sheet(book, "column meanings", [("column", "meaning"), *meanings.items()])
    return content.getvalue()


def _add_sheet(book: Workbook, name: str, rows: Sequence[Sequence[object]]) -> None:
    sheet = book.add_worksheet("".join(c if c.isalnum() or c == "_" else " " for c in name)[:31])
    # In the text format, 40-2 stays a name even when someone edits its cell.
    text, heading = book.add_format({"num_format": "@"}), book.add_format({"num_format": "@", "bold": True})
    for r, row in enumerate(rows):
        for c, value in enumerate(map(flat, row)):
            if isinstance(value, str):
                if value:
                    sheet.write_string(r, c, value, text if r else heading)
            else:
                sheet.write(r, c, value)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(rows) - 1, len(rows[0]) - 1)
    sheet.autofit(max_width=400)
