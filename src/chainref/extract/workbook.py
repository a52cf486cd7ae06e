"""XLSX workbooks. Each sheet is read as its user sees it, but numbers keep all their digits."""

import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from datetime import date, time, timedelta
from decimal import Decimal
from html import escape
from pathlib import Path
from typing import BinaryIO

from openpyxl import Workbook, load_workbook
from openpyxl.cell.cell import Cell as SheetCell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.utils.cell import range_boundaries
from openpyxl.worksheet.worksheet import Worksheet

from chainref.extract import limits
from chainref.extract.blocks import EMPTY, Block, document_of
from chainref.extract.document import Cell, Document, Place, Text, Unread
from chainref.extract.grid import Line, arrange, lines_of
from chainref.extract.markup import clean_cell, drop_invisible
from chainref.extract.refusal import UnreadableError, check_cells, check_limit

_CELL_TAG = re.compile(rb"<(?:\w+:)?c[\s>]")
_FORMULA_TAG = re.compile(rb"<(?:\w+:)?f[\s>/]")
_FILLED_RANGE = re.compile(rb"""<(?:\w+:)?(?:mergeCell|hyperlink)\s[^>]*?\bref=["']([^"']+)""")
_UNIT_IN_FORMAT = re.compile(r'(?:[0#]|General)((?:\\.|"[^"]*"| )+)(?:;|$)')
_ESCAPED_CHARACTER = re.compile(r"_x00([01][0-9A-F])_")


def read_workbook(path: Path) -> Document:
    # Given a path, openpyxl goes by the extension.
    with path.open("rb") as file:
        try:
            has_formulas = _inspect(file)
            values = _load(file, data_only=True)
            formulas = _load(file, data_only=False) if has_formulas else values
        except UnreadableError:
            raise
        except Exception as error:  # a damaged part surfaces as any error of zipfile, zlib, lxml or openpyxl
            raise UnreadableError("is a cut-off or damaged XLSX file; download or save it again") from error
    document = document_of(path.name, _blocks(values, formulas))
    if not document.blocks:
        raise UnreadableError("has no visible sheet with anything in it; check that it is the right file")
    return document


def _inspect(file: BinaryIO) -> bool:
    """Apply the limits before openpyxl builds an object for each cell, and say if there are formulas."""
    with zipfile.ZipFile(file) as archive:
        parts = archive.infolist()
        names = archive.namelist()
        if not any(re.search(r"workbook\d*\.xml$", name) for name in names):
            if "[Content_Types].xml" in names or "mimetype" in names:
                raise UnreadableError("is an office document other than XLSX; save it as XLSX, PDF or HTML")
            raise UnreadableError("is a ZIP archive; unpack it first")
        check_limit(sum(part.file_size for part in parts), limits.MAX_UNPACKED_BYTES, "bytes when unpacked")
        cells, has_formulas = 0, False
        for xml in (archive.read(part) for part in parts if part.filename.endswith(".xml")):
            cells += sum(1 for _ in _CELL_TAG.finditer(xml)) + sum(map(_area, _FILLED_RANGE.findall(xml)))
            check_cells(cells)
            has_formulas = has_formulas or bool(_FORMULA_TAG.search(xml))
    return has_formulas


def _area(reference: bytes) -> int:
    left, top, right, bottom = range_boundaries(reference.decode())
    return ((right or 2**14) - (left or 1) + 1) * ((bottom or 2**20) - (top or 1) + 1)


def _load(file: BinaryIO, *, data_only: bool) -> Workbook:
    """The faster read-only mode knows no merged ranges, and runs inline superscripts into their figures."""
    with warnings.catch_warnings(action="ignore"):  # about styles and extensions that saving would lose
        return load_workbook(file, data_only=data_only, rich_text=True, keep_links=False)


def _blocks(values: Workbook, formulas: Workbook) -> Iterator[Block]:
    pairs = zip(values.worksheets, formulas.worksheets, strict=True)
    sheets = [(sheet, lines) for sheet, written in pairs if (lines := _lines(sheet, written))]
    for sheet, lines in sheets:
        top = Place(line=1)
        if sheet.sheet_state != "visible":
            yield Unread(top, f"The sheet {sheet.title!r} is hidden; unhide it to have it read.")
            continue
        if len(sheets) > 1:
            yield Text(sheet.title, top, heading=True)
        yield from arrange(lines)


def _lines(sheet: Worksheet, written: Worksheet) -> list[Line]:
    raw: dict[int, dict[int, str]] = defaultdict(dict)
    grid: dict[int, dict[int, Cell]] = defaultdict(dict)
    # iter_rows would create every cell up to the farthest formatted one, which can be billions.
    for (row, column), cell in sheet._cells.items():
        # Libraries store nothing or 0 for a formula, until a spreadsheet program opens the file.
        if not cell.value and cell.data_type == "n" and written.cell(row, column).data_type == "f":
            raw[row][column] = "#FORMULA(not calculated)"
        elif cell.value is not None:
            raw[row][column] = _shown(cell)
        else:
            continue
        grid[row][column] = clean_cell(raw[row][column])
    for merged in sheet.merged_cells.ranges:
        for row, column in merged.cells:
            if (row, column) != (merged.min_row, merged.min_col):
                grid[row][column] = Cell(merged="above" if row > merged.min_row else "left")
    check_cells(sum(map(max, grid.values())))
    spans = ((row, range(1, max(grid[row]) + 1)) for row in sorted(grid))
    return lines_of(
        (row, row, [raw[row].get(n, "") for n in columns], [grid[row].get(n, EMPTY) for n in columns])
        for row, columns in spans
    )


def _shown(cell: SheetCell) -> str:
    value = cell.value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return _number(value, cell.number_format)
    if isinstance(value, date | time | timedelta):
        # Spreadsheets turn 3/8, 40-2 and 12.7 into dates, and what was typed is gone.
        return f"#DATE({str(value).removesuffix(' 00:00:00')})"
    text = "".join(map(_run, value)) if isinstance(value, CellRichText) else _raised(str(value), cell.font.vertAlign)
    return drop_invisible(_ESCAPED_CHARACTER.sub(lambda code: chr(int(code[1], 16)), text))


def _run(run: str | TextBlock) -> str:
    return run if isinstance(run, str) else _raised(run.text, run.font.vertAlign)


def _raised(text: str, alignment: str | None) -> str:
    return f"<sup>{escape(text)}</sup>" if alignment == "superscript" else text


def _number(value: float, number_format: str) -> str:
    """Fifteen digits, as in the spreadsheet, with the leading zeros, percent sign or unit of its format."""
    number = Decimal(f"{Decimal(value):.15g}").normalize()
    if number_format.endswith("0%"):
        return f"{number.scaleb(2):f}%"
    if re.fullmatch("0+", number_format):
        return f"{number:f}".zfill(len(number_format))
    unit = _UNIT_IN_FORMAT.search(number_format)
    return f"{number:f}" + (re.sub(r'\\(.)|"', r"\1", unit[1]) if unit else "")
