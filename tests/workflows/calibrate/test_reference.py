import numpy as np

from catalog.science.geodesy import move
from tests.shared_data import shared


def marks(cli):
    return cli("calibrate", "list", "--references")


def test_the_latest_mark_counts_and_can_be_withdrawn(ingested):
    ingested("calibrate", "reference", "--accuracy", 5, "--event", "E0,E1,E2")
    ingested("calibrate", "reference", "--accuracy", 1, "--event", "E1")
    assert ingested("calibrate", "reference", "--withdraw", "--event", "E2")["withdrawn"] == 1
    assert [mark["accuracy_km"] for mark in marks(ingested)] == [5, 1]


def test_our_own_location_is_not_taken_for_ground_truth(ingested):
    reported = [origin["origin"] for origin in ingested("origins", "list")]
    run = ingested("locate", "--model", "base", "--prefer")["run"]
    ingested("calibrate", "reference", "--accuracy", 1)
    assert [mark["origin"] for mark in marks(ingested)] == reported
    ingested("calibrate", "reference", "--accuracy", 1, "--run", run)
    assert not set(reported) & {mark["origin"] for mark in marks(ingested)}


def test_an_agencys_origin_is_marked_though_it_is_not_the_prime(cli):
    cli("ingest", shared("data/isc/spitak_19670130_gt5.isf"))
    cli("calibrate", "reference", "--accuracy", 5, "--agency", "IASPEI")
    assert [mark["agency"] for mark in marks(cli)] == ["IASPEI"]


def test_the_gt5_criteria_say_which_tests_each_candidate_passed(cli, tmp_path):
    latitude, longitude = move(25, 92, [20] + [100] * 11, np.arange(12) * 30)
    tables = {
        "stations": [
            "station,latitude,longitude",
            *(f"R{n},{latitude[n]},{longitude[n]}" for n in range(12)),
        ],
        "events": ["event_id,origin_time,latitude,longitude"]
        + [f"{name},2020-01-0{day}T00:00:00Z,25,92" for day, name in ((1, "ringed"), (2, "onesided"))],
        "picks": ["event_id,station,phase,time"]
        + [f"ringed,R{n},P,2020-01-01T00:00:17Z" for n in range(12)]
        + [f"onesided,R{n},{phase},2020-01-02T00:00:17Z" for n in range(6) for phase in "PS"],
    }
    for name, lines in tables.items():
        (tmp_path / f"{name}.csv").write_text("\n".join(lines))
    cli("ingest", tmp_path)
    ringed, one_sided = cli("calibrate", "reference")["candidates"]
    assert (ringed["gt5"], list(ringed["failed_2009"])) == ("2004", ["nearest_km"])
    assert (one_sided["gt5"], one_sided["passed_2004"]) == (None, ["nearest_km"])
    assert one_sided["failed_2004"]["stations"] == 6
    assert [(mark["event"], mark["accuracy_km"]) for mark in marks(cli)] == [(ringed["event"], 5)]
    assert cli("calibrate", "reference", "--criteria", "2009")["marked"] == 0
    cli("calibrate", "reference", "--accuracy", 0.2)
    cli("calibrate", "reference")
    assert [mark["accuracy_km"] for mark in marks(cli)] == [0.2, 0.2]


def test_mistakes_are_refused_with_the_way_out(ingested):
    assert "calibrate reference --accuracy" in ingested.refused("calibrate", "krige", "--model", "base")
    assert "0 to 100 km" in ingested.refused("calibrate", "reference", "--accuracy", "nan", code=2)
    assert "no origin 999" in ingested.refused("calibrate", "reference", "--accuracy", 1, "--origin", 999)
    ingested("calibrate", "reference", "--accuracy", 1, "--event", "E0")
    assert "Mark more" in ingested.refused("calibrate", "validate", "--model", "base")
    assert "no Lg picks" in ingested.refused("calibrate", "krige", "--model", "base", "--phases", "Lg")
    assert "cannot name" in ingested.refused("calibrate", "krige", "--name", "../up", code=2)
