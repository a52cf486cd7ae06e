import re
from pathlib import Path
from typing import Any

import click

import chainref
from chainref.cli.options import db_option, format_option, print_records
from chainref.cli.progress import progress_bar
from chainref.report import terminal

_LAST_PAGE = 100_000


def _pages(context: click.Context, option: click.Parameter, text: str | None) -> set[int] | None:
    if text is None:
        return None
    spans = [re.fullmatch(r" ?([1-9]\d{0,4})(-(\d{1,5})?)? ?", span) for span in text.split(",")]
    if not all(spans):
        raise click.BadParameter("give pages such as 3, 3-5, 7- or 1,4.")
    ends = ((int(span[1]), int(span[3] or (_LAST_PAGE if span[2] else span[1]))) for span in spans if span)
    return {page for first, last in ends for page in range(first, last + 1)}


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--pages", callback=_pages, help="Of a PDF, such as 3-5.")
@click.option("--engine", type=click.Choice(["pdfplumber", "camelot"]), help="Force one PDF table finder.")
@click.option("--jobs", type=click.IntRange(1), help="Processes for a PDF.  [default: one a core]")
@click.option("--encoding", help="A text file's encoding, if it cannot be told.")
@click.option("--png", type=click.Path(path_type=Path), help="Also draw the first of the pages, with its cells.")
@format_option
@db_option
def tables(file: Path, png: Path | None, output_format: str, db: Path | None, **options: Any) -> None:
    """Show a document's raw grids, as a plugin is given them."""
    with progress_bar() as progress:
        found = chainref.read_tables(file, progress=progress, **options)
    if png:
        chainref.draw_page(file, min(options["pages"] or [1]), png, engine=options["engine"])
    if output_format == "csv":
        rows = [
            {"page": t["page"], "table": n, **dict(enumerate(row, 1))}
            for n, t in enumerate(found, 1)
            for row in t["rows"]
        ]
        columns = list(dict.fromkeys(column for row in rows for column in row))
        print_records([{str(c): row.get(c) for c in columns} for row in rows], output_format)
    else:
        print_records(found, output_format, for_people=lambda: "\n\n".join(map(_shown, found)))
    if not found:
        raise chainref.NotFoundError(f"No table was found in {file.name}.")


def _shown(table: dict[str, Any]) -> str:
    where = f"page {table['page']}" if table["page"] else f"line {table['line']}"
    return f"Table at {where}\n{terminal.table(table['rows'][0], table['rows'][1:], width=10_000)}"
