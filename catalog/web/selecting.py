"""The selection options of the commands, as parameters of a page."""

import re

from catalog.db.selection import selection_sql
from catalog.errors import CatalogError, UsageError
from catalog.records.number_lists import parse_numbers
from catalog.records.selection import Selection
from catalog.records.times import parse_time
from catalog.web.visit import Visit

SELECTION = ("event", "start", "end", "box", "near", "depth", "min-magnitude", "agency", "source", "run")


def selection_of(visit: Visit) -> Selection:
    """Raises UsageError, naming the parameter, also for an event, source or run that does not exist."""
    try:
        selection = _parsed(visit)
    except UsageError as error:
        raise UsageError(re.sub(r"--(?=[a-z])", "", str(error))) from None
    lookups = {
        "event": Selection(events=selection.events),
        "source": Selection(source=selection.source),
        "run": Selection(run=selection.run),
    }
    for name, part in lookups.items():
        try:
            selection_sql(visit.session, part)
        except CatalogError as error:
            raise UsageError(f"{name}: {error}") from None
    return selection


def _parsed(visit: Visit) -> Selection:
    given = visit.given
    shapes = {"box": "S,N,W,E", "near": "LAT,LON,KM", "depth": "LO,HI", "min-magnitude": "a number"}
    numbers = {
        name: parse_numbers(given[name], name, shape) for name, shape in shapes.items() if name in given
    }
    return Selection(
        events=tuple(part.strip() for part in given.get("event", "").split(",") if part.strip()),
        start=parse_time(given["start"], "start") if "start" in given else None,
        end=parse_time(given["end"], "end", end_of_day=True) if "end" in given else None,
        box=numbers.get("box"),
        near=numbers.get("near"),
        depth=numbers.get("depth"),
        min_magnitude=numbers.get("min-magnitude", [None])[0],
        agency=given.get("agency"),
        source=given.get("source"),
        run=visit.integer("run"),
    )
