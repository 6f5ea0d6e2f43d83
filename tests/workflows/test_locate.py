import pytest

from tests.workflows.small_network import EVENTS, write_model, write_network


@pytest.fixture
def folder(tmp_path):
    return write_network(tmp_path / "network")


def preferred_runs(cli):
    rows = cli(
        "sql", "SELECT o.run_id FROM event e JOIN origin o ON o.id = e.preferred_origin_id ORDER BY e.time"
    )
    return [row["run_id"] for row in rows]


def test_build_locates_in_the_one_model_among_the_files_and_says_so(cli, folder):
    outcome = cli.run("build", folder)
    assert "uniform, the one model among the files" in outcome.err
    assert "2 of 3 events located in uniform" in outcome.out
    origins = cli("origins", "list", "--run", 1)
    assert len(origins) == 2
    for origin in origins:
        found = origin["latitude"], origin["longitude"], origin["depth_km"] / 100
        latitude, longitude, depth_km, _ = EVENTS[int(origin["agency_event_id"])]
        assert found == pytest.approx((latitude, longitude, depth_km / 100), abs=1e-4)
    assert (
        cli.value("SELECT count(*) FROM arrival WHERE abs(residual_s) < 0.001 AND epoch_id IS NOT NULL") == 20
    )


def test_an_event_that_is_not_located_is_listed_with_its_reason(cli, folder):
    (failure,) = cli("build", folder)["failures"]
    assert failure["agency_event_id"] == "103"
    assert failure["reason"].startswith("too few picks")


def test_building_twice_changes_nothing(cli, folder):
    assert cli("build", folder)["run"] == cli("build", folder)["run"]
    assert cli("build", folder, "--loss", "l2")["run"] == 2


def test_build_with_two_models_asks_which_and_stores_nothing(cli, folder):
    write_model(folder / "faster.csv", 6.4)
    assert "Choose with --model" in cli.refused("build", folder)
    assert cli.value("SELECT count(*) FROM source") == 0
    assert cli("build", folder, "--model", "faster")["model"] == "faster"


def test_build_with_an_unknown_model_stores_nothing(cli, folder):
    assert 'no model "gupta"' in cli.refused("build", folder, "--model", "gupta")
    assert cli.value("SELECT count(*) FROM source") == 0


def test_build_with_no_model_keeps_the_files_and_says_that_nothing_is_located(cli, folder):
    (folder / "uniform.csv").unlink()
    assert "Nothing is located: that needs a model" in cli.run("build", folder).err
    assert [cli.value(f"SELECT count(*) FROM {table}") for table in ("event", "run")] == [3, 0]


def test_a_new_origin_is_preferred_only_when_asked(cli, folder):
    cli("build", folder)
    assert preferred_runs(cli) == [None, None, None]
    assert cli("locate", "--model", "uniform", "--event", 102, "--prefer")["preferred"] == 1
    assert preferred_runs(cli) == [None, 2, None]


def test_picks_wait_for_their_stations(cli, folder):
    cli("ingest", folder / "synthetic.pha", folder / "uniform.csv")
    assert cli("locate", "--model", "uniform")["located"] == 0
    cli("ingest", folder / "stations.csv")
    assert cli("locate", "--model", "uniform")["located"] == 2


def test_an_empty_selection_stores_no_run(cli, folder):
    cli("ingest", folder)
    assert "No event is selected" in cli.refused("locate", "--model", "uniform", "--start", "2020-01-01")


@pytest.mark.parametrize(
    "given",
    [
        "--taper 200,100",
        "--taper 100",
        "--fix-depth 9000",
        "--fix-depth nan",
        "--pick-error 0",
        "--fix-depth 5 --keep-depth",
    ],
)
def test_a_senseless_option_is_named(cli, given):
    assert given.split()[0] in cli.refused("locate", "--model", "gupta1982", *given.split(), code=2)
