"""A synthetic network over a half-space: five stations and four events, of which station FAR hears two."""

import math
from datetime import UTC, datetime, timedelta

from catalog.science.geodesy import distance_km

VP, VP_VS = 6.0, 1.75
STATIONS = {
    "AAA": (25.0, 91.0),
    "BBB": (25.4, 91.5),
    "CCC": (24.7, 91.6),
    "DDD": (25.3, 90.7),
    "FAR": (24.5, 90.6),
}
EVENTS = {101: (25.1, 91.2, 12.0), 102: (25.0, 91.3, 8.0), 103: (25.2, 91.1, 15.0), 104: (24.9, 91.2, 10.0)}
HEARD_AT_FAR = (101, 103)


def origin_time(name):
    return datetime(2001, 4, 18, 3, 4, 5, tzinfo=UTC) + timedelta(days=name - 101)


def phase_file(names=tuple(EVENTS)):
    lines = []
    for name in names:
        latitude, longitude, depth_km = EVENTS[name]
        lines.append(
            f"# {origin_time(name):%Y %m %d %H %M %S}.00 {latitude} {longitude} {depth_km} 3.0 0 0 0 {name}"
        )
        for code, position in STATIONS.items():
            p_s = math.hypot(float(distance_km(latitude, longitude, *position)), depth_km) / VP
            if code != "FAR" or name in HEARD_AT_FAR:
                lines += [f"{code} {p_s:.3f} 1.0 P", f"{code} {p_s * VP_VS:.3f} 1.0 S"]
    return "\n".join(lines) + "\n"


def station_file(codes=tuple(STATIONS)):
    return "".join(f"{code} {STATIONS[code][0]:.4f} {STATIONS[code][1]:.4f}\n" for code in codes)


def model_file(vp=VP):
    return f"top_km,vp,vp_vs\n0,{vp},{VP_VS}\n"


def write_files(folder):
    for name, text in (("net.pha", phase_file()), ("net.dat", station_file()), ("flat.csv", model_file())):
        (folder / name).write_text(text)
    return folder


def site_of(cli, code):
    return cli("stations", "resolve", code)[0]["station"]


def pick_of(cli, event, code, phase="P"):
    (found,) = [
        row
        for row in cli("picks", "list", "--event", event)
        if (row["station"], row["phase"]) == (code, phase)
    ]
    return found
