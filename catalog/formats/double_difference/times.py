"""dt.cc and dt.ct (Waldhauser 2001): a # line for each pair of events, then its times.

dt.cc:  # ID1 ID2 OTC   then   STATION DT WEIGHT PHASE
dt.ct:  # ID1 ID2       then   STATION TT1 TT2 WEIGHT PHASE
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import BinaryIO

from catalog.errors import FormatError
from catalog.formats.document import Document
from catalog.formats.spec import Match, Reader, ReadOptions
from catalog.records.differential_times import DifferentialTime
from catalog.records.sources import Heading, Problem

_NUMBER = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_PAIR = re.compile(rf"\s*#\s*(\S*[0-9]\S*)\s+(\S*[0-9]\S*)(?:\s+({_NUMBER}))?\s*")
_CORRELATED = re.compile(rf"\s*([^\s#]\S*)\s+({_NUMBER})()\s+({_NUMBER})\s+([A-Za-z]\S*)\s*")
_PICKED = re.compile(rf"\s*([^\s#]\S*)\s+({_NUMBER})\s+({_NUMBER})\s+({_NUMBER})\s+([A-Za-z]\S*)\s*")
_NO_CORRECTION = -999.0
_LONGEST_S = 86_400.0
_HEAVIEST = 1e6


@dataclass(frozen=True)
class _Pair:
    first: str
    second: str
    correction_s: float


def _detect(row: re.Pattern[str], document: Document) -> Match:
    pairs = sum(bool(_PAIR.fullmatch(text)) for text in document.head)
    rows = [text for text in document.head if text.strip() and not text.lstrip().startswith("#")]
    fitting = sum(bool(row.fullmatch(text)) for text in rows)
    headings = sum(bool(re.match(r"\s*#\s*\S*[0-9]", text)) for text in document.head)
    return Match.CERTAIN if pairs and 2 * pairs >= headings and 2 * fitting > len(rows) else Match.NO


def _read(row: re.Pattern[str], document: Document, options: ReadOptions) -> Iterator[object]:
    yield Heading()
    pair, paired = None, False
    for line, text in document.lines():
        try:
            if values := row.fullmatch(text):
                yield from _time(line, pair, values)
            elif _may_open_a_pair(text):
                pair = None  # so that the times under a damaged line do not join the pair before
                pair, paired = _pair(text), True
                if pair.correction_s == _NO_CORRECTION:
                    message = "the origin-time correction is -999 (unknown), so the pair's times are left out"
                    yield Problem(line, message, warning=True)
            elif text.strip() and not text.lstrip().startswith("#"):
                times = "time difference" if row is _CORRELATED else "two travel times"
                raise ValueError(f'"{text.strip()[:60]}" is not a station, {times}, weight and phase')
        except ValueError as error:
            yield Problem(line, str(error))
    if not paired:
        raise FormatError(f'{document.name}: no line names a pair of events, as "# 16484 16527" would.')


def _may_open_a_pair(text: str) -> bool:
    """Anything with a # and a digit, or that ends like a pair's line and is too short for a time's."""
    if "#" in text:
        return bool(re.search("[0-9]", text))
    return len(text.split()) <= 4 and bool(re.search(r"[0-9]\s+\S*[0-9]\s*$", text))


def _pair(text: str) -> _Pair:
    found = _PAIR.fullmatch(text)
    if not found or abs(float(found[3] or 0)) > _LONGEST_S:
        raise ValueError(f'"{text.strip()[:60]}" is not #, two event ids and an origin-time correction')
    if found[1] == found[2]:
        raise ValueError(f"event {found[1][:60]} is paired with itself")
    return _Pair(found[1], found[2], float(found[3] or 0))


def _time(line: int, pair: _Pair | None, values: re.Match[str]) -> Iterator[object]:
    station, first, second, stated_weight, phase = values.groups()
    if pair is None:
        raise ValueError("the time has no pair's line (# id id) that could be read")
    if pair.correction_s == _NO_CORRECTION:
        return
    first_s, second_s, weight = float(first), float(second or 0), float(stated_weight)
    if max(abs(first_s), abs(second_s)) > _LONGEST_S or abs(weight) > _HEAVIEST:
        raise ValueError(
            f'"{values[0].strip()[:60]}" has a time of over a day, or a weight of over a million'
        )
    if weight < 0:
        yield Problem(line, f"weight {stated_weight} is below 0, so the time will not be used", warning=True)
    difference_s = round(first_s - second_s - pair.correction_s, 9)
    travel_time_s = first_s if second else None
    yield DifferentialTime(
        line, pair.first, pair.second, station, phase, difference_s, max(weight, 0.0), travel_time_s
    )


def write_catalogue_times(times: Iterable[DifferentialTime], stream: BinaryIO) -> None:
    """Write dt.ct from the differences of picks, which must come pair by pair."""
    pair = None
    for time in times:
        if time.travel_time_s is None:
            raise FormatError("dt.ct needs two travel times, and a cross-correlation time has none.")
        if not re.fullmatch(r"[^\s#]+", time.station):
            raise FormatError(f'dt.ct cannot hold station "{time.station}": a code must be one word.')
        if pair != (time.first_event_id, time.second_event_id):
            pair = (time.first_event_id, time.second_event_id)
            stream.write(f"# {pair[0]:>9} {pair[1]:>9}\n".encode())
        travel = f"{time.travel_time_s:7.3f} {time.travel_time_s - time.difference_s:7.3f}"
        stream.write(f"{time.station:<7} {travel} {time.weight:6.4f} {time.phase}\n".encode())


READERS = tuple(
    Reader(name, title, partial(_detect, row), partial(_read, row), links=True)
    for name, title, row in (
        ("dt.cc", "hypoDD cross-correlation times", _CORRELATED),
        ("dt.ct", "hypoDD catalogue differential times", _PICKED),
    )
)
