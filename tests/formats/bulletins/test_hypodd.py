from dataclasses import replace
from datetime import timedelta

from tests.formats.bulletins import synthetic
from tests.formats.bulletins.reading import read_lines, utc, write

EVENT = "# 1999 12 31 23 59 58.50 25.5 91.9 12.0 NaN 0.0 0.0 0.0 17"


def test_negative_weight_marks_an_important_pick_and_zeros_are_unknown(tmp_path):
    report = read_lines(tmp_path, [EVENT, "SHL 2.25 -0.5 P"]).reports[0]
    assert (report.picks[0].weight, report.picks[0].time) == (0.5, utc("2000-01-01 00:00:00.75"))
    assert (report.agency_event_id, report.magnitudes, report.origins[0].rms_s) == ("17", [], None)


def test_picks_of_a_damaged_event_never_join_the_one_before(tmp_path):
    for damaged in (EVENT.replace("25.5", "95.5"), EVENT[1:], EVENT[:30]):
        contents = read_lines(tmp_path, [EVENT, "SHL 2.25 1 P", damaged, "SHL 3 1 P"])
        assert (len(contents.picks), [problem.line for problem in contents.problems]) == (1, [3, 4])


def test_later_phase_is_not_passed_off_as_the_first_arrival():
    report = synthetic.reports(1)[0]
    first = replace(report.picks[0], phase="Pn", weight=1)
    report.picks = [replace(first, phase="Pg", time=first.time + timedelta(seconds=4)), first]
    lines, warnings = write("hypodd", [report])
    assert [float(text.split()[1]) for text in lines[1:]] == [
        (first.time - report.origins[0].time).total_seconds()
    ]
    assert any("later phase" in warning for warning in warnings)


def test_two_digit_year_is_read_as_on_cards(tmp_path):
    lines = [EVENT.replace("1999", "12"), "SHL 1 1 P"]
    assert read_lines(tmp_path, lines, century=1900).picks[0].time == utc("1912-12-31 23:59:59.50")
    assert "read as 2012" in read_lines(tmp_path, lines).warnings[0].message
