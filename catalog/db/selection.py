"""A selection as SQL, and the lookups behind its names."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import PurePath
from typing import TYPE_CHECKING

from catalog.db.queries import named_query
from catalog.errors import CatalogError, NotFoundError
from catalog.records.results import Row
from catalog.records.selection import Selection

if TYPE_CHECKING:
    from catalog.db.session import Session


def selection_sql(session: Session, selection: Selection) -> tuple[str, Row]:
    """A query of `event_id` and `origin_id`, and its parameters, whose names begin with `selection_`."""
    conditions = _conditions(session, selection)
    where = " AND ".join(named_query(f"selection.{name}") for name in conditions) or "true"
    parameters = {name: value for values in conditions.values() for name, value in values.items()}
    parameters["run"] = selection.run
    query = f"{named_query(_base(session, selection))} WHERE {where}"
    return query, {f"selection_{name}": value for name, value in parameters.items()}


def find_events(session: Session, names: Sequence[int | str]) -> list[int]:
    """Our id where there is one; else the only event that an agency calls so."""
    numbers = {name: int(name) for name in names if is_id(name)}
    known = set(session.column("selection.existing_events", ids=list(numbers.values())))
    return [
        numbers[name] if numbers.get(name) in known else _event_called(session, str(name)) for name in names
    ]


def find_event(session: Session, name: int | str) -> int:
    return find_events(session, [name])[0]


def find_sources(session: Session, name: int | str) -> list[int]:
    """By id, by the path that it was ingested as, or by its file name."""
    text = str(name)
    found = session.column("selection.sources_called", text=text)
    if found and text == str(found[0]):
        return found[:1]
    found = found or session.column("selection.sources_called", text=PurePath(text).name)
    if not found:
        raise NotFoundError(f'There is no source "{name}". `catalog sources list` shows their ids and names.')
    return found


def no_such_run(run_id: int) -> NotFoundError:
    return NotFoundError(f"There is no run {run_id}. `catalog runs list` shows them.")


def is_id(name: int | str) -> bool:
    text = str(name)
    return text.isascii() and text.isdigit() and len(text) <= 18 and not text.startswith("0")


def _event_called(session: Session, name: str) -> int:
    agency, _, agency_id = name.partition(":")
    found = session.column("selection.events_called", text=name, agency=agency, id=agency_id)
    heirs = session.column("selection.merged_into", id=int(name)) if is_id(name) else []
    if len(heirs) == 1:
        found = heirs
    if not found:
        raise NotFoundError(f'There is no event "{name}". `catalog events list` shows their ids.')
    if len(found) > 1:
        raise CatalogError(
            f'"{name}" is an agency\'s id of {len(found)} events ({", ".join(map(str, found[:5]))}). '
            "Give one of those ids, or AGENCY:ID."
        )
    return int(found[0])


def _base(session: Session, selection: Selection) -> str:
    if selection.run is None:
        return "selection.preferred"
    kind = session.value("selection.run_kind", id=selection.run)
    if kind is None:
        raise no_such_run(selection.run)
    if kind != "origins":
        return "selection.read_by_run"
    return "selection.of_refreshed_run" if selection.refreshed else "selection.of_run"


def _conditions(session: Session, selection: Selection) -> dict[str, Row]:
    """The parameters of each piece of SQL that applies."""
    pieces: dict[str, Row] = {
        "events": {"events": find_events(session, selection.events) if selection.events else None},
        "start": {"start": selection.start},
        "end": {"end": selection.end},
        "min_magnitude": {"magnitude": selection.min_magnitude},
        "agency": {"agency": selection.agency},
        "source": {"sources": None if selection.source is None else find_sources(session, selection.source)},
    }
    if selection.box:
        south, north, west, east = map(float, selection.box)
        width = 360.0 if east - west >= 360 else (east - west) % 360
        start = west if -180 <= west < 180 else (west + 180) % 360 - 180
        pieces["latitudes"] = {"south": south, "north": north}
        pieces["longitudes"] = {"west": start, "east": east if start == west <= east else start + width}
    if selection.near:
        pieces["near"] = dict(zip(("latitude", "longitude", "km"), map(float, selection.near), strict=True))
    if selection.depth:
        pieces["depth"] = dict(zip(("shallowest", "deepest"), selection.depth, strict=True))
    return {name: values for name, values in pieces.items() if None not in values.values()}
