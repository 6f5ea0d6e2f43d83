"""Picks with their residuals and their sites: those of one event, or those of one site."""

from dataclasses import fields

import numpy as np

from catalog.db.session import Session
from catalog.records.results import Row
from catalog.workflows.picks.placing import Named, place

MOST_RESIDUALS = 3000


def readings_of_event(session: Session, event: int, origin: int | None) -> list[Row]:
    """With what that origin made of each, nearest first."""
    return _placed(session, session.rows("browse.readings_of_event", event=event, origin=origin))


def residuals_at_site(session: Session, site: int) -> list[Row]:
    """The latest, from each event's preferred origin."""
    codes = session.column("browse.codes_of_site", site=site)
    rows = session.rows("browse.residuals_by_code", codes=codes, limit=10 * MOST_RESIDUALS)
    return [row for row in _placed(session, rows) if row["site"] == site][:MOST_RESIDUALS]


def ellipse_confidences(session: Session, event: int) -> dict[int, float | None]:
    """In per cent, by origin."""
    return dict(session.tuples("browse.confidences", event=event))


def _placed(session: Session, rows: list[Row]) -> list[Row]:
    """Each row with its `site`, `latitude` and `longitude`, found as a location would find them."""
    if not rows:
        return []
    named = Named(*(np.array([row[field.name] for row in rows]) for field in fields(Named)))
    return [
        row | ({"site": int(site), "latitude": north, "longitude": east} if site > 0 else {"site": None})
        for row, (site, _, north, east, _) in zip(rows, place(session, named).tolist(), strict=True)
    ]
