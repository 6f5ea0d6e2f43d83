"""A synthetic bulletin whose times come from straight rays in a uniform half-space."""

import math
from datetime import UTC, datetime, timedelta

from catalog.science import geodesy

VP_KM_S, VP_VS = 6.0, 1.75
STATIONS = {
    "AAA": (26.2, 92.0),
    "BBB": (26.0, 92.3),
    "CCC": (25.7, 92.1),
    "DDD": (25.9, 91.7),
    "EEE": (26.05, 92.0),
}
# By agency id: latitude, longitude, depth, and how many stations recorded it.
EVENTS = {101: (26.0, 92.05, 10.0, 5), 102: (25.9, 91.95, 18.0, 5), 103: (26.1, 92.1, 7.0, 1)}


def travel_time_s(event, code, vp_km_s=VP_KM_S):
    latitude, longitude, depth_km, _ = EVENTS[event]
    return math.hypot(geodesy.distance_km(latitude, longitude, *STATIONS[code]), depth_km) / vp_km_s


def origin_time(event):
    return datetime(2001, 1, event - 100, 12, tzinfo=UTC)


def write_model(path, vp_km_s=VP_KM_S):
    path.write_text(f"top_km,vp,vp_vs\n0,{vp_km_s},{VP_VS}\n")
    return path


def write_stations(path):
    path.write_text(
        "code,latitude,longitude\n" + "".join(f"{code},{a},{b}\n" for code, (a, b) in STATIONS.items())
    )
    return path


def write_network(folder):
    """Stations, the true model, and picks under headers that are 0.1° too far north."""
    folder.mkdir(exist_ok=True)
    write_stations(folder / "stations.csv")
    write_model(folder / "uniform.csv")
    lines = []
    for event, (latitude, longitude, _, count) in EVENTS.items():
        lines.append(
            f"# {origin_time(event):%Y %m %d %H %M} 0.0 {latitude + 0.1:.2f} {longitude} 5.0 2.0 0 0 0 {event}"
        )
        for code in list(STATIONS)[:count]:
            time_s = travel_time_s(event, code)
            lines += [f"{code} {time_s:.4f} 1.0 P", f"{code} {time_s * VP_VS:.4f} 1.0 S"]
    (folder / "synthetic.pha").write_text("\n".join(lines) + "\n")
    return folder


def write_with_residuals(path, vp_km_s=VP_KM_S):
    """QuakeML from an agency that located in a half-space of that speed, with picks that are 0.5 s late."""
    events = []
    for event, (latitude, longitude, depth_km, count) in EVENTS.items():
        picks = arrivals = ""
        for code in list(STATIONS)[:count]:
            time = origin_time(event) + timedelta(seconds=travel_time_s(event, code, vp_km_s) + 0.5)
            name = f"smi:local/{event}/{code}"
            picks += (
                f'<pick publicID="{name}"><time><value>{time:%FT%T.%f}Z</value></time>'
                f'<waveformID networkCode="" stationCode="{code}"/><phaseHint>P</phaseHint></pick>\n'
            )
            arrivals += (
                f'<arrival publicID="{name}/a"><pickID>{name}</pickID><phase>P</phase>'
                "<timeResidual>0.5</timeResidual></arrival>\n"
            )
        values = {
            "time": f"{origin_time(event):%FT%TZ}",
            "latitude": latitude,
            "longitude": longitude,
            "depth": depth_km * 1000,
        }
        origin = "".join(f"<{tag}><value>{value}</value></{tag}>" for tag, value in values.items())
        events.append(
            f'<event publicID="smi:local/{event}">{picks}'
            f'<origin publicID="smi:local/{event}/o">{origin}{arrivals}</origin></event>'
        )
    path.write_text(
        '<q:quakeml xmlns:q="http://quakeml.org/xmlns/quakeml/1.2" xmlns="http://quakeml.org/xmlns/bed/1.2">'
        f'<eventParameters publicID="smi:local/all">{"".join(events)}</eventParameters></q:quakeml>'
    )
    return path
