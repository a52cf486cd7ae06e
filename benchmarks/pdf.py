"""A whole PDF ingest beside the table libraries alone, and the cost of a page at ten times the length."""

import sys
import tempfile
from pathlib import Path

import pypdfium2
from measure import CHAINREF, SHARED, measure

PDF = SHARED / "catalogues" / "pdf" / "zexus.pdf"
PEERS = {
    "pdfplumber extract_tables": f"import pdfplumber; [p.extract_tables() for p in pdfplumber.open('{PDF}').pages]",
    "camelot stream": f"import camelot; camelot.read_pdf('{PDF}', pages='all', flavor='stream')",
}


def main(folder: Path) -> None:
    db, long = folder / "w.duckdb", folder / "long.pdf"
    source, copies = pypdfium2.PdfDocument(PDF), pypdfium2.PdfDocument.new()
    for _ in range(10):
        copies.import_pages(source)
    copies.save(long)
    costs = {}
    for path, pages, runs in ((PDF, len(source), 3), (long, len(copies), 1)):
        cost = costs[path] = measure([CHAINREF, "ingest", path, "--db", db], runs, lambda: db.unlink(missing_ok=True))
        print(f"{pages} pages: {cost.seconds:.1f} s, {cost.seconds / pages:.3f} s a page, {cost.megabytes:.0f} MB")
    for name, script in PEERS.items():
        seconds = measure([sys.executable, "-c", script], 1).seconds
        print(f"{name}: {seconds:.1f} s, {seconds / costs[PDF].seconds:.1f} times the whole ingest")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
