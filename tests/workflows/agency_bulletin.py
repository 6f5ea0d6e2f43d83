"""The small synthetic network's events as an agency would publish them, with residuals."""

import math
from datetime import timedelta

from catalog.science.geodesy import distance_km
from tests.small_network import EVENTS, STATIONS, VP, origin_time

READ_AT = {101: 5, 102: 5, 103: 1}  # stations, by event
LATE_S = 0.5


def write_with_residuals(path, vp=VP):
    """QuakeML from an agency that located in a half-space of that speed."""
    events = "".join(_event(name, list(STATIONS)[:count], vp) for name, count in READ_AT.items())
    path.write_text(
        '<q:quakeml xmlns:q="http://quakeml.org/xmlns/quakeml/1.2" xmlns="http://quakeml.org/xmlns/bed/1.2">'
        f'<eventParameters publicID="smi:local/all">{events}</eventParameters></q:quakeml>'
    )
    return path


def _event(name, codes, vp):
    latitude, longitude, depth_km = EVENTS[name]
    picks = arrivals = ""
    for code in codes:
        travel_s = math.hypot(distance_km(latitude, longitude, *STATIONS[code]), depth_km) / vp
        time, pick = origin_time(name) + timedelta(seconds=travel_s + LATE_S), f"smi:local/{name}/{code}"
        picks += (
            f'<pick publicID="{pick}"><time><value>{time:%FT%T.%f}Z</value></time>'
            f'<waveformID networkCode="" stationCode="{code}"/><phaseHint>P</phaseHint></pick>\n'
        )
        arrivals += (
            f'<arrival publicID="{pick}/a"><pickID>{pick}</pickID><phase>P</phase>'
            f"<timeResidual>{LATE_S}</timeResidual></arrival>\n"
        )
    values = {"latitude": latitude, "longitude": longitude, "depth": depth_km * 1000}
    values["time"] = f"{origin_time(name):%FT%TZ}"
    origin = "".join(f"<{tag}><value>{value}</value></{tag}>" for tag, value in values.items())
    return (
        f'<event publicID="smi:local/{name}">{picks}'
        f'<origin publicID="smi:local/{name}/o">{origin}{arrivals}</origin></event>'
    )
