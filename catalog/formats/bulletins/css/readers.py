"""Reads CSS 3.0 event tables. Each file is a source of its own, and is joined to the tables beside it.

The origin table makes the events. Magnitudes and picks link to them by `evid`, so that each keeps its own
file and line.
"""

from collections.abc import Callable, Iterator
from datetime import timedelta
from functools import partial
from itertools import groupby

from catalog.errors import FormatError
from catalog.formats.bulletins import parsing
from catalog.formats.bulletins.css.tables import ARRIVAL, ASSOC, EVENT, NETMAG, ORIGERR, ORIGIN, Row, Table
from catalog.formats.document import Document
from catalog.formats.spec import Reader, ReadOptions
from catalog.records.events import KM_PER_DEGREE, Arrival, Magnitude, Origin, Pick, Report
from catalog.records.sources import Heading, Problem
from catalog.records.times import EPOCH

_EVENT_TYPES = {"eq": "earthquake", "ex": "explosion", "qb": "quarry blast", "me": "explosion"}
_MAGNITUDE_TYPES = {"ml": "ML", "ms": "Ms", "mw": "Mw", "md": "Md"}  # CSS spells all in lower case

Read = Callable[[Document, list[Problem]], Iterator[object]]


def _event_id(origin: Row) -> str:
    return f"orid {origin['orid']}" if origin["evid"] is None else str(origin["evid"])


def _require(document: Document, *tables: Table) -> None:
    for table in tables:
        if document.sibling(f".{table.name}") is None:
            raise FormatError(
                f"{document.name}: this CSS table means nothing without the .{table.name} table of the same "
                "name. Put that beside it, and ingest them together."
            )


def _read_origins(document: Document, problems: list[Problem]) -> Iterator[object]:
    events = {row["evid"]: row for row in EVENT.beside(document)}
    errors = {row["orid"]: row for row in ORIGERR.beside(document)}
    models = {row["orid"]: row["vmodel"] for row in ASSOC.beside(document) if row["vmodel"]}
    listed = {row["magid"] for row in NETMAG.beside(document)} - {None}
    reports: dict[str, Report] = {}
    for row in ORIGIN.rows(document, problems):
        event = events.get(row["evid"], {})
        key = _event_id(row)
        report = reports.setdefault(key, Report(row["line"], key, region=event.get("evname")))
        origin = _origin(row, errors.get(row["orid"]))
        origin.model = models.get(row["orid"])
        origin.prime = row["orid"] == event.get("prefor") and not any(each.prime for each in report.origins)
        report.event_type = _EVENT_TYPES.get((row["etype"] or "")[:2].lower(), report.event_type)
        report.magnitudes.extend(
            Magnitude(
                origin.line,
                row[kind],
                _MAGNITUDE_TYPES.get(kind, kind),
                origin.author,
                origin=len(report.origins),
            )
            for kind in ("mb", "ms", "ml")
            if row[kind] is not None and row[f"{kind}id"] not in listed
        )
        report.origins.append(origin)
    for report in reports.values():
        if not any(origin.prime for origin in report.origins):
            report.origins[-1].prime = True
        yield report


def _origin(row: Row, errors: Row | None) -> Origin:
    origin = Origin(
        row["line"],
        EPOCH + timedelta(0, row["time"]),
        depth_km=row["depth"],
        author=row["auth"],
        agency_origin_id=str(row["orid"]),
        depth_fixed=row["dtype"] in ("r", "g", "d"),  # f is free
        phases=row["ndef"],
    )
    if row["lat"] is not None and row["lon"] is not None:
        parsing.place(origin, row["lat"], row["lon"])
    if errors:
        percent = errors["conf"] and round(100 * errors["conf"], 1)
        parsing.set_ellipse(origin, errors["smajax"], errors["sminax"], errors["strike"], percent)
        origin.rms_s, origin.depth_error_km, origin.time_error_s = (
            errors["sdobs"],
            errors["sdepth"],
            errors["stime"],
        )
    return origin


def _read_magnitudes(document: Document, problems: list[Problem]) -> Iterator[object]:
    _require(document, ORIGIN)
    event_of = {row["orid"]: _event_id(row) for row in ORIGIN.beside(document)}
    preferred = {row["prefor"] for row in EVENT.beside(document)}
    for row in NETMAG.rows(document, problems):
        if row["orid"] not in event_of:
            problems.append(Problem(row["line"], f"origin {row['orid']} is not in the origin table"))
        elif row["magnitude"] is not None:
            kind = _MAGNITUDE_TYPES.get(row["magtype"], row["magtype"])
            magnitude = Magnitude(
                row["line"], row["magnitude"], kind, row["auth"], row["uncertainty"], row["nsta"]
            )
            magnitude.origin, magnitude.preferred = str(row["orid"]), row["orid"] in preferred
            preferred.discard(row["orid"])
            yield Report(row["line"], event_of[row["orid"]], magnitudes=[magnitude], linked=True)


def _read_arrivals(document: Document, problems: list[Problem]) -> Iterator[object]:
    _require(document, ORIGIN, ASSOC)
    for event_id, pairs in groupby(_associated_picks(document, problems), key=lambda pair: pair[0]):
        picks = [pick for _, pick in pairs]
        yield Report(picks[0].line, event_id, picks=picks, linked=True)


def _associated_picks(document: Document, problems: list[Problem]) -> Iterator[tuple[str, Pick]]:
    event_of = {row["orid"]: _event_id(row) for row in ORIGIN.beside(document)}
    uses: dict[int, dict[str, dict[int, Arrival]]] = {}
    for row in ASSOC.beside(document):
        if row["orid"] in event_of:
            uses.setdefault(row["arid"], {}).setdefault(event_of[row["orid"]], {})[row["orid"]] = _arrival(
                row
            )
    loose, first_loose = 0, 0
    for row in ARRIVAL.rows(document, problems):
        if row["arid"] not in uses:
            loose, first_loose = loose + 1, first_loose or row["line"]
        for event_id, arrivals in uses.get(row["arid"], {}).items():
            yield event_id, _pick(row, tuple(arrivals.values()))
    if loose:
        message = f"{loose:,} arrivals, this the first, are associated with no origin and gave no pick"
        problems.append(Problem(first_loose, message, warning=True))


def _arrival(row: Row) -> Arrival:
    weight = {"d": 1.0 if row["wgt"] is None else row["wgt"], "n": 0.0}.get(row["timedef"])
    distance_km = None if row["delta"] is None else row["delta"] * KM_PER_DEGREE
    return Arrival(
        str(row["orid"]), row["phase"], row["timeres"], distance_km, parsing.bearing(row["esaz"]), weight
    )


def _pick(row: Row, arrivals: tuple[Arrival, ...]) -> Pick:
    return Pick(
        row["line"],
        row["sta"],
        row["iphase"] or arrivals[0].phase,
        EPOCH + timedelta(0, row["time"]),
        channel=row["chan"],
        onset={"i": "impulsive", "e": "emergent", "w": "questionable"}.get(row["qual"]),
        polarity={"c": "positive", "d": "negative"}.get((row["fm"] or " ")[0]),
        uncertainty_s=row["deltim"],
        amplitude=row["amp"],
        amplitude_unit=None if row["amp"] is None else "nm",
        period_s=row["per"],
        back_azimuth_deg=parsing.bearing(row["azimuth"]),
        slowness_s_deg=row["slow"],
        snr=row["snr"],
        author=row["auth"],
        agency_pick_id=str(row["arid"]),
        arrivals=arrivals,
    )


def _read_notes(table: Table, document: Document, problems: list[Problem]) -> Iterator[object]:
    """The values are stored with the origins or picks that they describe; each event notes this source."""
    _require(document, ORIGIN)
    event_of = {row["orid"]: _event_id(row) for row in ORIGIN.beside(document)}
    unseen = set(event_of.values())
    for row in table.rows(document, problems):
        event_id = event_of.get(row["orid"]) if "orid" in row else str(row["evid"])
        if event_id in unseen:
            unseen.remove(event_id)
            yield Report(row["line"], event_id, linked=True)


def _reader(table: Table, read: Read, *joined: Table) -> Reader:
    def records(document: Document, options: ReadOptions) -> Iterator[object]:
        problems: list[Problem] = []
        yield Heading()
        yield from read(document, problems)
        yield from problems

    return Reader(
        f"css-{table.name}",
        f"CSS 3.0 {table.name} table",
        table.detect,
        records,
        links=table is not ORIGIN,
        companions=tuple(f".{each.name}" for each in joined),
    )


READERS = (
    _reader(ORIGIN, _read_origins, EVENT, ORIGERR, ASSOC, NETMAG),
    _reader(NETMAG, _read_magnitudes, ORIGIN, EVENT),
    _reader(ARRIVAL, _read_arrivals, ORIGIN, ASSOC),
    *(_reader(table, partial(_read_notes, table), ORIGIN) for table in (ASSOC, EVENT, ORIGERR)),
)
