"""Our locations of real picks, against those of the field's programs."""

import csv

import numpy as np
import pytest

from catalog.science.geodesy import distance_km
from tests.shared_data import shared

PLAIN = ("--loss", "l2", "--weights", "equal", "--no-elevation")
AGAINST_AGENCY = """
    SELECT ours.latitude, ours.longitude, ours.depth_km,
           theirs.latitude AS lat, theirs.longitude AS lon, theirs.depth_km AS depth,
           (SELECT count(*) FROM pick WHERE report_id = theirs.report_id AND phase = 'P') AS p_picks
    FROM origin ours JOIN event e ON e.id = ours.event_id JOIN origin theirs ON theirs.id = e.preferred_origin_id
    WHERE ours.run_id IS NOT NULL AND theirs.run_id IS NULL
"""


def median_differences_km(rows):
    column = {
        name: np.array([float(row[name]) for row in rows])
        for name in ["latitude", "longitude", "depth_km", "lat", "lon", "depth"]
    }
    across = distance_km(column["latitude"], column["longitude"], column["lat"], column["lon"])
    return np.median(across), np.median(np.abs(column["depth_km"] - column["depth"]))


def located_with_peer(cli, folder, files, peer):
    cli("ingest", *(shared(f"data/{folder}/{name}") for name in files))
    run = cli("locate", "--model", cli.value("SELECT name FROM model_version"), *PLAIN)["run"]
    with shared(f"data/{folder}/{peer}").open() as file:
        theirs = {row["id"]: row for row in csv.DictReader(file)}
    return [theirs[origin["agency_event_id"]] | origin for origin in cli("origins", "list", "--run", run)]


@pytest.mark.parametrize(
    ("folder", "taper", "events"), [("lena50_plain", "600,1300", 50), ("rlp", "100,250", 150)]
)
def test_hypocenters_locations_are_reproduced(cli, folder, taper, events):
    assert (
        cli("build", shared(f"data/hypocenter/{folder}"), "--loss", "l2", "--taper", taper)["located"]
        == events
    )
    across_km, down_km = median_differences_km(cli("sql", AGAINST_AGENCY))
    assert across_km < 0.3
    assert down_km < 0.5


def test_lg_has_the_speed_that_hypocenter_gave_it(cli):
    """The S-file has Lg at 1,335 km 373.08 s after the origin, with a residual of 2.16 s."""
    cli("models", "add", shared("data/hypocenter/seisan_test/STATION0.HYP"), "--name", "flat")
    cli("models", "add", "flat", "--over", "ak135", "--name", "round")
    for model in ("flat", "round"):
        (lg,) = cli("models", "times", model, "--source-depth", 15.1, "--distance", 1335, "--phases", "Lg")
        assert lg["time_s"] == pytest.approx(373.08 - 2.16, abs=0.2)
    assert cli("db", "check")["sound"]


def test_calaveras_agrees_with_hypoinverse(cli):
    files = ("locator_picks.pha", "stations.dat", "model_locators_20layers.csv")
    rows = located_with_peer(cli, "calaveras", files, "hypoinverse_plain.csv")
    across_km, down_km = median_differences_km(rows)
    assert len(rows) == 308
    assert across_km < 0.03
    assert down_km < 0.08


def test_ridgecrest_reaches_the_best_fit_of_three_programs(cli):
    files = ("ridgecrest.pha", "stations.dat", "model.csv")
    rows = located_with_peer(cli, "ridgecrest", files, "plain_rms_recomputed.csv")
    assert sum(row["rms_s"] <= float(row["best"]) + 0.005 for row in rows) >= 0.97 * 2935


def test_the_iscs_epicentres_are_reproduced_in_ak135(cli):
    files = ("isc/global_20100101.isf", "isc/global_20101220.isf", "stations/registry.txt")
    cli("ingest", *(shared(f"data/{name}") for name in files))
    cli("locate", "--model", "ak135", "--keep-depth")
    rows = [row for row in cli("sql", AGAINST_AGENCY) if row["p_picks"] >= 30]
    across_km, down_km = median_differences_km(rows)
    assert len(rows) == 12
    assert (across_km < 8, down_km) == (True, 0)
