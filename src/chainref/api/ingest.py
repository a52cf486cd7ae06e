"""Loads catalogues into the warehouse."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from chainref.api.database import PathLike, as_paths, warehouse_path
from chainref.errors import PluginError, SourceError, UsageError, WarehouseError
from chainref.extract.options import ReadOptions
from chainref.intake import Catalogue, Intake, Refusal, reader_hash, tell_apart
from chainref.plugins.registry import load_plugins
from chainref.warehouse import creation
from chainref.warehouse.changes import COMPARED_TABLES, compare, snapshot
from chainref.warehouse.connection import Connection, Record, opened, reading
from chainref.warehouse.editions import Current, current_editions
from chainref.warehouse.guard import guard

if TYPE_CHECKING:
    from chainref.warehouse.loading import Draft

_COUNTS = ("products", "ratings", "attachments", "errors", "warnings")


@dataclass(frozen=True, kw_only=True)
class IngestResult:
    """What became of one maker's files, or of one file that could not be read.

    `status` is `previewed` where a dry run would have loaded. `changes` holds the rows of `diff` against the
    edition that was current, and `message` the reason for a refusal.
    """

    vendor: str | None
    edition: str | None = None
    status: Literal["loaded", "unchanged", "previewed", "refused"]
    files: tuple[str, ...]
    products: int = 0
    ratings: int = 0
    attachments: int = 0
    errors: int = 0
    warnings: int = 0
    added: int = 0
    removed: int = 0
    changed: int = 0
    message: str | None = None
    changes: list[Record] = field(default_factory=list, repr=False)


@dataclass(frozen=True)
class _Request:
    edition: str | None
    append: bool
    strict: bool
    corrections: bool
    force: bool
    dry_run: bool


def ingest(
    paths: PathLike | Iterable[PathLike] = (),
    *,
    bundled: bool = False,
    vendor: str | None = None,
    edition: str | None = None,
    append: bool = False,
    strict: bool = False,
    corrections: bool = True,
    force: bool = False,
    dry_run: bool = False,
    plugins: PathLike | Iterable[PathLike] = (),
    encoding: str | None = None,
    engine: str | None = None,
    jobs: int | None = None,
    progress: Callable[[str, int, int], None] | None = None,
    db: PathLike | None = None,
) -> list[IngestResult]:
    """Load files, or the files in directories, as their makers' current editions.

    The options are those of `chainref ingest`. `plugins` are TOML files, and `progress` is called with a
    PDF's name, its pages done and its pages in all. A refused file raises nothing, since the others carry
    on: look for the status `refused`.
    """
    files, path = as_paths(paths), warehouse_path(db)
    _check_usage(files, bundled, vendor, edition)
    request = _Request(edition, append, strict, corrections, force, dry_run)
    options = ReadOptions(encoding=encoding, engine=engine, jobs=jobs, progress=progress)
    intake = Intake(load_plugins(as_paths(plugins)), _current(path), options)
    intake.add(files, vendor)
    if bundled:
        intake.add_samples()
    prepared = [_prepare(catalogue, intake, request) for catalogue in intake.catalogues.values()]
    results = [outcome for outcome in prepared if isinstance(outcome, IngestResult)]
    if drafts := [outcome for outcome in prepared if outcome and not isinstance(outcome, IngestResult)]:
        # The file is locked only now, when all the slow reading is done.
        if not dry_run and not creation.exists(path):
            creation.create(path)
        with (
            opened(path, "read" if dry_run else "write")
            if creation.exists(path)
            else nullcontext() as connection
        ):
            results += [_load(connection, draft, intake.refusals, request) for draft in drafts]
    results.sort(key=lambda result: result.vendor or "")
    return results + [_refused(refusal.vendor, [refusal.file], refusal.message) for refusal in intake.refusals]


def _check_usage(files: list[Path], bundled: bool, vendor: str | None, edition: str | None) -> None:
    if not files and not bundled:
        raise UsageError("Name the files or directories to load, or use --bundled.")
    if vendor and not files:
        raise UsageError("--vendor names the maker of your own files; leave it out with --bundled.")
    for option, name in (("--vendor", vendor), ("--edition", edition)):
        if name is not None and not (name and name == name.strip() and name.isprintable()):
            raise UsageError(f"{option} needs a printable name with no space around it, not {name!r}.")


def _current(path: Path) -> dict[str, Current]:
    if not creation.exists(path):
        return {}
    with reading(path) as connection:
        return current_editions(connection)


def _prepare(catalogue: Catalogue, intake: Intake, request: _Request) -> "Draft | IngestResult | None":
    """Reads a maker's files, unless the warehouse holds them. None if each of them was refused."""
    catalogue.sources.sort(key=lambda source: (source.name, source.path))
    tell_apart(catalogue.sources)
    names = [source.name for source in catalogue.sources]
    reader = reader_hash(catalogue.plugin, request.corrections, intake.options.encoding, intake.options.engine)
    current = intake.current.get(catalogue.vendor)
    if current and _holds(current, catalogue, reader, request):
        stored = {name: current.edition[name] for name in ("vendor", "edition", *_COUNTS)}
        return IngestResult(status="unchanged", files=tuple(names), **stored)

    from chainref.pipeline import draft_edition  # pandera and polars take a second to import

    try:
        draft = draft_edition(catalogue, intake, reader, corrections=request.corrections)
    except PluginError as error:
        return _refused(catalogue.vendor, names, str(error))
    if draft and request.strict and (errors := draft.counts()["errors"]):
        first = draft.frames["findings"].filter(severity="error").row(0, named=True)
        example = ": ".join(filter(None, [first["part_number"], first["message"].rstrip(".")]))
        message = f"{', '.join(names)} has {errors} error(s), such as {example}; --strict allows none."
        return replace(_described(draft, "refused"), message=message)
    return draft


def _holds(current: Current, catalogue: Catalogue, reader: str, request: _Request) -> bool:
    """Whether loading the catalogue would leave the current edition as it is."""
    if request.edition not in (None, current.edition["edition"]) or (
        request.strict and current.edition["errors"]
    ):
        return False
    held = {(file.file_hash, file.reader_hash) for file in current.files}
    given = {(source.file_hash, reader) for source in catalogue.sources}
    return given <= held if request.append else given == held


def _load(
    connection: Connection | None, draft: "Draft", refusals: Sequence[Refusal], request: _Request
) -> IngestResult:
    """Compares the draft with the current edition, and stores it if the guard agrees."""
    from chainref.warehouse.loading import appended, store

    files, label, old = _described(draft, "loaded").files, request.edition, None
    current = current_editions(connection).get(draft.vendor) if connection else None
    if connection and current:
        old = snapshot(connection, current.edition)
        if request.append:
            draft, label = appended(connection, current, draft), label or current.edition["edition"]
    comparison = compare(old, {table: draft.frames[table].to_dicts() for table in COMPARED_TABLES})
    kinds = Counter(change["change"] for change in comparison.changes)
    result = replace(
        _described(draft, "previewed"),
        files=files,
        changes=comparison.changes,
        added=kinds["added"],
        removed=kinds["removed"],
        changed=kinds["changed"],
    )
    incomplete = current is not None and any(_may_belong(refusal, current, draft) for refusal in refusals)
    try:
        guard(
            f"With {', '.join(files)}, {draft.vendor}", comparison, force=request.force, incomplete=incomplete
        )
        if request.dry_run or not connection:
            return result
        return replace(result, status="loaded", edition=store(connection, draft, label))
    except (SourceError, WarehouseError) as error:
        return replace(result, status="refused", message=str(error))


def _may_belong(refusal: Refusal, current: Current, draft: "Draft") -> bool:
    """Whether the refused file may be the new state of a file that the draft leaves out."""
    left_out = {file.source_file for file in current.files} - {file.source_file for file in draft.files}
    if not left_out or refusal.vendor not in (None, draft.vendor):
        return False
    return bool(refusal.vendor) or refusal.file in left_out or len(draft.files) < len(current.files)


def _described(draft: "Draft", status: Literal["loaded", "previewed", "refused"]) -> IngestResult:
    files = tuple(file.source_file for file in draft.files)
    return IngestResult(vendor=draft.vendor, status=status, files=files, **draft.counts())


def _refused(vendor: str | None, files: Sequence[str], message: str) -> IngestResult:
    return IngestResult(vendor=vendor, status="refused", files=tuple(files), message=message)
