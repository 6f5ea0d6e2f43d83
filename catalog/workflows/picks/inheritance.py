"""A user's rulings on picks pass to the new reading of their file."""

from collections import defaultdict
from datetime import timedelta

from catalog.db.revision import Revision
from catalog.records.results import Row

ZONE_STEP = timedelta(minutes=15)


def pass_on_rulings(revision: Revision, old_source: int, new_source: int) -> None:
    """If the new reading is in another time zone, the times that the user entered move with the file's."""
    sources = {"old": old_source, "new": new_source}
    for row in revision.rows("picks.ruled_in_source", **sources):
        heir = revision.value("picks.heir", pick=row["id"], new=new_source)
        if heir is not None:
            revision.update("pick", heir, **_ruled_columns(row))
            revision.execute("picks.pass_on_decisions", pick=row["id"], heir=heir)
    added: dict[timedelta, list[int]] = defaultdict(list)
    for pick, shift in revision.tuples("picks.added_to_source", **sources):
        added[_in_zones(shift)].append(pick)
    for shift, picks in added.items():
        revision.execute("picks.shift", picks=picks, shift=shift)


def _ruled_columns(pick: Row) -> Row:
    columns = {name: pick[name] for name in {"rejected", *pick["edited"].split()}}
    if "time" in columns:
        columns["time"] += _in_zones(pick["shift"])
    return columns


def _in_zones(shift: timedelta | None) -> timedelta:
    return round((shift or timedelta()) / ZONE_STEP) * ZONE_STEP
