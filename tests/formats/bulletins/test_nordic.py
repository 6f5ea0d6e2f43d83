from dataclasses import replace

import pytest

from catalog.formats.bulletins.nordic.layouts import CAPTION, CAPTION_2
from tests.formats.bulletins.reading import put, read_lines, utc, write

HEAD = " 1999 1231 2359 50.0 L  25.500  91.900 12.0F SYN  4 0.3 3.1LSYN 3.4bSYN        1"
P = " SHL  SZ IP   1 C 2359 55.25   40                              -0.3210 31.5 120 "
S = " SHL  SN ES   2   2359 59.50                                    0.11 5 31.5 120 "


def event(tmp_path, *lines):
    return read_lines(tmp_path, [HEAD, CAPTION, *lines])


def test_phase_line_is_read_by_its_columns(tmp_path):
    pick = event(tmp_path, P).picks[0]
    assert (pick.line, pick.time, pick.weight, pick.coda_s) == (3, utc("1999-12-31 23:59:55.25"), 0.75, 40)
    assert (pick.onset, pick.polarity, pick.channel) == ("impulsive", "positive", "SZ")
    arrival = pick.arrivals[0]
    assert (arrival.residual_s, arrival.weight, arrival.distance_km, arrival.azimuth_deg) == (
        -0.32,
        1,
        31.5,
        120,
    )


@pytest.mark.parametrize("time", ["2400  5.25", " 0 0  5.25", "2359 65.25"])
def test_pick_after_midnight_falls_on_the_next_day(time, tmp_path):
    assert event(tmp_path, put(P, 19, time)).picks[0].time == utc("2000-01-01 00:00:05.25")


def test_weight_9_puts_the_whole_station_s_clock_in_doubt(tmp_path):
    contents = event(tmp_path, put(P, 15, "9"), S, put(S, 2, "TURA"))
    assert [pick.differential for pick in contents.picks] == [True, True, False]
    again = read_lines(tmp_path, write("nordic", contents.reports)[0])
    assert [(pick.differential, pick.weight) for pick in again.picks] == [
        (True, None),
        (True, 0.5),
        (False, 0.5),
    ]


def test_amplitude_that_touches_its_period(tmp_path):
    pick = event(tmp_path, put(put(S, 10, " IAML  "), 34, "   10.90.232")).picks[0]
    assert (pick.amplitude, pick.amplitude_unit, pick.period_s) == (10.9, "nm", 0.232)
    assert pick.arrivals[0].residual_s is None


def test_bad_line_is_reported_and_the_rest_loads(tmp_path):
    contents = event(tmp_path, put(P, 19, "2X41"), S)
    assert [(problem.line, problem.columns) for problem in contents.problems] == [(3, (19, 20))]
    assert [pick.phase for pick in contents.picks] == ["S"]


@pytest.mark.parametrize(
    "damaged", [put(HEAD, 7, "13"), HEAD[1:], " " + HEAD, HEAD[:30], put(HEAD, 7, "0230")]
)
def test_picks_of_a_damaged_event_never_join_the_one_before(damaged, tmp_path):
    contents = event(tmp_path, P, "", damaged, CAPTION, S)
    assert [len(report.picks) for report in contents.reports] == [1]
    assert {5, 7} <= {problem.line for problem in contents.problems}


def test_lost_and_stray_empty_lines_change_nothing(tmp_path):
    contents = event(tmp_path, P, "", S, put(HEAD, 2, "2001"), CAPTION, P)
    assert [len(report.picks) for report in contents.reports] == [2, 1]


def test_further_type_1_lines_add_magnitudes_or_other_agencies(tmp_path):
    more = put(put(HEAD, 24, " " * 21), 56, " 3.6WSYN        ")
    other = put(put(HEAD, 25, "26.000"), 46, "OTH  4 0.3 2.9COTH        ")
    report = read_lines(tmp_path, [HEAD, more, other, CAPTION, P]).reports[0]
    assert [(origin.author, origin.prime) for origin in report.origins] == [("SYN", True), ("OTH", False)]
    assert [(each.type, each.origin) for each in report.magnitudes] == [
        ("ML", 0),
        ("mb", 0),
        ("Mw", 0),
        ("Mc", 1),
    ]


def test_errors_without_covariance_give_an_ellipse_along_the_larger(tmp_path):
    errors = " GAP=200        0.50       2.0     6.0  3.0  0.0000E+00  0.0000E+00  0.0000E+00E"
    origin = read_lines(tmp_path, [HEAD, errors, CAPTION, P]).origins[0]
    assert (origin.semi_major_km, origin.semi_minor_km, origin.major_azimuth_deg) == (6, 2, 90)
    assert (origin.gap_deg, origin.depth_error_km, origin.depth_fixed) == (200, 3, True)


@pytest.mark.parametrize("caption", [[CAPTION_2], []])
def test_nordic2_parameters_depend_on_the_phase_name(caption, tmp_path):
    line = " SHL  HHZ IN00 IP         2359 55.250      C       SYN ab  93.0-0.2510 31.5 120 "
    amplitude = put(put(line, 16, " IAML"), 38, " 1131.9  0.38")
    direction = put(put(line, 16, " BAZ-P"), 38, "  328.5  10.0")
    p, iaml, baz = read_lines(tmp_path, [HEAD, *caption, line, amplitude, direction]).picks
    assert (p.network, p.location, p.channel, p.polarity, p.author) == ("IN", "00", "HHZ", "positive", "SYN")
    assert (iaml.amplitude, iaml.period_s, baz.back_azimuth_deg) == (1131.9, 0.38, 328.5)
    assert [pick.arrivals[0].residual_s for pick in (p, iaml, baz)] == [-0.25, None, None]


def test_implausible_travel_time_is_stored_with_a_warning(tmp_path):
    contents = event(tmp_path, put(P, 19, "2259"))
    assert contents.picks[0].time == utc("1999-12-31 22:59:55.25")
    assert "3595 s before the origin" in contents.warnings[0].message


def test_comment_beyond_ascii_keeps_its_type_in_byte_80(tmp_path):
    report = event(tmp_path, P).reports[0]
    report.comments = ["Følt på Turøy"]
    lines, _ = write("nordic", [report])
    assert {len(text.encode()) for text in lines} == {80}
    assert read_lines(tmp_path, lines).reports[0].comments == report.comments


def test_errors_stay_with_their_own_origin_when_it_has_no_agency(tmp_path):
    report = event(tmp_path, P).reports[0]
    report.origins.append(replace(report.origins[0], latitude=26.0, author=None, prime=False, gap_deg=140))
    origins = read_lines(tmp_path, write("nordic", [report])[0]).origins
    assert [origin.gap_deg for origin in origins] == [None, 140]
