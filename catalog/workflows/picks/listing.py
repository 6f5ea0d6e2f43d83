"""Picks as they were written."""

from catalog.db.selection import find_sources
from catalog.db.session import Session
from catalog.records.results import Stream
from catalog.records.selection import Selection


def list_picks(
    session: Session,
    selection: Selection,
    *,
    station: str | None = None,
    phase: str | None = None,
    superseded: bool = False,
) -> Stream:
    """With an agency or a source, only its own. A reissued report's are left out unless asked for."""
    sources = None if selection.source is None else find_sources(session, selection.source)
    return session.stream(
        "picks.list",
        selection=selection,
        sources=sources,
        agency=selection.agency,
        station=station,
        phase=phase,
        superseded=superseded or sources is not None,
    )
