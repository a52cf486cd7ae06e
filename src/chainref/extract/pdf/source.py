"""Opens a PDF and loads its pages, or says why that cannot be done."""

import os
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import pypdfium2
import pypdfium2.raw as pdfium

from chainref.extract.pdf.drawing import Drawing
from chainref.extract.pdf.glyphs import read_words
from chainref.extract.pdf.page import UNKNOWN_GLYPH, Box, Page
from chainref.extract.refusal import UnreadableError, cut_off

_OCR = "run the file through an OCR tool such as OCRmyPDF"
SCANNED = f"The page is a scanned image with no text; {_OCR}, and check the figures that it reads."
OUTLINED = f"The page holds drawn shapes but no text; if they are lettering, {_OCR} with --force-ocr."
UNMAPPED = f"A font has no character map, so its glyphs cannot be told apart; {_OCR} with --force-ocr."
DAMAGED = "The page is damaged; download or save the file again."

_TAIL_BYTES = 4096
_STAMP_WORDS = 20  # a scan may still carry a page number or a stamp as text
_OUTLINED_CURVES = 200
_UNMAPPED_SHARE = 0.2
_PDFIUM = threading.RLock()  # it is not thread-safe


@contextmanager
def open_pdf(path: Path) -> Iterator[pypdfium2.PdfDocument]:
    _refuse_cut_off(path)
    with _PDFIUM:
        try:
            document = pypdfium2.PdfDocument(path)
        except pypdfium2.PdfiumError as error:
            if error.err_code in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY):
                remedy = "save a copy without the password, for example with `qpdf --decrypt`"
                raise UnreadableError(f"is encrypted; {remedy}") from error
            raise UnreadableError("is a damaged PDF, or has no pages; download or save it again") from error
        with closing(document):
            yield document


def _refuse_cut_off(path: Path) -> None:
    """PDFium would mend such a file, and quietly give the pages that are left."""
    with path.open("rb") as file:
        file.seek(max(0, file.seek(0, os.SEEK_END) - _TAIL_BYTES))
        _, marker, rest = file.read().rpartition(b"%%EOF")
    if not marker or b" obj" in rest:
        raise cut_off("before the end of the PDF")


def load_page(document: pypdfium2.PdfDocument, number: int) -> Page:
    """The page as a viewer shows it."""
    with closing(document[number - 1]) as page, closing(page.get_textpage()) as text:
        left, bottom, right, top = page.get_bbox()
        box = Box(left, -top, right, -bottom)
        words, slanted = read_words(text.raw)
        drawn = Drawing(page.raw)
        visible = [word for word in words if box.holds(word)]
        loaded = Page(number, box, visible, slanted, drawn.rules, drawn.fills, drawn.curves, drawn.images)
        return loaded.turned(page.get_rotation() // 90)


def why_unreadable(page: Page) -> str | None:
    text = "".join(word.text for word in page.words) + page.slanted
    pictured = sum(image.area for image in page.images)
    if (pictured and not text) or (pictured > page.box.area / 2 and len(page.words) < _STAMP_WORDS):
        return SCANNED
    if not text and len(page.curves) > _OUTLINED_CURVES:
        return OUTLINED
    unknown = sum(char == UNKNOWN_GLYPH or "\ue000" <= char <= "\uf8ff" for char in text)
    # A lone glyph is a bullet; whole words in a font with no map are lost text, however few.
    lost = any(len(word.text) > 2 and set(word.text) == {UNKNOWN_GLYPH} for word in page.words)
    return UNMAPPED if lost or unknown > _UNMAPPED_SHARE * len(text) else None
