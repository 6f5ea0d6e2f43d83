import pytest

from tests.small_network import phase_file

PACIFIC = "".join(
    f"# 2005 1 {day} 0 0 0.0 -17.0 {longitude} 500.0 {day}.0 0 0 0 {900 + day}\nAAA 100.0 1.0 P\n"
    for day, longitude in ((1, 179.5), (2, -179.5), (3, 170.0))
)


@pytest.fixture(scope="module")
def catalogue(new_cli, tmp_path_factory):
    cli, folder = new_cli(), tmp_path_factory.mktemp("selection")
    (folder / "net.pha").write_text(phase_file())
    (folder / "pacific.pha").write_text(PACIFIC)
    cli("ingest", folder)
    return cli


@pytest.mark.parametrize(
    ("options", "events"),
    [
        ("--event 2,4 --event 901", [2, 4, 5]),
        ("--event NET:103", [3]),
        ("--start 2001-04-19 --end 2001-04-20", [2, 3]),
        ("--start 2001-04-19T08:34:06+05:30 --end 2002-01-01", [3, 4]),
        ("--box -20,-10,179,-179", [5, 6]),
        ("--box -20,-10,179,181", [5, 6]),
        ("--box -90,90,-180,180", [1, 2, 3, 4, 5, 6, 7]),
        ("--box 25,25.1,91.2,91.3", [1, 2]),
        ("--near -17,180,54", [5, 6]),  # half a degree of longitude is 53.2 km there
        ("--near -17,180,53", []),
        ("--depth 8,10", [2, 4]),
        ("--min-magnitude 2 --agency pacific", [6, 7]),
        ("--source pacific.pha", [5, 6, 7]),
    ],
)
def test_options_select_the_planted_events(catalogue, options, events):
    assert sorted(row["event"] for row in catalogue("events", "list", *options.split())) == events


@pytest.mark.parametrize(
    "options",
    ["--box 30,20,1,2", "--box 1,2,3", "--near a,b,c", "--start soon", "--depth 9,1", "--min-magnitude nan"],
)
def test_a_malformed_selection_is_wrong_usage(catalogue, options):
    assert options.split()[0] in catalogue.refused("events", "list", *options.split(), code=2)


@pytest.mark.parametrize("options", ["--event 77", "--source none.pha", "--run 9", "--at 9", "--at no-tag"])
def test_selecting_what_is_not_there_is_refused(catalogue, options):
    assert options.split()[1] in catalogue.refused("events", "list", *options.split())


@pytest.mark.parametrize("option", ["--start", "--end", "--box", "--near", "--depth"])
def test_an_option_left_empty_by_a_script_does_not_select_everything(catalogue, option):
    assert option in catalogue.refused("events", "list", option, "", code=2)
