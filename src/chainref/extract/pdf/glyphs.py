"""A page's words, from PDFium's glyph boxes."""

import ctypes
import math
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

import pypdfium2.raw as pdfium

from chainref.extract.pdf.page import DESCENT, UNKNOWN_GLYPH, Word

WORD_GAP = 0.15  # in ems
_BASELINE_DRIFT = 0.08  # in ems
_OVERPRINT_SHIFT = 0.12  # in ems: less than the narrowest glyph, so that "11" and "ll" stay double
_SLANT = 0.1  # in quarter turns
_LINE_END_HYPHENS = {0x02, 0xAD, 0xFFFE}
_BOLD = re.compile(rb"bold|black|heavy|demi", re.IGNORECASE)
_LEADER = re.compile(r"[.·]{7,}|…{3,}[.…]*")

_Glyph = tuple[int, str, bool]  # its index, its character, and whether a space was printed before it


class _Font(NamedTuple):
    size: float
    bold: bool
    turn: int | None  # None when slanted


class _Glyphs:
    """PDFium's text page. This is the hot loop, so the buffers of its calls are made once."""

    def __init__(self, handle: Any) -> None:
        self._handle = handle
        self._box, self._matrix = pdfium.FS_RECTF(), pdfium.FS_MATRIX()
        self._x, self._y = ctypes.c_double(), ctypes.c_double()
        self._name = ctypes.create_string_buffer(256)

    def __iter__(self) -> Iterator[_Glyph]:
        handle, spaced = self._handle, False
        for index in range(pdfium.FPDFText_CountChars(handle)):
            code = pdfium.FPDFText_GetUnicode(handle, index)
            char = chr(code) if code < 0x110000 else UNKNOWN_GLYPH
            if char in " \r\n" and pdfium.FPDFText_IsGenerated(handle, index):
                continue
            # Without a map PDFium hands back the glyph's number, which may well look like a digit.
            if pdfium.FPDFText_HasUnicodeMapError(handle, index):
                char = UNKNOWN_GLYPH
            elif char.isspace():
                spaced = True
                continue
            elif code in _LINE_END_HYPHENS:
                char = "-"
            elif code < 0x20:
                char = UNKNOWN_GLYPH
            yield index, char, spaced
            spaced = False

    def extent(self, index: int, turn: int) -> tuple[float, float, float]:
        """A glyph's start, end and baseline on the turned page."""
        box = self._box
        pdfium.FPDFText_GetLooseCharBox(self._handle, index, box)
        pdfium.FPDFText_GetCharOrigin(self._handle, index, self._x, self._y)
        x, y = self._x.value, self._y.value
        if turn == 0:
            return x, box.right, -y
        return ((y, box.top, x), (-x, -box.left, y), (-y, -box.bottom, -x))[turn - 1]

    def font(self, index: int) -> _Font:
        handle, matrix = self._handle, self._matrix
        pdfium.FPDFText_GetMatrix(handle, index, matrix)
        pdfium.FPDFText_GetFontInfo(handle, index, self._name, len(self._name), None)
        scale = abs(matrix.a * matrix.d - matrix.b * matrix.c) / (math.hypot(matrix.a, matrix.b) or 1)
        size = pdfium.FPDFText_GetFontSize(handle, index) * scale
        quarters = math.atan2(matrix.b, matrix.a) / (math.pi / 2) + (2 if size < 0 else 0)
        turn = round(quarters) % 4 if abs(quarters - round(quarters)) < _SLANT else None
        if abs(size) < 2:  # a Type 3 font may keep its scale to itself
            pdfium.FPDFText_GetLooseCharBox(handle, index, self._box)
            size = max(self._box.top - self._box.bottom, self._box.right - self._box.left, 1)
        return _Font(abs(size), bool(_BOLD.search(self._name.value)), turn)


def read_words(text_page: Any) -> tuple[list[Word], str]:
    """The words that run along an edge of the page, and the slanted text."""
    glyphs = _Glyphs(text_page)
    words: list[Word] = []
    slanted = ""
    word, size, baseline, previous = None, 0.0, 0.0, 0.0
    for index, char, spaced in _without_leaders(list(glyphs)):
        if word and not spaced:
            start, end, level = glyphs.extent(index, word.turn)
            shift = _OVERPRINT_SHIFT * size
            # The letters of the ligature "ff" share one position.
            if char == word.text[-1] != "f" and abs(start - previous) < shift > abs(level - baseline):
                continue
            if abs(level - baseline) < _BASELINE_DRIFT * size and previous <= start < word.x1 + WORD_GAP * size:
                word.text, word.x1, previous = word.text + char, max(end, word.x1), start
                continue
        size, bold, turn = glyphs.font(index)
        if turn is None:
            slanted, word = slanted + " " * spaced + char, None
            continue
        previous, end, baseline = glyphs.extent(index, turn)
        bottom = baseline + DESCENT * size
        word = Word(previous, bottom - size, max(end, previous), bottom, char, bold, spaced, turn)
        words.append(word)
    return [_on_page(word) for word in _printed_once(words)], _paired(slanted.strip())


def _without_leaders(glyphs: list[_Glyph]) -> list[_Glyph]:
    """A row of dots that leads from a label to its figure would join the two."""
    for leader in reversed(list(_LEADER.finditer("".join(char for _, char, _ in glyphs)))):
        del glyphs[leader.start() : leader.end()]
    return glyphs


def _printed_once(words: list[Word]) -> Iterator[Word]:
    """Drops the second strike of a double-printed word, by position: 1100 is a real number too."""
    seen: dict[tuple[str, int], list[Word]] = defaultdict(list)
    for word in words:
        twins, shift = seen[word.text, word.turn], _OVERPRINT_SHIFT * word.height
        if not any(abs(twin.top - word.top) < shift > abs(twin.x0 - word.x0) for twin in twins):
            twins.append(word)
            yield word


def _on_page(word: Word) -> Word:
    """From the frame in which the word is upright to the page's."""
    if not word.text.isascii():
        word.text = _paired(word.text)
    turn, word.turn = word.turn, 0
    return word.turned(-turn)


def _paired(text: str) -> str:
    """PDFium gives a character beyond the basic plane as two surrogates."""
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
