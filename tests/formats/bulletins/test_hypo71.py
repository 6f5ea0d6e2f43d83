import pytest

from catalog.errors import UsageError
from catalog.records.models import NamedModel
from catalog.records.stations import StationEntry
from tests.formats.bulletins.reading import put, read_lines, utc, write
from tests.formats.saved_files import read_path
from tests.shared_data import shared

STATION = "  SHL 2534.00N 9153.00E1600  0.10"
CARD = "SHL IPU1 820304235958.20       71.50ES 2"
END = " " * 17 + "10"
MODEL = ["", "  5.500  0.000", "  8.100 40.000", "", "  10. 100. 300. 1.75    2"]


def test_s_seconds_count_from_the_p_minute_and_the_clock_correction_is_added(tmp_path):
    p, s = read_lines(tmp_path, [put(CARD, 66, "-1.20   45"), END]).picks
    assert (p.time, s.time) == (utc("1982-03-04 23:59:57"), utc("1982-03-05 00:00:10.3"))
    assert (p.weight, s.weight, p.polarity, s.onset, p.coda_s) == (0.75, 0.5, "positive", "emergent", 45)


def test_blanks_stand_for_zeros_and_decimals_are_implied(tmp_path):
    picks = read_lines(tmp_path, ["SHL ipd0 82 3 4 5 6  702           0   0"]).picks
    assert [(pick.phase, pick.time) for pick in picks] == [("P", utc("1982-03-04 05:06:07.02"))]


def test_century_is_assumed_aloud_unless_it_is_given(tmp_path):
    card = put(CARD, 10, "30")
    assumed, given = read_lines(tmp_path, [card]), read_lines(tmp_path, [card], century=1900)
    assert (assumed.picks[0].time.year, given.picks[0].time.year) == (2030, 1930)
    assert "--century" in assumed.warnings[0].message
    assert given.warnings == read_lines(tmp_path, [CARD]).warnings == []


def test_blank_hemisphere_is_west_with_a_warning_unless_it_is_given(tmp_path):
    card = put(put(STATION, 14, " "), 23, " ")
    assumed, given = read_lines(tmp_path, [card]), read_lines(tmp_path, [card], hemisphere="SE")
    assert assumed.of(StationEntry)[0].longitude == pytest.approx(-91.88333)
    assert "--hemisphere" in assumed.warnings[0].message
    entry = given.of(StationEntry)[0]
    assert ((entry.latitude, entry.longitude), given.warnings) == (pytest.approx((-25.566667, 91.88333)), [])
    with pytest.raises(UsageError, match="--hemisphere"):
        read_lines(tmp_path, [card], hemisphere="India")


def test_weight_9_leaves_only_s_minus_p_with_the_weight_of_s(tmp_path):
    contents = read_lines(tmp_path, [put(CARD, 8, "9")])
    assert [(pick.differential, pick.weight) for pick in contents.picks] == [(True, 0.5)] * 2
    assert write("hypo71", contents.reports)[0] == [put(text, 80, ".") for text in (put(CARD, 8, "9"), END)]


def test_deck_gives_stations_model_delays_and_events(tmp_path):
    flagged = put(STATION, 2, "*TURA")
    contents = read_lines(
        tmp_path, ["HEAD", "", STATION, flagged, *MODEL, CARD, put(CARD, 1, "TURA"), END, CARD]
    )
    model = contents.of(NamedModel)[0].model
    assert [(layer.top_km, layer.vs_km_s) for layer in model.layers] == [(0, 5.5 / 1.75), (40, 8.1 / 1.75)]
    assert (model.delays[0].p_s, model.delays[0].s_s) == pytest.approx((0.1, 0.175))
    assert [[pick.weight for pick in each.picks] for each in contents.reports] == [
        [0.75, 0.5, 0, 0],
        [0.75, 0.5],
    ]
    assert contents.problems == []


def test_cards_of_different_days_are_not_one_event(tmp_path):
    contents = read_lines(tmp_path, [CARD, put(CARD, 14, "09"), put(CARD, 1, "TURA")], century=1900)
    assert [len(report.picks) for report in contents.reports] == [4, 2]
    assert [problem.line for problem in contents.warnings] == [2]


def test_station_cards_are_read_back_and_what_does_not_fit_is_reported(tmp_path):
    entries = [
        StationEntry(0, "SHL", -25.999999, 179.5, 1600),
        StationEntry(0, "OBS", 10.25, -91.5, -4523),
        StationEntry(0, "TURAN", 25, 90, 0),
    ]
    lines, warnings = write("hypo71", entries, "stations")
    back = [
        (each.code, each.latitude, each.longitude, each.elevation_m)
        for each in read_lines(tmp_path, lines).of(StationEntry)
    ]
    assert back == [("SHL", -26, 179.5, 1600), ("OBS", 10.25, -91.5, None)]
    assert "-4523" in warnings[0]
    assert "TURAN" in warnings[1]


@pytest.mark.parametrize(
    ("cards", "printed"),
    [
        ("corinth_2010-01-18.phs", "corinth_2010-01-18.prt"),
        ("guatemala.INP", "guatemala.PRT"),
        ("java.INP", "java.PRT"),
    ],
)
def test_print_file_echoes_the_picks_of_its_cards(cards, printed):
    given, echoed = (read_path(shared("data/hypo71") / name) for name in (cards, printed))
    before, after = (
        sorted((p.station, p.phase, p.time, p.weight) for p in each.picks) for each in (given, echoed)
    )
    assert before == after
    assert all(pick.arrivals[0].residual_s is not None for pick in echoed.picks)
    if given.of(NamedModel):
        assert given.of(NamedModel)[0].model == echoed.of(NamedModel)[0].model


def test_summary_takes_its_hemispheres_from_the_caption():
    origin = read_path(shared("data/hypo71/java.OUT")).origins[0]
    assert (origin.latitude, origin.longitude) == pytest.approx((-(8 + 19.10 / 60), 110 + 13.85 / 60))
    assert (origin.depth_km, origin.gap_deg, origin.quality) == (39.54, 271, "D")


@pytest.mark.parametrize(
    ("place", "expected"),
    [
        (" 25 30.00  91 45.00", (25.5, 91.75)),
        ("-25-30.00 -91-45.00", (-25.5, -91.75)),
        ("  0 -6.00-100 -3.00", (-0.1, -100.05)),
    ],
)
def test_seisans_summary_counts_east_and_signs_the_other_sides(place, expected, tmp_path):
    caption = " Date    Origin    Lat      Long      Depth    Mag No Gap Dmin  Rms  Erh  Erz  Erx      Cvxy"
    card = f"980412 0312 44.50{place}   22.0    3.1 12 120 43.6 0.28  7.1  1.7  7.0 0.328E+01"
    contents = read_lines(tmp_path, [caption, card])
    (origin,) = contents.origins
    assert ((origin.latitude, origin.longitude), contents.warnings) == (pytest.approx(expected), [])
