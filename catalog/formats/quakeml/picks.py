"""Joins a QuakeML event's picks, arrivals, amplitudes and station magnitudes into readings."""

from collections.abc import Iterator, Mapping

from catalog.formats.markup.fields import Children, Fields, text_of
from catalog.formats.markup.output import NAMESPACE
from catalog.formats.markup.parsing import Element
from catalog.formats.quakeml.identifiers import PREFIX
from catalog.records.events import KM_PER_DEGREE, Arrival, Pick
from catalog.records.sources import Problem

_WEIGHT, _DIFFERENTIAL, _PHASE = (f"{{{NAMESPACE}}}{name}" for name in ("weight", "differential", "phase"))
_ONSETS = {name: name for name in ("impulsive", "emergent", "questionable")}
_POLARITIES = {name: name for name in ("positive", "negative")}
_AUTOMATIC = {"automatic": True, "manual": False}


def agency_of(fields: Fields, parts: Children) -> str | None:
    if "creationInfo" not in parts:
        return None
    creation = fields.children(parts["creationInfo"])
    return text_of(creation.get("agencyID")) or text_of(creation.get("author"))


class Readings:
    """Reads the picks of each event in one file, and counts the amplitudes that no pick could hold."""

    def __init__(self, fields: Fields) -> None:
        self._fields = fields
        self._left_out = 0
        self._first_left_out = 0

    def picks(
        self, groups: Mapping[str, list[Element]], origins: list[Element], prime: int | None
    ) -> list[Pick]:
        picks = [pick for element in groups["pick"] if (pick := self._pick(element))]
        by_id = {pick.agency_pick_id: pick for pick in picks if pick.agency_pick_id}
        # The preferred origin comes first, so that it names the phase of a pick that has no hint.
        for index in sorted(range(len(origins)), key=lambda index: index != prime):
            self._add_arrivals(origins[index], index, by_id)
        measured: dict[str | None, Pick] = {}
        for element in groups["amplitude"]:
            if holder := self._add_amplitude(element, by_id, picks):
                measured[element.get("publicID", "").strip()] = holder
        for element in groups["stationMagnitude"]:
            parts = self._fields.children(element)
            if holder := measured.get(text_of(parts.get("amplitudeID"))):
                holder.station_magnitude = self._value(parts.get("mag"))
                holder.station_magnitude_type = text_of(parts.get("type"))
        return picks

    def amplitudes_left_out(self) -> Iterator[Problem]:
        if self._left_out:
            message = (
                f"{self._left_out} amplitudes name no pick, or a pick that already has one; "
                "they stay in the source only"
            )
            yield Problem(self._first_left_out, message, warning=True)

    def _pick(self, element: Element) -> Pick | None:
        fields = self._fields
        parts = fields.children(element)
        timing = fields.children(parts.get("time"))
        time = fields.time(timing.get("value"))
        pick = self._at_station(element, parts)
        if pick is None or time is None:
            fields.complain(element, f"a pick without a {'time' if pick else 'station code'} was left out")
            return None
        pick.time = time
        pick.phase = text_of(parts.get("phaseHint"))
        pick.automatic = _AUTOMATIC.get(text_of(parts.get("evaluationMode")) or "")
        pick.author = agency_of(fields, parts)
        pick.agency_pick_id = element.get("publicID", "").strip() or None
        if len(timing) > 1:
            pick.uncertainty_s = self._uncertainty(timing)
        self._add_details(pick, element, parts)
        return pick

    def _at_station(self, element: Element, parts: Children) -> Pick | None:
        stream = parts.get("waveformID")
        if stream is None or not (station := stream.get("stationCode", "").strip()):
            return None
        location = stream.get("locationCode", "").strip()
        return Pick(
            self._fields.line(element),
            station,
            None,
            None,
            network=stream.get("networkCode", "").strip() or None,
            location=location if location not in ("", "--") else None,
            channel=stream.get("channelCode", "").strip() or None,
        )

    def _uncertainty(self, timing: Children) -> float | None:
        if "uncertainty" in timing:
            return self._fields.size(timing["uncertainty"])
        sides = (self._fields.size(timing.get(name)) for name in ("lowerUncertainty", "upperUncertainty"))
        known = [side for side in sides if side is not None]
        return sum(known) / len(known) if known else None

    def _add_details(self, pick: Pick, element: Element, parts: Children) -> None:
        if "onset" in parts:
            pick.onset = _ONSETS.get((text_of(parts["onset"]) or "").lower())
        if "polarity" in parts:
            pick.polarity = _POLARITIES.get((text_of(parts["polarity"]) or "").lower())
        if "backazimuth" in parts:
            pick.back_azimuth_deg = self._fields.bearing(
                self._fields.children(parts["backazimuth"]).get("value")
            )
        if "horizontalSlowness" in parts:
            pick.slowness_s_deg = self._value(parts["horizontalSlowness"])
        if len(element.keys()) > 1:
            pick.differential = element.get(_DIFFERENTIAL) == "true"
            pick.weight = self._weight(element)
        if "evaluationStatus" in parts and text_of(parts["evaluationStatus"]) == "rejected":
            pick.weight = 0.0

    def _weight(self, element: Element) -> float | None:
        written = element.get(_WEIGHT)
        if written is None:
            return None
        try:
            if 0 <= float(written) <= 1:
                return float(written)
        except ValueError:
            pass
        self._fields.complain(element, f'weight "{written[:40]}" is not a number from 0 to 1')
        return None

    def _add_arrivals(self, origin: Element, index: int, by_id: dict[str, Pick]) -> None:
        fields = self._fields
        orphans = []
        for element in fields.every(origin, "arrival"):
            parts = fields.children(element)
            pick = by_id.get(text_of(parts.get("pickID")) or "")
            if pick is None or (pick.arrivals and pick.arrivals[-1].origin == index):
                orphans.append(element)
                continue
            arrival = Arrival(
                index,
                text_of(parts.get("phase")),
                fields.number(parts.get("timeResidual")),
                fields.size(parts.get("distance"), KM_PER_DEGREE, high=360),
                fields.bearing(parts.get("azimuth")),
                fields.size(parts.get("timeWeight")),
            )
            pick.arrivals += (arrival,)
            pick.phase = pick.phase or arrival.phase
        if orphans:
            message = f"{len(orphans)} arrivals were left out: their picks are absent or are named twice"
            fields.complain(orphans[0], message, warning=True)

    def _add_amplitude(self, element: Element, by_id: dict[str, Pick], picks: list[Pick]) -> Pick | None:
        """Returns the pick that now holds the amplitude. A duration is a coda length."""
        parts = self._fields.children(element)
        pick = by_id.get(text_of(parts.get("pickID")) or "")
        ours = element.get("publicID", "").startswith(PREFIX)
        if pick is None and ours and (pick := self._at_station(element, parts)):
            pick.phase = element.get(_PHASE)  # a reading with no time, as this program writes it
            picks.append(pick)
        value = self._value(parts.get("genericAmplitude"))
        kind, unit = text_of(parts.get("type")), text_of(parts.get("unit"))
        if pick and kind == "snr":
            pick.snr = value
            return None
        if pick and (unit == "s" or kind == "END" or text_of(parts.get("category")) == "duration"):
            pick.coda_s = value
        elif pick and pick.amplitude is None:
            pick.amplitude, pick.amplitude_unit = value, unit
            pick.period_s = self._fields.size(self._fields.children(parts.get("period")).get("value"))
            pick.snr = self._fields.size(parts.get("snr")) or pick.snr
        else:
            self._left_out += 1
            self._first_left_out = self._first_left_out or self._fields.line(element)
            return None
        return pick

    def _value(self, quantity: Element | None) -> float | None:
        return self._fields.number(self._fields.children(quantity).get("value"))
