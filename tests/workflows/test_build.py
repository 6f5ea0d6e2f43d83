import pytest

from tests.small_network import EVENTS, STATIONS, model_file, phase_file, station_file, write_files
from tests.workflows.agency_bulletin import write_with_residuals


@pytest.fixture
def folder(tmp_path):
    return write_files(tmp_path)


def count(cli, rows):
    return cli.value(f"SELECT count(*) FROM {rows}")


def test_build_locates_in_the_one_model_among_the_files_and_says_so(cli, folder):
    outcome = cli.run("build", folder)
    assert "flat, the one model among the files" in outcome.err
    assert "4 of 4 events located in flat" in outcome.out
    found = {
        int(origin["agency_event_id"]): (origin["latitude"], origin["longitude"], origin["depth_km"] / 200)
        for origin in cli("origins", "list", "--run", 1)
    }
    assert found == {
        name: pytest.approx((latitude, longitude, depth_km / 200), abs=1e-4)
        for name, (latitude, longitude, depth_km) in EVENTS.items()
    }
    assert count(cli, "arrival WHERE abs(residual_s) < 0.002 AND epoch_id IS NOT NULL") == 36


def test_stations_and_events_are_merged_before_they_are_located(cli, folder):
    write_with_residuals(folder / "agency.xml")
    latitude, longitude = STATIONS["BBB"]
    (folder / "other.csv").write_text(f"code,latitude,longitude\nBBB,{latitude + 0.0003},{longitude}\n")
    answer = cli("build", folder)
    assert answer["merged"] == {"stations": 1, "events": 3}
    assert (answer["stations"], answer["events"], answer["located"]) == (5, 4, 4)


def test_building_again_repeats_only_what_has_changed(cli, folder):
    cli("build", folder)
    cli("tag", "first")
    (folder / "unrelated.dat").write_text("ZZZ 10.0000 10.0000\n")
    assert cli("build", folder)["run"] == 1
    revisions = count(cli, "revision")
    assert (cli("build", folder)["run"], count(cli, "revision")) == (1, revisions)
    assert cli("build", folder, "--loss", "l2")["run"] == 2


def test_a_build_after_a_change_supersedes_the_earlier_run(cli, folder):
    (folder / "net.pha").write_text(phase_file([101, 102]))
    (folder / "net.dat").write_text(station_file(["AAA", "FAR"]))
    assert cli("build", folder, "--prefer")["located"] == 0
    changes = {
        "more.dat": station_file(["BBB", "CCC"]),
        "more.pha": phase_file([103]),
        "flat.csv": model_file(6.1),
    }
    located = []
    for name, text in changes.items():
        (folder / name).write_text(text)
        located.append(cli("build", folder, "--prefer")["located"])
    assert located == [2, 3, 3]
    assert [event["run"] for event in cli("events", "list")] == [4, 4, 4]
    assert count(cli, "origin WHERE run_id IS NOT NULL AND superseded_by_run_id IS NULL") == 3
    assert cli("stale") == []
    assert cli("replay", 4)["identical"]


def test_build_with_two_models_asks_which_and_stores_nothing(cli, folder):
    (folder / "faster.csv").write_text(model_file(6.4))
    assert "faster, flat. Nothing was stored. Choose with --model" in cli.refused("build", folder)
    assert count(cli, "source") == 0
    assert cli("build", folder, "--model", "faster")["model"] == "faster"


@pytest.mark.parametrize("option", ["--model", "--corrections"])
def test_a_build_that_fails_at_any_step_stores_nothing(cli, folder, option):
    assert '"absent"' in cli.refused("build", folder, option, "absent")
    assert count(cli, "revision") == 0


@pytest.mark.parametrize(
    ("absent", "said"),
    [("flat.csv", "needs a model"), ("net.dat", "needs a list of stations"), ("net.pha", "no arrival times")],
)
def test_build_keeps_the_files_and_says_what_it_lacks_to_locate(cli, folder, absent, said):
    (folder / absent).unlink()
    assert said in cli.run("build", folder).err
    assert (count(cli, "source"), count(cli, "run")) == (2, 0)


def test_a_selection_limits_what_is_located_and_not_what_is_ingested(cli, folder):
    answer = cli("build", folder, "--agency", "NGRI", "--event", f"NGRI:{min(EVENTS)}")
    assert (answer["events"], answer["located"]) == (len(EVENTS), 1)
