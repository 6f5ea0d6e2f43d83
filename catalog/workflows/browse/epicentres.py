"""Many events at once, for the map."""

from catalog.db.session import Session
from catalog.records.results import Row
from catalog.records.selection import Selection

MOST_EVENTS = 250_000

_COLUMNS = (
    *("event", "time", "latitude", "longitude", "depth_km"),
    *("magnitude", "magnitude_type", "agency", "model", "region"),
)


def epicentres(session: Session, selection: Selection) -> Row:
    """The latest events as a list per column. Times are milliseconds since 1970."""
    rows = session.tuples("browse.epicentres", selection=selection, limit=MOST_EVENTS + 1)
    columns = list(zip(*rows[:MOST_EVENTS], strict=True)) or [()] * len(_COLUMNS)
    return {"events": dict(zip(_COLUMNS, columns, strict=True)), "truncated": len(rows) > MOST_EVENTS}
