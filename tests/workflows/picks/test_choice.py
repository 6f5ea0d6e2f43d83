import pytest

from catalog.records.selection import Selection
from catalog.workflows.picks.observations import load_hypocentres, load_observations

WHY = ("--reason", "a test")


def used(cli):
    with cli.database.read() as session:
        return load_observations(session, load_hypocentres(session, Selection())).picks.pick_id.tolist()


@pytest.fixture
def two_routes(cli, files):
    """Picks 1-3 come from one agency and 4-6 from another; the analysts disagree at CCC."""
    files.stations("ONE", "AAA,26.1,91.0,0", "BBB,26.2,91.0,0", "CCC,26.3,91.0,0")
    files.stations("TWO", "BBX,26.2,91.0,0")
    files.bulletin("ONE", (1, 0, "AAA 5.0 1 P", "BBB 7.0 1 P", "CCC 9.0 0.5 P"))
    files.bulletin("TWO", (8, 0, "AAA 5.0 1 P", "BBX 7.0 1 P", "CCC 9.6 1 P"))
    cli("stations", "merge", "BBB", "BBX", *WHY)
    cli("events", "dedupe", "--apply")


def test_reading_counts_once_and_the_weightier_analyst_wins_until_overruled(cli, two_routes):
    assert used(cli) == [1, 2, 6]
    (conflict,) = cli("picks", "conflicts")
    assert (conflict["pick"], conflict["other_pick"], conflict["difference_s"]) == (6, 3, -0.6)
    cli("picks", "edit", "3", "--choose", *WHY)
    assert used(cli) == [1, 2, 3]
    cli("picks", "edit", "6", "--choose", *WHY)
    assert used(cli) == [1, 2, 6]
    cli("picks", "reject", "6", *WHY)
    assert used(cli) == [1, 2, 3]


def test_latest_choice_counts_though_an_earlier_one_is_weightier(cli, two_routes):
    for pick in (6, 3, 6, 3):
        cli("picks", "edit", pick, "--choose", *WHY)
        assert used(cli) == [1, 2, pick]
    cli("picks", "edit", 6, "--weight", 0, *WHY)
    assert used(cli) == [1, 2, 3]


def test_rejection_reaches_copies_under_other_codes_and_later_ones(cli, files, two_routes):
    cli("picks", "reject", "1", "2", *WHY)
    assert used(cli) == [6]
    files.bulletin("THREE", (9, 0, "AAA 5.0 1 P"))
    cli("events", "dedupe", "--apply")
    assert len(cli("events", "list")) == 1
    assert used(cli) == [6]


@pytest.mark.parametrize("phase", ["iP", "ePn", "(P)"])
def test_rejection_reaches_a_copy_written_with_its_onset(cli, files, two_routes, phase):
    files.ingest("THREE", f"event_id,station,phase,time\n8,AAA,{phase},2020-03-01T12:00:05.25Z\n", "csv")
    cli("picks", "reject", "1", *WHY)
    assert [pick["rejected"] for pick in cli("picks", "list", "--station", "AAA")] == [True] * 3


def test_edit_outlives_a_reissue(cli, files, two_routes):
    cli("picks", "edit", "3", "--time", "2020-03-01T12:00:09.5", *WHY)
    files.bulletin("ONE", (1, 0.1, "AAA 4.9 1 P", "BBB 6.9 1 P", "CCC 8.9 1 P"))
    cli("events", "dedupe", "--apply")
    assert used(cli) == [3, 4, 5]


def test_one_onset_under_two_names_counts_once_but_two_branches_both_count(cli, two_routes):
    def add(phase, seconds):
        options = ("--station", "AAA", "--phase", phase, "--time", f"2020-03-01T12:00:{seconds}")
        return cli("picks", "add", "--event", "1", *options, *WHY)["pick"]

    added = [add("Pn", "05.3"), add("Pg", "06.1")]
    assert used(cli) == [2, 6, *added]


def test_mistaken_edits_are_refused(cli, two_routes):
    assert "hours from event 1" in cli.refused("picks", "edit", "1", "--time", "2020-03-01", *WHY)
    assert "0 (unused) to 1" in cli.refused("picks", "edit", "1", "--weight", "4", *WHY, code=2)
    assert "no pick 99" in cli.refused("picks", "reject", "1", "99", *WHY)
    assert used(cli) == [1, 2, 6]
