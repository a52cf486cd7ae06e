"""Any text file: finds out how its tables are written, and reads them."""

import re
from collections.abc import Iterable, Iterator

from chainref.extract.delimited import evident_delimiter, find_delimiter, split_lines
from chainref.extract.document import Document, Table
from chainref.extract.grid import Block, arrange, document_of, text_of

_WEB_PAGE = re.compile(
    r"\s*(?:<\?xml[^>]*>\s*|<!--(?s:.*?)-->\s*)*+<(?:!doctype html|html|head|body|meta|title)\b", re.IGNORECASE
)
_HTML_TABLE = re.compile(r"<table[\s>]", re.IGNORECASE)
_EXCEL_HINT = re.compile(r'\A"?sep=(.)"?[ \t;,]*$', re.IGNORECASE | re.MULTILINE)
_CODE_FENCE = re.compile(r"^(?:```|~~~)\w* *$", re.MULTILINE)


def is_web_page(text: str) -> bool:
    return bool(_WEB_PAGE.match(text) or (text.lstrip().startswith("<") and _HTML_TABLE.search(text)))


def read_text(name: str, text: str) -> Document:
    return document_of(name, _blocks(text))


def _blocks(text: str) -> Iterable[Block]:
    if is_web_page(text):
        from chainref.extract.webpage import read_web_page

        return read_web_page(text)
    return _plain_blocks(text)


def _plain_blocks(text: str) -> Iterable[Block]:
    hint = _EXCEL_HINT.match(text)
    text = _CODE_FENCE.sub("", _EXCEL_HINT.sub("", text))
    lines = text.split("\n")
    delimiter = hint[1] if hint else find_delimiter(lines) or evident_delimiter(lines) or "\t"
    return arrange(split_lines(text, delimiter), delimiter)
