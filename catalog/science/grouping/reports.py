"""Whether two reports describe one earthquake, judged on those two alone."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from catalog.science.sites.entries import separation_km

WINDOW_S = 60.0  # agencies' origins of one distant earthquake differ by this much
WINDOW_KM = 556.0  # 5°
LOCAL_S, LOCAL_KM = 10.0, 100.0  # for earthquakes too small to be recorded far away
LOCAL_MAGNITUDE, DISTANT_MAGNITUDE = 2.5, 3.5
REISSUE_S, REISSUE_KM = 5.0, 50.0  # beyond this, one agency's two reports may be of two events
TWIN_S, TWIN_KM = 1.0, 10.0  # one file may list an event twice
MAGNITUDE_GAP = 2.0
SAME_PICK_S = 0.1
OTHER_PICK_S = 2.0  # no two analysts read one first onset this differently
FEWEST_PICKS = 3
CLOSE_S, CLOSE_KM = 2.0, 25.0  # two networks' origins agree this well even where events crowd


@dataclass(slots=True)
class Account:
    """What one report says. `time` is in seconds since 1970: its origin's or, with none, its first pick's.

    `author` made its origin; `agency` issued it. `onsets` gives the first P time at each station code.
    """

    id: int
    event: int
    source: int | None
    time: float
    latitude: float | None = None
    longitude: float | None = None
    magnitude: float | None = None
    agency: str | None = None
    author: str | None = None
    agency_event_id: str | None = None
    superseded: bool = False
    linked: bool = False  # it only adds to another file's event
    onsets: Mapping[str, float] = field(default_factory=dict)
    file_period: tuple[float, float] = (math.inf, -math.inf)  # from its file's first event to its last
    crowded: bool = False  # its agency has it in a dense sequence

    @property
    def voice(self) -> str | None:
        return self.author or self.agency


@dataclass(frozen=True, slots=True)
class Link:
    """A reason to join two reports; the lower its cost, the sooner it is tried."""

    first: Account
    second: Account
    cost: float
    safe: bool
    basis: str  # agency id, shared picks, or time and place
    remark: str = ""

    @property
    def seconds(self) -> float:
        return abs(self.first.time - self.second.time)

    @property
    def km(self) -> float | None:
        return apart_km(self.first, self.second)


def apart_km(first: Account, second: Account) -> float | None:
    if first.latitude is None or first.longitude is None:
        return None
    if second.latitude is None or second.longitude is None:
        return None
    return separation_km((first.latitude, first.longitude), (second.latitude, second.longitude))


def pick_votes(first: Account, second: Account) -> tuple[int, int, int]:
    """Of the stations that both read: how many, how many at the same time, how many at quite another."""
    gaps = [
        abs(first.onsets[code] - second.onsets[code]) for code in first.onsets.keys() & second.onsets.keys()
    ]
    return len(gaps), sum(gap <= SAME_PICK_S for gap in gaps), sum(gap > OTHER_PICK_S for gap in gaps)


def picks_differ(first: Account, second: Account) -> bool:
    common, _, differing = pick_votes(first, second)
    return common >= 2 and differing > common / 2


def same_id(first: Account, second: Account) -> bool:
    """Many files just count from 1, so this is evidence only where the times agree too."""
    return first.agency_event_id is not None and first.agency_event_id == second.agency_event_id


def link(first: Account, second: Account) -> Link | None:
    """None if the two are different earthquakes."""
    seconds, km = abs(first.time - second.time), apart_km(first, second)
    cost = math.hypot(_unexplained_s(first, second) / WINDOW_S, (km or 0.0) / WINDOW_KM)
    if first.source is not None and first.source == second.source:
        return _within_one_file(first, second, cost, seconds, km)
    if picks_differ(first, second):
        return None
    common, shared, _ = pick_votes(first, second)
    if shared >= FEWEST_PICKS and shared >= common / 3:
        return Link(
            first, second, cost - 10 - shared / common, True, "shared picks", f"{shared} picks shared"
        )
    if seconds > WINDOW_S:
        return None
    if same_id(first, second) and (km or 0.0) <= WINDOW_KM:
        return Link(first, second, cost / 10, True, "agency id", f"both call it {first.agency_event_id}")
    if km is None:
        doubt = "one has no epicentre"
        return Link(first, second, cost + 2, False, "time and place", doubt) if seconds <= LOCAL_S else None
    if km > WINDOW_KM:
        return None
    doubt = _doubt(first, second, seconds, km)
    return Link(first, second, cost, not doubt, "time and place", doubt)


def _unexplained_s(first: Account, second: Account) -> float:
    """Some agencies give only the minute: any time within it is then nearly as good a match as another."""
    earlier, later = sorted((first.time, second.time))
    return (later - earlier) / (30 if earlier % 60 == 0 and later - earlier < 60 else 1)


def _within_one_file(
    first: Account, second: Account, cost: float, seconds: float, km: float | None
) -> Link | None:
    """A file's own division into events stands, unless it plainly repeats itself."""
    if km is None or seconds > TWIN_S or km > TWIN_KM or picks_differ(first, second):
        return None
    if same_id(first, second):
        return Link(first, second, cost, True, "agency id", f"both call it {first.agency_event_id}")
    return Link(first, second, cost, False, "time and place", "one file lists both")


def _doubt(first: Account, second: Account, seconds: float, km: float) -> str:
    one_agency = first.voice is not None and first.voice == second.voice
    if one_agency and (seconds > REISSUE_S or km > REISSUE_KM) and not _files_overlap(first, second):
        return f"{first.voice} reports both"
    common, _, differing = pick_votes(first, second)
    if differing > common / 2:
        return "the one station that both read disagrees"
    if first.crowded and second.crowded and not common and (seconds > CLOSE_S or km > CLOSE_KM):
        return "far apart for a dense sequence"
    sizes = [each.magnitude for each in (first, second) if each.magnitude is not None]
    if len(sizes) == 2 and abs(sizes[0] - sizes[1]) > MAGNITUDE_GAP:
        return f"magnitudes {sizes[0]:g} and {sizes[1]:g}"
    if not sizes:
        return ""
    reach = min(1.0, max(0.0, (max(sizes) - LOCAL_MAGNITUDE) / (DISTANT_MAGNITUDE - LOCAL_MAGNITUDE)))
    if seconds > LOCAL_S + reach * (WINDOW_S - LOCAL_S) or km > LOCAL_KM + reach * (WINDOW_KM - LOCAL_KM):
        return f"far apart for magnitude {max(sizes):g}"
    return ""


def _files_overlap(first: Account, second: Account) -> bool:
    """If each file covers the other's report, they are two editions, and not one month and the next."""
    pairs = ((first, second), (second, first))
    return all(mine.file_period[0] < other.time < mine.file_period[1] for mine, other in pairs)


def revises(later: Account, earlier: Account) -> bool:
    """Whether `later`, of the same earthquake, is its agency's reissue of `earlier`.

    A list of epicentres does not replace a phase bulletin, nor do readings at other stations.
    """
    if later.agency is None or (later.agency, later.voice) != (earlier.agency, earlier.voice):
        return False
    if later.linked != earlier.linked or later.source is None or earlier.source is None:
        return False
    if later.source == earlier.source or (later.latitude is None and earlier.latitude is not None):
        return False
    return len(later.onsets.keys() & earlier.onsets.keys()) >= len(earlier.onsets) / 2


def reissues(accounts: Sequence[Account]) -> dict[int, int]:
    """For reports about to share an event: the id of each that is revised, and that of its newest revision."""
    newest_first = sorted((each for each in accounts if not each.superseded), key=lambda each: -each.id)
    replaced: dict[int, int] = {}
    for later, earlier in combinations(newest_first, 2):
        current = later.id not in replaced and earlier.id not in replaced
        if current and later.event != earlier.event and revises(later, earlier):
            replaced[earlier.id] = later.id
    return replaced
