"""The preferred origin and magnitude: the user's choice, else the stored ranking, else a stated rule."""

from collections.abc import Sequence

from catalog.db.database import Database
from catalog.db.revision import Revision
from catalog.db.selection import find_event
from catalog.db.session import Session
from catalog.errors import CatalogError, UsageError
from catalog.records.results import Listing, Row
from catalog.records.selection import Selection
from catalog.workflows.decisions import existing, ranking, record, stated, store_ranking

BATCH_EVENTS = 5000
BEFORE_THE_RANKING = ("chosen with events prefer", "not superseded")
AFTER_THE_RANKING = {
    "origin": (
        "ours, if its run made it the preferred one",
        "its own bulletin's main origin",
        "not a centroid",
        "from most phases",
        "by agency's code",
    ),
    "magnitude": (
        "in the report of the preferred origin",
        "the one that its bulletin prefers",
        "of the preferred or the prime origin",
        "the first stored",
    ),
}


def rank_events(revision: Revision, events: Sequence[int]) -> None:
    origins, magnitudes = ranking(revision, "origin"), ranking(revision, "magnitude")
    for start in range(0, len(events), BATCH_EVENTS):
        revision.execute(
            "preferences.rank",
            events=list(events[start : start + BATCH_EVENTS]),
            origins=[name.upper() for name in origins],
            magnitudes=magnitudes,
            magnitudes_in_capitals=[name.upper() for name in magnitudes],
        )


def uphold_preferences(revision: Revision, events: Sequence[int]) -> None:
    """Hold events that a run has just given origins to the user's choices and rankings."""
    rank_events(revision, revision.column("preferences.ruled_events", events=list(events)))


def uphold_preferences_in(revision: Revision, source: int) -> None:
    """The same for the events of a file that has just been read."""
    rank_events(revision, revision.column("preferences.ruled_events_of_source", source=source))


def prefer(
    database: Database,
    event: int | str,
    reason: str,
    *,
    origin: int | None = None,
    magnitude: int | None = None,
) -> Row:
    """Choose an origin, a magnitude or both; with neither, the event follows the ranking again."""
    with database.write(f"Prefer for event {event}: {stated(reason)}") as revision:
        event_id = find_event(revision, event)
        for table, chosen in (("origin", origin), ("magnitude", magnitude)):
            if chosen is not None:
                _check_choice(revision, event_id, table, chosen)
                action, detail = f"prefer {table}", f"{table} {chosen}"
                record(revision, "event", event_id, action, detail, reason, chosen_id=chosen)
        if origin is None and magnitude is None:
            record(revision, "event", event_id, "follow the ranking", "earlier choices are dropped", reason)
        rank_events(revision, [event_id])
        return outcome(revision, event_id)


def show_rankings(session: Session) -> Listing:
    rows = [
        {"of": subject, "rank": rank, "rule": rule}
        for subject, after in AFTER_THE_RANKING.items()
        for rank, rule in enumerate((*BEFORE_THE_RANKING, *ranking(session, subject), *after), 1)
    ]
    return Listing(("of", "rank", "rule"), rows)


def set_rankings(database: Database, reason: str, **names_by_subject: Sequence[str]) -> Listing:
    """`origin` takes agencies and `run`; `magnitude` takes agencies, types and AGENCY:TYPE."""
    for subject, names in names_by_subject.items():
        if not all(names):
            raise UsageError(f"--{subject}s: a name is empty. Part them by single commas, as in ISC,NDI.")
    with database.write(f"Rank origins and magnitudes: {stated(reason)}") as revision:
        for subject, names in names_by_subject.items():
            store_ranking(revision, subject, names)
        rank_events(revision, revision.column("preferences.all_events"))
        return show_rankings(revision)


def outcome(revision: Revision, event: int) -> Row:
    return {"revision": revision.revision} | revision.rows(
        "events.list", selection=Selection(events=(event,))
    )[0]


def _check_choice(session: Session, event: int, table: str, chosen: int) -> None:
    listing = f"catalog events show {event}"
    row = existing(session, table, chosen, listing)
    owner = row if table == "origin" else existing(session, "report", row["report_id"], listing)
    if owner["event_id"] != event:
        raise CatalogError(
            f"That {table} belongs to event {owner['event_id']}. `{listing}` shows this one's."
        )
    if table == "origin" and row["latitude"] is None:
        raise CatalogError(f"Origin {chosen} has no epicentre. Choose another from `{listing}`.")
    if table == "origin" and row["superseded_by_run_id"]:
        raise CatalogError(
            f"Origin {chosen} was computed again by run {row['superseded_by_run_id']}. Choose that run's."
        )
