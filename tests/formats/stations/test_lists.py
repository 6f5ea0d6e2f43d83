import io
from datetime import UTC, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.errors import FormatError
from catalog.records.stations import StationEntry
from tests.formats.saved_files import read_mutations, read_path, read_saved, written
from tests.shared_data import shared

# The reader of each writer's files, and the half step of its degrees and metres.
FORMATS = {
    "hypodd": ("hypodd-stations", 5e-7, 0),
    "fdsn-text": ("fdsn-text", 0, 0),
    "css-site": ("css-site", 5e-5, 0.05),
    "station0": ("station0", 0.005 / 60, 0.5),
}
ENTRIES = st.builds(
    StationEntry,
    st.just(1),
    st.from_regex(r"[A-Z][A-Z0-9]{0,4}", fullmatch=True),
    st.floats(-90, 90).map(lambda angle: round(angle, 9)),
    st.floats(-180, 180).map(lambda angle: round(angle, 9)),
    st.floats(-9000, 8800).map(lambda metres: round(metres, 3)),
)
SOME = [
    StationEntry(
        1, "AAA", 25.5, 91.25, 1600.0, network="IN", name="A hill", start=datetime(2001, 4, 18, tzinfo=UTC)
    ),
    StationEntry(2, "OCEAN", -3.5, -120.75, -4523.0, end=datetime(2005, 1, 1, tzinfo=UTC)),
]


def named(stations, code):
    return next(station for station in stations if station.code == code)


@pytest.mark.parametrize("name", FORMATS)
@given(entries=st.lists(ENTRIES, min_size=1, max_size=3, unique_by=lambda entry: entry.code))
def test_written_list_is_recognised_and_read_back(tmp_path, name, entries):
    reader, degrees, metres = FORMATS[name]
    read = read_saved(tmp_path, written("stations", name, entries)[0])
    assert (read.format, read.problems) == (reader, [])
    for entry, back in zip(entries, read.stations, strict=True):
        assert back.code == entry.code
        assert (back.latitude, back.longitude) == pytest.approx(
            (entry.latitude, entry.longitude), abs=degrees + 1e-9
        )
        assert back.elevation_m == pytest.approx(entry.elevation_m, abs=metres + 1e-9)


@pytest.mark.parametrize("name", [*FORMATS, "isc-registry"])
def test_mutated_list_is_read_or_refused(tmp_path, name):
    registry = "AAA, AAA, 25.50000, 91.25000, 1600.0\nBB, AAA, 25.50000, 91.25000, 1600.0\n"
    text = written("stations", name, SOME)[0] if name in FORMATS else registry
    results = read_mutations(tmp_path, text, FORMATS.get(name, [name])[0])
    placed = [each for read in results for each in read.stations if each.latitude is not None]
    assert placed and all(abs(each.latitude) <= 90 and abs(each.longitude) <= 180 for each in placed)


@pytest.mark.parametrize("name", ["hypodd", "css-site", "station0"])
def test_code_that_does_not_fit_refuses_the_export(name):
    with pytest.raises(FormatError, match="SHILLONG1"):
        written("stations", name, [StationEntry(1, "SHILLONG1", 25.5, 91.5)])


@pytest.mark.parametrize("name", FORMATS)
def test_station_of_which_nothing_is_known_is_still_written(tmp_path, name):
    text, warnings = written("stations", name, [StationEntry(1, "AAA", None, None)])
    assert [station.code for station in read_saved(tmp_path, text).stations] == ["AAA"]
    assert name == "css-site" or any("0, 0: AAA" in warning for warning in warnings)


def test_station_that_moved_has_its_latest_position_first():
    epochs = [
        StationEntry(1, "AAA", north, 91.0, start=datetime(year, 1, 1, tzinfo=UTC))
        for north, year in ((25.0, 1990), (26.0, 2000))
    ]
    text, warnings = written("stations", "hypodd", epochs)
    assert [line.split()[1] for line in text.splitlines()] == ["26.000000", "25.000000"]
    assert "AAA" in warnings[0]


def test_obspy_reads_our_fdsn_text_with_its_placeholders():
    from obspy import read_inventory

    text, warnings = written("stations", "fdsn-text", SOME)
    inventory = read_inventory(io.BytesIO(text.encode()), format="STATIONTXT")
    found = [
        (network.code, each.code, each.elevation, each.start_date.year)
        for network in inventory
        for each in network
    ]
    assert found == [("IN", "AAA", 1600, 2001), ("XX", "OCEAN", -4523, 1900)]
    assert [warning.endswith(": OCEAN.") for warning in warnings] == [True, True]


def test_css_lines_are_155_wide_and_keep_their_dates(tmp_path):
    text, _ = written("stations", "css-site", SOME)
    assert [len(line) for line in text.splitlines()] == [155, 155]
    assert text.splitlines()[1][16:24] == " 2004366"
    assert [(each.start, each.end) for each in read_saved(tmp_path, text).stations] == [
        (e.start, e.end) for e in SOME
    ]


def test_css_elevation_is_in_km_and_a_misaligned_tail_does_no_harm():
    station = named(read_path(shared("data/css3/reno.site")).stations, "BMHS")
    assert (station.elevation_m, station.start, station.end) == (1394, datetime(2004, 9, 1, tzinfo=UTC), None)


def test_registry_gives_aliases_unknown_elevations_and_a_decimal_comma():
    read = read_path(shared("data/stations/registry.txt"))
    assert (read.agency, named(read.stations, "SHIO").primary_code) == ("ISC", "SHL")
    assert (named(read.stations, "USH").latitude, named(read.stations, "USH").precision_deg) == (41.199, 1e-4)
    assert named(read.stations, "AA2").elevation_m is None


def test_fdsn_text_with_blanks_keeps_the_name_whole_and_the_end_open():
    station = named(read_path(shared("data/india/fdsn_text_IN.txt")).stations, "SHL")
    assert (station.network, station.name, station.end) == ("IN", "Shillong, Meghalaya, India", None)


def test_fdsn_channels_become_one_station_with_its_instrument(tmp_path):
    heading = (
        "#Network|Station|Location|Channel|Latitude|Longitude|Elevation|Depth|Azimuth|Dip|SensorDescription|"
    )
    heading += "Scale|ScaleFreq|ScaleUnits|SampleRate|StartTime|EndTime\n"
    rows = "".join(
        f"IN|AAA|00|BH{axis}|25.5|91.5|1600|0|0|0|STS-2|6e8|1|M/S|40|2001-01-01T00:00:00|\n" for axis in "ZN"
    )
    (station,) = read_saved(tmp_path, heading + rows).stations
    (instrument,) = station.instruments
    assert (station.elevation_m, instrument.equipment) == (1600, "STS-2")
    assert [(each.code, each.gain, each.gain_unit) for each in instrument.components] == [
        ("BHZ", 6e8, "count/(m/s)"),
        ("BHN", 6e8, "count/(m/s)"),
    ]


@pytest.mark.parametrize(
    "content",
    [
        "1 25.5 91.5 10\n2 25.6 91.4 12\n",  # events, perhaps
        "AAA 91.5 25.5 10\nBBB 92.5 25.4 12\n",  # longitude first
        "IN, AAA, 25.5, 91.5, 10\nIN, BBB, 25.4, 91.4, 12\n",  # networks, not the registry's aliases
        "AAA 0.12 0.21\nAAA 0.13 0.22\nAAA 0.11 0.20\nBBB 0.2 0.3\nBBB 0.2 0.3\n",  # readings
        "AAA 0.12 -0.21\nBBB -0.13 0.22\n",  # P and S delays
    ],
)
def test_lookalike_is_not_taken_for_a_station_list(tmp_path, content):
    with pytest.raises(FormatError):
        read_saved(tmp_path, content)
