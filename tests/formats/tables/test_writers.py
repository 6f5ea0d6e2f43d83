import csv
from dataclasses import replace
from datetime import UTC, datetime

from hypothesis import given
from hypothesis import strategies as st

from catalog.records.events import Magnitude, Origin, Pick, Report
from catalog.records.stations import StationEntry
from tests.formats.saved_files import read_saved, written

TIMES = st.datetimes(datetime(1900, 1, 1), datetime(2100, 1, 1), timezones=st.just(UTC))
ANGLES = {limit: st.floats(-limit, limit).map(lambda angle: round(angle, 12)) for limit in (90, 180)}
PROSE = st.sampled_from([None, "Assam, India", '=HYPERLINK("x")', "@home; -x", 'Río "Alto"', "+91 plateau"])
ORIGINS = st.builds(
    Origin, st.just(0), TIMES, ANGLES[90], ANGLES[180], st.none() | st.floats(-5, 700), st.just("NDI"),
    prime=st.just(True), depth_fixed=st.booleans(), rms_s=st.floats(0, 9), model=PROSE,
)  # fmt: skip
PICKS = st.builds(
    Pick, st.just(0), st.sampled_from(["SHL", "NA", "-A0MA"]), st.sampled_from(["P", "P*", None]), TIMES,
    st.sampled_from([None, 0.0, 0.25, 1.0]), st.booleans(), network=st.sampled_from([None, "IN", "NA"]),
    polarity=st.sampled_from([None, "negative"]),
)  # fmt: skip


@given(ORIGINS, PROSE)
def test_events_are_read_back(tmp_path, origin, region):
    report = Report(0, "e1", region=region, origins=[origin], magnitudes=[Magnitude(0, -0.5, "mB", origin=0)])
    (back,) = read_saved(tmp_path, written("events", "csv", [report])[0]).reports
    assert (back.origins, back.region, back.agency_event_id) == ([replace(origin, line=2)], region, "e1")
    assert [(each.value, each.type) for each in back.magnitudes] == [(-0.5, "mB")]


@given(st.lists(PICKS, min_size=1, max_size=3))
def test_picks_are_read_back(tmp_path, picks):
    read = read_saved(tmp_path, written("events", "picks-csv", [Report(0, "e1", picks=picks)])[0])
    assert [replace(pick, line=0) for pick in read.picks] == picks


@given(ANGLES[90], ANGLES[180], st.none() | st.floats(-900, 8000), PROSE, st.none() | TIMES, st.booleans())
def test_stations_are_read_back(tmp_path, latitude, longitude, elevation_m, name, start, rough):
    entry = StationEntry(
        2, "-A0MA", latitude, longitude, elevation_m, name=name, start=start, latitude_approximate=rough
    )
    (back,) = read_saved(tmp_path, written("stations", "csv", [entry])[0]).stations
    assert replace(back, precision_deg=None) == entry


def test_formula_stays_text_and_a_negative_number_stays_a_number():
    text, _ = written("stations", "csv", [StationEntry(1, "AAA", -3.5, 9.0, name="=1+1")])
    (row,) = csv.DictReader(text.splitlines())
    assert (row["name"], row["latitude"]) == ("'=1+1", "-3.5")


def test_event_names_the_model_and_run_of_its_preferred_origin():
    time = datetime(2001, 4, 18, tzinfo=UTC)
    origins = [
        Origin(1, time, 1.0, 2.0, author="NDI"),
        Origin(1, time, 3.0, 4.0, prime=True, model="m@2", run=7),
    ]
    (row,) = csv.DictReader(
        written("events", "csv", [Report(1, agency="NDI", origins=origins)])[0].splitlines()
    )
    assert (row["latitude"], row["model"], row["run"], row["agency"]) == ("3.0", "m@2", "7", "")


def test_a_rare_event_type_is_read_back(tmp_path):
    report = Report(
        0, event_type="road cut", origins=[Origin(0, datetime(2001, 4, 18, tzinfo=UTC), 1.0, 2.0)]
    )
    assert read_saved(tmp_path, written("events", "csv", [report])[0]).reports[0].event_type == "road cut"
