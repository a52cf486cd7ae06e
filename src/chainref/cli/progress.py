"""A progress bar for the pages of a PDF."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click

_BAR_WIDTH = 30
_NAME_WIDTH = 30
_ERASE_LINE = "\r\x1b[K"


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None] | None]:
    """A callback that draws the bar on stderr, or None when stderr is no terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    try:
        yield _draw
    finally:
        click.echo(_ERASE_LINE, err=True, nl=False)


def _draw(name: str, done: int, total: int) -> None:
    """A finished bar is erased at once, so that messages about the file start on a clean line."""
    label = "".join(filter(str.isprintable, name))[:_NAME_WIDTH]
    bar = ("#" * (_BAR_WIDTH * done // total)).ljust(_BAR_WIDTH, "-")
    line = f"{label}  [{bar}]  page {done} of {total}" if done < total else ""
    click.echo(_ERASE_LINE + line, err=True, nl=False)
