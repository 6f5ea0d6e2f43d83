"""A relocation in hypoDD's files. Events go by their ids in the catalogue, as in an exported phase file."""

from collections.abc import Callable
from typing import BinaryIO

from catalog.db.session import Session
from catalog.errors import CatalogError, UsageError
from catalog.formats.double_difference.reloc import write_relocations
from catalog.formats.double_difference.times import write_catalogue_times
from catalog.records.results import Row
from catalog.records.selection import Selection


def _run_and_events(session: Session, selection: Selection) -> tuple[Row, set[str] | None]:
    """With None for the events if the selection asks for no more than the run."""
    if selection.run is None:
        raise UsageError("This format holds a relocation. Name a run of `catalog relocate` with --run.")
    run = session.get("run", selection.run)
    if run is None or run["method"] != "relocate":
        raise CatalogError(f"Run {selection.run} is not a relocation. `catalog runs list` shows the runs.")
    if selection == Selection(run=selection.run):
        return run, None
    return run, set(map(str, session.column("relocation.selected", selection=selection)))


def _export_relocations(session: Session, selection: Selection, stream: BinaryIO) -> int:
    from catalog.workflows.relocate.stored import relocated_events

    run, wanted = _run_and_events(session, selection)
    events = [event for event in relocated_events(session, run) if wanted is None or event.event_id in wanted]
    write_relocations(events, stream)
    return len(events)


def _export_catalogue_times(session: Session, selection: Selection, stream: BinaryIO) -> int:
    from catalog.workflows.relocate.stored import catalogue_times

    run, wanted = _run_and_events(session, selection)
    written: set[str] = set()

    def is_wanted(*pair: str) -> bool:
        if wanted is None or wanted.issuperset(pair):
            written.update(pair)
            return True
        return False

    times = catalogue_times(session, run)
    write_catalogue_times((t for t in times if is_wanted(t.first_event_id, t.second_event_id)), stream)
    return len(written)


# Each writes the stream, and returns how many events it holds.
EXPORTS: dict[str, Callable[[Session, Selection, BinaryIO], int]] = {
    "dt.ct": _export_catalogue_times,
    "hypodd.reloc": _export_relocations,
}
