import io
import random
from collections import Counter
from datetime import UTC, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.errors import FormatError
from catalog.formats import registry
from catalog.formats.document import Document
from catalog.formats.double_difference.reloc import write_relocations
from catalog.formats.double_difference.schedule import read_schedule
from catalog.formats.double_difference.times import write_catalogue_times
from catalog.formats.spec import ReadOptions
from catalog.records.differential_times import DifferentialTime, RelocatedEvent, Stage
from catalog.records.sources import Problem
from tests.shared_data import shared

CORRELATED = "# 1 2 0.25\nAAA 0.300 0.8 P\nBBB -0.1 0.7 S\n# 31 42 0.0\nAAA 0.02 0.9 P\nCCC 1e-2 1 P\n"


def document(folder, text):
    (folder / "file").write_text(text)
    return Document("file", folder / "file")


def read(source, name=None):
    reader = registry.reader_named(name) if name else registry.detect(source)
    records = list(reader.read(source, ReadOptions()))
    return [[each for each in records if isinstance(each, kind)] for kind in (DifferentialTime, Problem)]


def test_origin_time_correction_is_taken_off(tmp_path):
    times, problems = read(document(tmp_path, CORRELATED))
    assert not problems
    assert times[0] == DifferentialTime(2, "1", "2", "AAA", "P", 0.05, 0.8)
    assert [time.difference_s for time in times] == [0.05, -0.35, 0.02, 0.01]


def test_pair_without_a_correction_is_left_out_with_a_warning(tmp_path):
    times, problems = read(document(tmp_path, CORRELATED.replace("0.25", "-999.0")))
    assert {time.first_event_id for time in times} == {"31"}
    assert [(problem.line, problem.warning) for problem in problems] == [(1, True)]


@pytest.mark.parametrize(
    "damaged", ["# 31", "31 42 0.0", "# 31 42 x", "# 31 31 0", "x 31 42 0.0", "x# 31 42"]
)
def test_times_under_a_damaged_pair_do_not_join_the_pair_before(tmp_path, damaged):
    times, problems = read(document(tmp_path, CORRELATED.replace("# 31 42 0.0", damaged)), "dt.cc")
    assert [time.line for time in times] == [2, 3]
    assert [problem.line for problem in problems] == [4, 5, 6]


@pytest.mark.parametrize("row", ["AAA nan 0.8 P", "AAA 0,3 0.8 P", "AAA 1e999 1 P", "AAA 1 2 0.8 P"])
def test_unreadable_time_is_reported_and_the_rest_kept(tmp_path, row):
    times, problems = read(document(tmp_path, CORRELATED.replace("AAA 0.300 0.8 P", row)), "dt.cc")
    assert (len(times), [problem.line for problem in problems]) == (3, [2])


def test_mutated_file_never_crashes_nor_changes_another_line(tmp_path):
    chance, original = random.Random(8), {t.line: t for t in read(document(tmp_path, CORRELATED))[0]}
    for _ in range(300):
        place = chance.choice([n for n, letter in enumerate(CORRELATED) if letter != "\n"])
        line = CORRELATED.count("\n", 0, place) + 1
        text = CORRELATED[:place] + chance.choice(["", *"#x-. 9,é"]) + CORRELATED[place + 1 :]
        for time in read(document(tmp_path, text), "dt.cc")[0]:
            if line in (1, 4) and time.line in (line + 1, line + 2):
                assert line == 1 or (time.first_event_id, time.second_event_id) != ("1", "2")
            elif time.line != line:
                assert time == original[time.line]


@given(
    st.lists(
        st.tuples(
            st.integers(1, 3),
            st.from_regex(r"[A-Z0-9.]{1,9}", fullmatch=True),
            st.sampled_from("PS"),
            st.integers(-9000, 9000),
            st.integers(0, 10_000),
            st.integers(0, 1_200_000),
        ),
        min_size=1,
    )
)
def test_catalogue_times_survive_a_round_trip(tmp_path_factory, rows):
    written = [
        DifferentialTime(0, str(event), "77", code, phase, ms / 1000, weight / 10_000, travel_ms / 1000)
        for event, code, phase, ms, weight, travel_ms in rows
    ]
    stream = io.BytesIO()
    write_catalogue_times(written, stream)
    times, problems = read(document(tmp_path_factory.mktemp("dt"), stream.getvalue().decode()))
    assert not problems
    assert [DifferentialTime(0, *map(t.__getattribute__, t.__slots__[1:])) for t in times] == written


def test_ph2dt_output_is_written_again_byte_for_byte():
    path, stream = shared("data/calaveras/dt.ct"), io.BytesIO()
    times, problems = read(Document("dt.ct", path))
    write_catalogue_times(times, stream)
    assert not problems
    assert Counter(time.phase for time in times) == {"P": 65_913, "S": 543}
    assert stream.getvalue() == path.read_bytes()


def test_relocation_has_hypodds_columns_and_rounds_into_the_next_minute():
    time, stream = datetime(1999, 12, 31, 23, 59, 59, 999_700, UTC), io.BytesIO()
    event = RelocatedEvent(
        "7", time, 25.5, -91.25, 6.0, (0.1, -0.2, 0.3), None, 2.5, (0, 0, 30, 4), None, 0.02, 2
    )
    write_relocations([event], stream)
    assert [float(word) for word in stream.getvalue().split()] == [
        *(7, 25.5, -91.25, 6, 100, -200, 300, 0, 0, 0),
        *(2000, 1, 1, 0, 0, 0, 2.5, 0, 0, 30, 4, -9, 0.02, 2),
    ]


def test_schedule_is_found_inside_a_whole_control_file(tmp_path):
    rows = "* NITER ...\n5 -9 -9 -9 -9 1 0.5 -9 -9 80\n3 1 0.5 6 2 0.01 0.005 6 4 90\n"
    whole = f"dt.cc\ndt.ct\n3 3 150\n0 8\n* ISTART ISOLV NSET\n2 2 2\n{rows}10 1.73\n0 1 2 3 4 5 6 7 8 9\n"
    expected = (
        Stage(5, 0, 0, None, None, 1, 0.5, None, None, 80),
        Stage(3, 1, 0.5, 6, 2, 0.01, 0.005, 6, 4, 90),
    )
    assert read_schedule(document(tmp_path, rows)) == expected
    assert read_schedule(document(tmp_path, whole)) == expected
    labelled = whole.replace(" 80\n", " 80  ct only, 1st\n").replace("2 2 2\n", "2 2 2 ! LSQR\n")
    assert read_schedule(document(tmp_path, labelled)) == expected
    with pytest.raises(FormatError, match="NSET is 2, but the file ends after 1"):
        read_schedule(document(tmp_path, whole[: whole.index("3 1 0.5")]))


@pytest.mark.parametrize("row", ["5 1 1 6 2 1 1 6 4", "0 1 1 6 2 1 1 6 4 80", "5 1 1 6 2 1 1 6 4 -9"])
def test_bad_stage_is_refused_with_its_line(tmp_path, row):
    with pytest.raises(FormatError, match="file, line 2"):
        read_schedule(document(tmp_path, f"5 1 1 6 2 1 1 6 4 80\n{row}\n"))
