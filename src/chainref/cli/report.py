from pathlib import Path

import click

import chainref
from chainref.cli.options import db_option


@click.command()
@click.option("-o", "--output", type=click.Path(path_type=Path), required=True, help="The HTML file to write.")
@db_option
def report(output: Path, db: Path | None) -> None:
    """Write one HTML page that works offline and can be mailed."""
    chainref.write_report(output, db=db)
    click.echo(f"Wrote {output}.", err=True)
