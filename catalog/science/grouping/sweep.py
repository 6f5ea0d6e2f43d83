"""Group reports into earthquakes, nearest first, in one pass through time."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import dataclass
from itertools import pairwise

from catalog.science.grouping.reports import TWIN_S, WINDOW_S, Account, Link, link, picks_differ

REACH_S = 2 * WINDOW_S  # shared picks can join origins that are further apart than any window
LONGEST_RUN = 5000  # reports held at once


@dataclass(frozen=True)
class Grouping:
    """`groups` holds the reports of each set of events to be merged; `links` the reasons, and the doubts."""

    groups: list[list[Account]]
    links: list[Link]


def runs(accounts: Iterable[Account]) -> Iterator[list[Account]]:
    """Cut reports, given in order of time, at the quiet spells that no link crosses.

    A sequence with no such spell is cut at its longest pause, so that memory stays bounded.
    """
    held: list[Account] = []
    for account in accounts:
        if held and account.time - held[-1].time > REACH_S:
            yield held
            held = []
        held.append(account)
        if len(held) >= LONGEST_RUN:
            cut = max(range(len(held) // 2, len(held)), key=lambda at: held[at].time - held[at - 1].time)
            yield held[:cut]
            held = held[cut:]
    if held:
        yield held


def may_link(run: Sequence[Account]) -> list[Account]:
    """The reports of a run that need a closer look: in a run from one file, only those with a twin."""
    if len({account.event for account in run}) < 2:
        return []
    if len({account.source for account in run}) > 1:
        return list(run)
    twins = (pair for pair in pairwise(run) if pair[1].time - pair[0].time <= TWIN_S)
    return list({account.id: account for pair in twins for account in pair}.values())


def group(accounts: Sequence[Account], kept_apart: Set[frozenset[int]] = frozenset()) -> Grouping:
    """Join the events of one run. `kept_apart` holds pairs of events that the user has separated."""
    members: dict[int, list[Account]] = defaultdict(list)
    for account in accounts:
        members[account.event].append(account)
    owner = {event: event for event in members}
    joined, doubts = [], []
    for candidate in _best_first(list(_links(accounts))):
        one, other = sorted((owner[candidate.first.event], owner[candidate.second.event]))
        if one == other or _refused(members[one], members[other], kept_apart):
            continue
        if not candidate.safe:
            doubts.append(candidate)
        elif not _clash(members[one], members[other]):
            joined.append(candidate)
            owner.update((account.event, one) for account in members[other])
            members[one] += members.pop(other)
    open_questions: dict[frozenset[int], Link] = {}
    for doubt in doubts:
        ends = owner[doubt.first.event], owner[doubt.second.event]
        if doubt.first.source == doubt.second.source or not _clash(members[ends[0]], members[ends[1]], doubt):
            open_questions.setdefault(frozenset(ends), doubt)
    merged = [group for group in members.values() if len({account.event for account in group}) > 1]
    return Grouping(merged, joined + list(open_questions.values()))


def _links(accounts: Sequence[Account]) -> Iterator[Link]:
    for place, first in enumerate(accounts):
        for later in range(place + 1, len(accounts)):
            second = accounts[later]
            if second.time - first.time > REACH_S:
                break
            if first.event != second.event and (found := link(first, second)):
                yield found


def _best_first(links: Sequence[Link]) -> list[Link]:
    """A report that may repeat another of its file waits its turn, lest the two share out the rest."""
    repeats = {each.second.id for each in links if each.first.source == each.second.source and not each.safe}

    def order(each: Link) -> tuple[bool, float]:
        waits = each.basis == "time and place" and not repeats.isdisjoint((each.first.id, each.second.id))
        return not each.safe, each.cost + waits

    return sorted(links, key=order)


def _refused(one: Sequence[Account], other: Sequence[Account], refused: Set[frozenset[int]]) -> bool:
    return bool(refused) and any(frozenset((a.event, b.event)) in refused for a in one for b in other)


def _clash(one: Sequence[Account], other: Sequence[Account], in_question: Link | None = None) -> bool:
    """Whether a file, an agency or the picks say that these are two earthquakes."""
    for first in one:
        for second in other:
            if in_question and first is in_question.first and second is in_question.second:
                continue
            one_file = first.source is not None and first.source == second.source
            if one_file or (first.voice is not None and first.voice == second.voice):
                found = link(first, second)
                if found is None or not found.safe:
                    return True
            elif picks_differ(first, second):
                return True
    return False
