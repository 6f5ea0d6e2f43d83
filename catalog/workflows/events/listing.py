"""Events and origins as they stand."""

from catalog.db.selection import find_event, find_sources
from catalog.db.session import Session
from catalog.records.results import Row, Stream
from catalog.records.selection import Selection
from catalog.workflows.decisions import decisions_about


def list_events(session: Session, selection: Selection) -> Stream:
    """In order of time, each at its preferred origin or at that of the selected run."""
    return session.stream("events.list", selection=selection)


def list_origins(session: Session, selection: Selection) -> Stream:
    """Every origin of the selected events; with a run, an agency or a source, only its own."""
    sources = None if selection.source is None else find_sources(session, selection.source)
    agency, sources = (None, None) if selection.run else (selection.agency, sources)
    return session.stream(
        "events.origins", selection=selection, run=selection.run, agency=agency, sources=sources
    )


def show_event(session: Session, name: int | str) -> Row:
    event = find_event(session, name)
    only = Selection(events=(event,))
    return session.rows("events.list", selection=only)[0] | {
        "reports": session.rows("events.reports", event=event),
        "origins": list(list_origins(session, only)),
        "magnitudes": session.rows("events.magnitudes", event=event),
        "decisions": decisions_about(session, "event", event),
    }
