"""The doubtful proposals, and the user's answer to each."""

import re

from catalog.db.database import Database
from catalog.db.session import Session
from catalog.errors import CatalogError, NotFoundError, UsageError
from catalog.records.results import Listing, Row
from catalog.science.sites.entries import Entry
from catalog.science.sites.pairs import Kind, Proposal, Verdict, compare
from catalog.workflows.decisions import record, stated
from catalog.workflows.stations.merging import merge_within, outcome

LONELIER = 3.0  # times as far from the rest of its list: that entry has the wrong sign


def list_conflicts(session: Session, code: str | None = None) -> Listing:
    """Doubtful proposals, those with most picks under either code first.

    Namesakes are among them if the code has picks and one agency lists both, as its name cannot then settle them.
    """
    from catalog.workflows.stations.dedupe import COLUMNS, as_row, find_proposals

    proposals = [each for each in find_proposals(session) if _is_open(each)]
    codes = [{each.first.code, each.second.code} for each in proposals]
    picks = dict(session.tuples("stations.picks_by_code", codes=list(set().union(*codes))))
    rows = [
        {"picks": sum(picks.get(each, 0) for each in both)} | as_row(proposal)
        for proposal, both in zip(proposals, codes, strict=True)
        if code is None or code.upper() in both
    ]
    rows = [row for row in rows if row["picks"] or row["verdict"] == Verdict.DOUBTFUL]
    return Listing(
        ("picks", *COLUMNS), sorted(rows, key=lambda row: (-row["picks"], row["code"], row["proposal"]))
    )


def accept(database: Database, name: str, reason: str, position_from: int | None = None) -> Row:
    """Merge a proposal's sites. Of a mistyped pair, the sound entry gives the position."""
    with database.write(f"Accept proposal {name}: {stated(reason)}") as revision:
        proposal = _named(revision, name)
        if position_from is None and proposal.kind is Kind.TYPO:
            position_from = _sound_entry(revision, proposal).id
        sites = sorted((proposal.first.site, proposal.second.site))
        merge_within(revision, sites, "accept", proposal.story, reason, position_from)
        return outcome(revision, sites[0])


def reject(database: Database, name: str, reason: str) -> Row:
    """Keep a proposal's sites apart, whatever is ingested later."""
    with database.write(f"Reject proposal {name}: {stated(reason)}") as revision:
        proposal = _named(revision, name)
        site, other = proposal.first.site, proposal.second.site
        record(revision, "station", site, "reject", proposal.story, reason, apart_from_id=other)
        return {"revision": revision.revision, "station": site, "apart_from": other}


def _is_open(proposal: Proposal) -> bool:
    if proposal.kind is Kind.NAMESAKE:
        first, second = proposal.first, proposal.second
        return first.agency == second.agency and first.network == second.network
    return proposal.verdict is Verdict.DOUBTFUL


def _named(session: Session, name: str) -> Proposal:
    if not (match := re.fullmatch(r"([0-9]{1,18})-([0-9]{1,18})", name.strip())):
        raise UsageError(
            f'"{name}" is not a proposal. They look like 12-345: see `catalog stations conflicts`.'
        )
    rows = session.tuples("station_merging.entries_by_id", entries=[int(match[1]), int(match[2])])
    proposal = compare(Entry(*rows[0]), Entry(*rows[1])) if len(rows) == 2 else None
    if proposal is None:
        raise NotFoundError(f"There is no proposal {name}. `catalog stations conflicts` lists them.")
    if proposal.first.site == proposal.second.site:
        raise CatalogError(
            f"The entries of {name} are already one site, {proposal.first.site}. `catalog stations split` parts them."
        )
    return proposal


def _sound_entry(session: Session, proposal: Proposal) -> Entry:
    """A wrong sign or a swap looks the same from both sides, but it throws an entry far from its list."""
    first, second = proposal.first, proposal.second
    if proposal.suspect:
        return second if proposal.suspect is first else first
    first_km, second_km = (
        session.value("station_merging.isolation_km", entry=each.id) for each in (first, second)
    )
    if first_km and second_km and max(first_km, second_km) > LONELIER * min(first_km, second_km):
        return first if first_km < second_km else second
    choices = " or ".join(f"{each.id} ({each.latitude}, {each.longitude})" for each in (first, second))
    raise CatalogError(
        f"Either entry could be the mistyped one. Name the right one: --position-from {choices}."
    )
