"""Dense sequences, in which a report that is near in time and place may well be of another earthquake."""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator

from catalog.science.grouping.reports import TWIN_S, Account, apart_km

# A sequence is dense where one agency has had this many events this near, within this time.
SEQUENCE_EVENTS, SEQUENCE_KM, SEQUENCE_S = 5, 50.0, 3600.0
REMEMBERED = 20  # events of each agency


def mark_crowded(accounts: Iterable[Account]) -> Iterator[Account]:
    """Takes reports in order of time."""
    latest: dict[str | None, deque[Account]] = defaultdict(lambda: deque(maxlen=REMEMBERED))
    for account in accounts:
        if account.latitude is not None:
            earlier = latest[account.voice]
            while earlier and account.time - earlier[0].time > SEQUENCE_S:
                earlier.popleft()
            account.crowded = len(earlier) >= SEQUENCE_EVENTS and _crowd(account, reversed(earlier))
            if not earlier or account.time - earlier[-1].time > TWIN_S:
                earlier.append(account)
        yield account


def _crowd(account: Account, others: Iterable[Account]) -> bool:
    near = 0
    for other in others:
        near += (apart_km(account, other) or 0.0) <= SEQUENCE_KM
        if near == SEQUENCE_EVENTS:
            return True
    return False
