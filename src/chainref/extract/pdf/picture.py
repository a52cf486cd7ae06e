"""Draws a page with the cells that were found on it."""

from contextlib import closing
from pathlib import Path

from PIL import Image, ImageDraw

from chainref.extract.pdf.layout import views
from chainref.extract.pdf.source import load_page, open_pdf

_SCALE = 2


def draw_cells(path: Path, number: int, engine: str | None) -> Image.Image:
    """Drawn cells are outlined in red, and those inferred from the text in blue."""
    with open_pdf(path) as document, closing(document[number - 1]) as shown:
        image: Image.Image = shown.render(scale=_SCALE).to_pil().convert("RGB")
        page = load_page(document, number)
    pen = ImageDraw.Draw(image)
    for view, grids in views(page, path, engine):
        for grid in grids:
            for box in (slot.turned(page.turn - view.turn) for slot in grid.slots):
                corners = (
                    box.x0 - page.box.x0,
                    box.top - page.box.top,
                    box.x1 - page.box.x0,
                    box.bottom - page.box.top,
                )
                pen.rectangle([_SCALE * corner for corner in corners], outline="red" if grid.ruled else "blue", width=2)
    return image
