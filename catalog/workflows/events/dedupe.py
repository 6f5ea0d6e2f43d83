"""Grouping all reports into earthquakes, a few thousand at a time."""

import logging
from array import array
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from catalog.db.database import At, Database
from catalog.db.revision import Revision
from catalog.db.session import Session
from catalog.records.results import Row
from catalog.records.times import from_microseconds
from catalog.science.grouping.reports import Account, Link, reissues
from catalog.science.grouping.sequences import mark_crowded
from catalog.science.grouping.sweep import Grouping, group, may_link, runs
from catalog.science.grouping.time_zones import Offset, find_offsets
from catalog.workflows.decisions import record_safe_merges
from catalog.workflows.events.merging import absorb, load_onsets
from catalog.workflows.proposals import Proposals, check_not_past

BATCH_REPORTS = 2000
COLUMNS = (
    *("verdict", "basis", "event", "agency", "other_event", "other_agency"),
    *("time", "apart_s", "distance_km", "evidence"),
)


def dedupe_events(database: Database, *, apply: bool = False, at: At = None) -> Proposals:
    """Every proposal; with `apply`, the safe ones are carried out in one revision."""
    check_not_past(apply, at)
    if not apply:
        with database.read(at) as session:
            return propose_events(session)
    answer = Proposals(COLUMNS)
    with database.write("Merge the events that safely match") as revision:
        for grouping in _groupings(revision, answer):
            answer.counts["merged"] += _carry_out(revision, grouping)
    answer.revision = revision.revision if revision.changed else None
    return answer


def propose_events(session: Session) -> Proposals:
    answer = Proposals(COLUMNS)
    for _ in _groupings(session, answer):
        pass
    return answer


def _groupings(session: Session, answer: Proposals) -> Iterator[Grouping]:
    """Adds the proposals to `answer` as it goes."""
    kept_apart = {frozenset(pair) for pair in session.tuples("decisions.kept_apart", subject="event")}
    periods = {source: (first, last) for source, first, last in session.tuples("event_merging.file_periods")}
    located = array("d")  # four numbers a report: all that the search for time zones needs

    def accounts() -> Iterator[Account]:
        for row in session.stream("event_merging.accounts", events=None):
            account = Account(**row, file_period=periods[row["source"]])
            if account.latitude is not None and not account.linked:
                located.extend((row["source"], row["time"], row["latitude"], row["longitude"]))
            yield account

    for batch in _batches(runs(mark_crowded(accounts()))):
        load_onsets(session, [account for run in batch for account in run])
        found = [group(run, kept_apart) for run in batch]
        grouping = Grouping(
            [one for each in found for one in each.groups], [one for each in found for one in each.links]
        )
        revised = {report for members in grouping.groups for report in reissues(members)}
        answer.add([_as_row(link, revised) for link in grouping.links])
        yield grouping
    source, *columns = np.frombuffer(located).reshape(-1, 4).T
    answer.add([_zone_row(session, offset) for offset in find_offsets(source.astype(np.int64), *columns)])


def _batches(all_runs: Iterable[list[Account]]) -> Iterator[list[list[Account]]]:
    """Only reports with a possible partner go on, so that no other's picks are read."""
    batch: list[list[Account]] = []
    size = 0
    for run in all_runs:
        if candidates := may_link(run):
            batch.append(candidates)
            size += len(candidates)
        if size >= BATCH_REPORTS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _carry_out(revision: Revision, grouping: Grouping) -> int:
    safe = [link for link in grouping.links if link.safe]
    if not safe:
        return 0
    # An event whose reports lie far apart in time may have been merged in an earlier batch.
    reports = [account.id for link in safe for account in (link.first, link.second)]
    event_of = dict(revision.tuples("event_merging.events_of_reports", reports=reports))
    parent: dict[int, int] = {}

    def root(event: int) -> int:
        while event in parent:
            event = parent[event]
        return event

    for link in safe:
        kept, gone = sorted((root(event_of[link.first.id]), root(event_of[link.second.id])))
        if kept != gone:
            parent[gone] = kept
    revised = {earlier: later for members in grouping.groups for earlier, later in reissues(members).items()}
    absorb(revision, {event: root(event) for event in parent}, revised)
    record_safe_merges(revision, "event", [(root(event_of[link.first.id]), _story(link)) for link in safe])
    return len(parent)


def _story(link: Link) -> str:
    apart = f"{link.seconds:.1f} s" + ("" if link.km is None else f" and {link.km:.0f} km")
    reports = " and ".join(f"{each.agency}'s report {each.id}" for each in (link.first, link.second))
    return f"{reports}: {link.remark or link.basis}; {apart} apart"


def _as_row(link: Link, revised: set[int]) -> Row:
    first, second = sorted((link.first, link.second), key=lambda account: account.event)
    facts = [link.remark] if link.remark else []
    if link.safe and first.agency == second.agency and min(first.id, second.id) in revised:
        facts.append("a reissue, which supersedes the earlier report")
    values: Sequence[object] = (
        *("safe" if link.safe else "doubtful", link.basis),
        *(first.event, first.voice, second.event, second.voice),
        *(from_microseconds(round(first.time * 1e6)), link.seconds, link.km, "; ".join(facts) or None),
    )
    return dict(zip(COLUMNS, values, strict=True))


def _zone_row(session: Session, offset: Offset) -> Row:
    names = dict(session.tuples("event_merging.file_names", sources=[offset.source, offset.other]))
    hours, minutes = divmod(abs(offset.ahead_s) // 60, 60)
    zone = f"{'+' if offset.ahead_s > 0 else '-'}{hours:02}:{minutes:02}"
    evidence = (
        f"{names[offset.source]} seems to be off by a time zone: {offset.matches} of the {offset.tried} events "
        f"tried match {names[offset.other]} at an offset of {zone}. If its times are local, "
        f"ingest it again with --timezone {zone}."
    )
    logging.getLogger(__name__).warning("%s", evidence)
    found = {
        "verdict": "doubtful",
        "basis": "time zone",
        "apart_s": float(offset.ahead_s),
        "evidence": evidence,
    }
    return dict.fromkeys(COLUMNS) | found
