"""`ingest`: find the files, tell their formats, and store them all in one revision."""

import gc
import logging
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from catalog.db.database import Database
from catalog.db.revision import Revision
from catalog.errors import FormatError
from catalog.formats import registry
from catalog.formats.discovery import find_documents
from catalog.formats.document import Document
from catalog.formats.spec import Reader
from catalog.records.results import Row
from catalog.records.words import storable
from catalog.workflows.ingest.one_file import ingest_file
from catalog.workflows.ingest.reading import IngestOptions
from catalog.workflows.picks.editing import uphold_rejections
from catalog.workflows.progress import progress

TOTALS = (
    "events",
    "origins",
    "magnitudes",
    "picks",
    "stations",
    "instruments",
    "models",
    "problems",
    "warnings",
    "grids",
)

SHOWN_SKIPS = {"text": 20, "binary": 5}  # the rest are counted: a folder may hold thousands of waveforms

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Found:
    document: Document
    reader: Reader
    required: bool  # named by the user, or under --strict: if it cannot be read, nothing is stored


def ingest(database: Database, paths: Sequence[Path], options: IngestOptions | None = None) -> Row:
    """Totals, and a row for each file. A file in a folder that cannot be read is skipped, with a warning."""
    with recognised(database, paths, options or IngestOptions()) as batch:
        return batch.store(database)


@dataclass
class Batch:
    paths: Sequence[Path]
    options: IngestOptions
    found: list[Found]
    skipped: list[Row]
    _skips: Counter[str] = field(default_factory=Counter)

    def store(self, database: Database) -> Row:
        database.create()
        names = ", ".join(storable(path.name or str(path)) for path in self.paths[:3])
        more = f" and {len(self.paths) - 3} more" if len(self.paths) > 3 else ""
        with _without_cycle_collection(), database.write(f"Ingest {names}{more}") as revision:
            files = self._store_each(revision)
            uphold_rejections(revision)
            revision.discard = self.options.dry_run
        totals = Counter({name: sum(row.get(name) or 0 for row in files) for name in TOTALS})
        return {
            "revision": revision.revision if revision.changed else None,
            **({"dry_run": True} if self.options.dry_run else {}),
            **totals,
            "files": files,
            "skipped": self.skipped,
        }

    def _store_each(self, revision: Revision) -> list[Row]:
        files = []
        with progress("Ingesting", sum(each.document.path.stat().st_size for each in self.found)) as advance:
            # Popped, so that what a document has cached is freed.
            waiting = sorted(self.found, key=lambda each: each.reader.links)[::-1]
            self.found.clear()
            while waiting:
                found = waiting.pop()
                with self.skipping(found.document, found.required), revision.connection.transaction():
                    files.append(ingest_file(revision, found.document, found.reader, self.options, advance))
        self.require(bool(files))
        return files

    @contextmanager
    def skipping(self, document: Document, required: bool) -> Iterator[None]:
        try:
            yield
        except FormatError as error:
            if required:
                raise
            kind = "text" if document.encoding else "binary"
            self._skips[kind] += 1
            if self._skips[kind] <= SHOWN_SKIPS[kind]:
                logger.warning("Skipped %s", error)
            self.skipped.append(
                {"file": document.name, "reason": str(error).removeprefix(document.name).lstrip(":, ")}
            )

    def require(self, anything: bool) -> None:
        if not anything:
            where = ", ".join(map(str, self.paths))
            raise FormatError(
                f"{where}: no bulletin, station list or model could be read there. Nothing was stored."
            )


@contextmanager
def recognised(database: Database, paths: Sequence[Path], options: IngestOptions) -> Iterator[Batch]:
    """The files and their formats, found before the catalogue is created or locked."""
    batch = Batch(paths, options, [], [])
    own_folder = database.address.server.home.path if database.address.server else None
    forced = registry.reader_named(options.format) if options.format else None
    with tempfile.TemporaryDirectory(prefix="hypoledger-") as scratch:
        for document, named in find_documents(paths, Path(scratch), options.encoding, logger.warning):
            if own_folder in document.path.resolve().parents or (not named and _is_prose(document)):
                continue
            with batch.skipping(document, named):
                reader = registry.detect(document, options.read, forced)
                batch.found.append(Found(document, reader, named or options.strict))
        batch.require(bool(batch.found))
        yield batch


def _is_prose(document: Document) -> bool:
    return Path(document.name).name.upper().startswith(("README", "LICENSE", "LICENCE"))


@contextmanager
def _without_cycle_collection() -> Iterator[None]:
    """Records hold no cycles, and frequent searches for them take a fifth of the time."""
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000, 50, 100)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
