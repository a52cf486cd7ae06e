"""Each table with the text around it, cut into header and body."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from chainref.extract.document import Document, Row, Table, Text
from chainref.plugins.kit.cells import MARK, is_figure, squeeze
from chainref.plugins.kit.maker import Maker
from chainref.plugins.kit.numbers import decimal_mark

_FOOTNOTE = re.compile(rf"(?:- )?\(?({MARK}) ?\)? *(\w.*)")
_NOT_A_HEADING = re.compile(r"^\W|^table \w+|^note|[.:,]$|\b(is|are)\b|[=@$]|^.{1,2}(?<![\dS])$", re.IGNORECASE)
_LONGEST_HEADING = 12  # words


@dataclass(slots=True)
class Section:
    table: Table
    header: tuple[Row, ...]
    body: tuple[Row, ...]
    decimal: str
    headings: list[str]  # those since the table before
    after: list[str]  # the text up to the next table

    @property
    def title(self) -> str | None:
        return " / ".join(dict.fromkeys(self.headings[-2:])) or None

    @property
    def labels(self) -> list[str]:
        """Each column's header cells, joined from top to bottom."""
        columns = zip(*(row.texts for row in self.header), strict=True)
        return [" ".join(filter(None, column)) for column in columns]

    @property
    def header_text(self) -> str:
        return "|".join(map(squeeze, self.labels))

    def is_under(self, heading: re.Pattern[str]) -> bool:
        return any(map(heading.search, self.headings or [""]))

    def footnote(self, mark: str) -> str:
        notes = filter(None, map(_FOOTNOTE.match, self.after))
        return next((note[2] for note in notes if note[1].strip("()") == mark), "")


def is_heading(text: str, maker: Maker) -> bool:
    """Judged by its wording, since most formats do not mark headings."""
    short = len(text.split()) <= _LONGEST_HEADING
    return bool(text) and short and not _NOT_A_HEADING.search(text) and not maker.not_headings.search(text)


def sections(document: Document, maker: Maker) -> Iterator[Section]:
    texts = _texts_between_tables(document)
    for n, table in enumerate(document.tables):
        start = next((i for i, row in enumerate(table.rows) if _has_figures(row)), 1)
        if start > 1 and not any(maker.name_noise.sub("", text) for text in table.rows[start - 1].texts):
            start -= 1  # a caption over the first chain
        header, body = table.rows[:start], table.rows[start:]
        decimal = decimal_mark(text for row in body for text in row.texts) or maker.decimal
        headings = [text for text in texts[n] if is_heading(text, maker)]
        # Tables with no more than a heading between them share the footnotes under the last.
        notes = (run for run in texts[n + 1 :] if len(run) > 1 or (run and not is_heading(run[0], maker)))
        yield Section(table, header, body, decimal, headings, next(notes, []))


def _has_figures(row: Row) -> bool:
    return sum(map(is_figure, row.texts)) >= 2 or (len(row.texts) > 2 and _is_listed_without_figures(row))


def _is_listed_without_figures(row: Row) -> bool:
    name, *rest = row.texts
    return any(map(str.isdigit, name)) and set(filter(None, rest)) in ({"-"}, {"–"}, {"—"})


def _texts_between_tables(document: Document) -> list[list[str]]:
    runs: list[list[str]] = [[]]
    for block in document.blocks:
        if isinstance(block, Text):
            runs[-1].append(block.text)
        else:
            runs.append([])
    return runs
