"""The synthetic region as a user would have it: tables, models and a map; and a run of each method on it."""

import json
from datetime import UTC, datetime, timedelta

from tests.science.calibration import synthetic_region as region

EVENTS = 12
GRIDS = ("--model", "base", "--phases", "P", "--radius", 900, "--depths", "0,10")


def write_region(folder):
    seen = region.reference_events(EVENTS)
    events, picks = seen.events, seen.picks
    times = [datetime(2020, 1, 1, tzinfo=UTC) + timedelta(days=index) for index in range(EVENTS)]
    places = zip(times, events.latitude, events.longitude, strict=True)
    stations = zip(*region.position(region.STATIONS_KM), strict=True)
    arrivals = zip(picks.event_index, picks.code, picks.time_s, strict=True)
    tables = {
        "events": ["event_id,origin_time,latitude,longitude,depth_km"]
        + [
            f"E{n},{time.isoformat()},{north:.6f},{east:.6f},10"
            for n, (time, north, east) in enumerate(places)
        ],
        "stations": ["station,latitude,longitude,elevation_m"]
        + [f"S{n:02},{north:.6f},{east:.6f},0" for n, (north, east) in enumerate(stations)],
        "arrivals": ["event_id,station,phase,time"]
        + [
            f"E{n},{code},P,{(times[n] + timedelta(seconds=after)).isoformat()}"
            for n, code, after in arrivals
        ],
    }
    for name, model in {"base": region.BASE, **region.MODELS}.items():
        tables[name] = ["top_km,vp,vs", *(f"{x.top_km},{x.vp_km_s},{x.vs_km_s}" for x in model.layers)]
    (folder / "data").mkdir()
    for name, lines in tables.items():
        (folder / "data" / f"{name}.csv").write_text("\n".join(lines) + "\n")
    features = [
        {
            "type": "Feature",
            "properties": {"name": each.model, "model": each.model},
            "geometry": {"type": "MultiPolygon", "coordinates": each.polygons},
        }
        for each in region.REGIONS
    ]
    (folder / "blocks.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))


def calibrate(cli, folder):
    """Run 1 marks every event, run 2 makes `blocks`, and run 3 kriges `both` on it."""
    cli("calibrate", "reference", "--accuracy", 0.1)
    cli("calibrate", "regions", folder / "blocks.geojson", *GRIDS)
    cli("calibrate", "krige", "--on", "blocks", "--name", "both")


def run_each(cli, tmp_path):
    write_region(tmp_path)
    cli("ingest", tmp_path / "data")
    calibrate(cli, tmp_path)
    cli("calibrate", "reference", "--criteria", "2009", "--event", "E0,E1")
    cli("locate", "--model", "base", "--corrections", "both", "--fix-depth", 10, "--event", "E0")
    cli("calibrate", "validate", "--model", "base", "--fix-depth", 10, "--folds", 2, "--range", 300)
    cli("calibrate", "rank", "blocks", "both", "--fix-depth", 10, "--folds", 2, "--bootstrap", 100)
    return [run["run"] for run in cli("runs", "list")]
