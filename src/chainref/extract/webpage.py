"""HTML pages: their tables with spans and superscripts, and the text around them."""

import re
from collections.abc import Iterator
from html import escape
from typing import cast

from lxml import etree
from lxml.etree import _Element as Element

from chainref.extract.blocks import EMPTY, Block, table_of
from chainref.extract.document import Cell, Place, Row, Table, Text
from chainref.extract.markup import clean_cell, clean_text, drop_invisible
from chainref.extract.refusal import UnreadableError, check_cells, cut_off
from chainref.extract.shapes import is_figure

_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6", "caption", "title"}
_INLINE = {
    "a",
    "abbr",
    "b",
    "big",
    "code",
    "em",
    "font",
    "i",
    "mark",
    "nobr",
    "small",
    "span",
    "strong",
    "sub",
    "u",
    "wbr",
}
_UNSEEN = ("script", "style", "template", "svg", "select", "del", "s", "strike")
_HIDDEN = re.compile(r"display\s*:\s*none")
_RAISED = re.compile(r"vertical-align\s*:\s*super")
_WIDEST_SPAN = 1000  # as in the HTML standard


def read_web_page(text: str) -> Iterator[Block]:
    """Text and tables in reading order, each with its line in the page's source."""
    lowered = text.lower()
    if lowered.rfind("<td") > max(lowered.rfind(end) for end in ("</table", "</body", "</html")):
        raise cut_off("in the middle of a table")
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    root = etree.fromstring(text.encode(errors="replace"), parser)
    if any(error.level_name == "FATAL" for error in parser.error_log):
        raise UnreadableError("is HTML too tangled to read to its end; copy its tables into a spreadsheet")
    if root is not None:
        etree.strip_elements(root, *_UNSEEN, with_tail=False)
        yield from _with_headers_joined(_blocks(root))


def _with_headers_joined(blocks: Iterator[Block]) -> list[Block]:
    """Pages keep a header from scrolling away by putting it in a table of its own."""
    joined: list[Block] = []
    for block in blocks:
        above = joined[-1] if joined else None
        if isinstance(block, Table) and isinstance(above, Table) and _heads(above, block):
            joined[-1] = Table(above.rows + block.rows)
        else:
            joined.append(block)
    return joined


def _heads(upper: Table, lower: Table) -> bool:
    first = lower.rows[0].texts
    wordy = len(upper.rows) <= 3 and not any(is_figure(text) for row in upper.rows for text in row.texts)
    return wordy and len(upper.rows[0].cells) == len(first) and any(map(is_figure, first))


def _line(element: Element) -> int:
    return cast(int | None, element.sourceline) or 1


def _blocks(element: Element) -> Iterator[Block]:
    if element.tag == "table" and _holds_data(element):
        for caption in element.iterfind("caption"):
            yield from _blocks(caption)
        if rows := _rows(element):
            yield table_of(rows)
    elif element.tag == "pre":
        lines = "".join(map(str, element.itertext())).split("\n")
        yield from (Text(line, Place(line=n)) for n, line in enumerate(lines, _line(element)) if line.strip())
    else:
        yield from _flow(element)


def _flow(element: Element) -> Iterator[Block]:
    """A run of inline content is one Text; each other child stands by itself."""
    run, line = escape(element.text or ""), _line(element)
    for child in [*element, None]:
        if child is not None and child.tag in (*_INLINE, "sup") and child.find(".//table") is None:
            run += _markup(child) + escape(child.tail or "")
            continue
        if text := drop_invisible(clean_text(run)):
            yield Text(text, Place(line=line), heading=element.tag in _HEADINGS)
        if child is not None:
            yield from _blocks(child)
            run, line = escape(child.tail or ""), max(map(_line, child.iter()))


def _holds_data(table: Element) -> bool:
    """A table that is mostly another table only lays out the page."""
    own, *nested = (sum(map(len, _own_rows(other))) for other in table.iter("table"))
    return not nested or own > 2 * max(nested)


def _own_rows(element: Element) -> Iterator[Element]:
    for child in sorted(element, key=lambda child: child.tag == "tfoot"):
        if child.tag == "tr":
            yield child
        elif child.tag != "table":
            if child.tag == "thead" and child.find("th") is not None:
                yield child  # its author left out the <tr>
            yield from _own_rows(child)


def _rows(table: Element) -> list[Row]:
    sources = list(_own_rows(table))
    grid: list[dict[int, Cell]] = [{} for _ in sources]
    count = 0
    for top, source in enumerate(sources):
        left = 0
        for element in source.iterchildren("td", "th"):
            while left in grid[top]:
                left += 1
            height = _span(element, "rowspan", len(sources) - top)
            width = _span(element, "colspan", _WIDEST_SPAN)
            check_cells(count := count + height * width)
            for row in range(top, top + height):
                if sources[row].getparent() is not source.getparent():
                    break  # a span ends with its <thead> or <tbody>
                covered = Cell(merged="above" if row > top else "left")
                grid[row].update(dict.fromkeys(range(left, left + width), covered))
            grid[top][left] = clean_cell(drop_invisible(_content(element)))
    return [
        Row(tuple(cells.get(column, EMPTY) for column in range(max(cells) + 1)), Place(line=_line(source)))
        for source, cells in zip(sources, grid, strict=True)
        if any(cell.text or cell.merged == "above" for cell in cells.values())
    ]


def _span(element: Element, name: str, most: int) -> int:
    digits = re.match(r"\s*(\d{1,6})", element.get(name, ""))
    span = int(digits[1]) if digits else 1
    return min(span, most) or (most if name == "rowspan" else 1)


def _content(element: Element) -> str:
    return escape(element.text or "") + "".join(_markup(child) + escape(child.tail or "") for child in element)


def _markup(element: Element) -> str:
    """The element's text with only super- and subscripts marked. Blocks and breaks keep figures apart."""
    style = element.get("style", "")
    if element.get("hidden") is not None or _HIDDEN.search(style):
        return ""
    content = _content(element)
    if element.tag == "sup" or _RAISED.search(style):
        return f"<sup>{' '.join(content.split())}</sup>"
    if element.tag == "sub":
        return f"<sub>{content}</sub>"
    return content if element.tag in _INLINE else f" {content} "
