import pytest

from catalog.records.stations import StationEntry
from tests.formats.bulletins.reading import read_lines, utc
from tests.formats.saved_files import read_path
from tests.shared_data import shared


def test_archive_agrees_with_the_hypodd_file_that_was_made_from_it():
    archive = read_path(shared("data/hypoinverse/Calaveras.arc")).reports
    for ours, theirs in zip(archive, read_path(shared("data/calaveras/Calaveras.pha")).reports, strict=True):
        one, other = ours.origins[0], theirs.origins[0]
        assert (ours.agency_event_id, one.time, one.depth_km) == (
            theirs.agency_event_id,
            other.time,
            other.depth_km,
        )
        assert (one.latitude, one.longitude) == pytest.approx((other.latitude, other.longitude), abs=1e-4)
        assert (one.semi_major_km, one.depth_error_km) == (other.semi_major_km, other.depth_error_km)
        times = {(pick.network + pick.station, pick.phase, pick.time) for pick in ours.picks if pick.time}
        assert {(pick.station, pick.phase, pick.time) for pick in theirs.picks} <= times


def test_old_archive_is_read_in_its_own_columns():
    report = read_path(shared("data/hypoinverse/El16_pre-y2000.arc")).reports[0]
    origin, pick = report.origins[0], report.picks[0]
    assert (report.agency_event_id, origin.time, origin.model) == (
        "38542",
        utc("1985-01-24 02:19:58.71"),
        "HAY",
    )
    assert (origin.latitude, origin.longitude) == pytest.approx((37 + 52.99 / 60, -(122 + 14.49 / 60)))
    assert (pick.time, pick.channel, pick.arrivals[0].distance_km) == (
        utc("1985-01-24 02:20:01.56"),
        "VHZ",
        10.3,
    )
    assert report.magnitudes[0].value == 1.44


def test_station_file_lists_a_station_once_for_all_its_channels(tmp_path):
    lines = [f"SHL   IN  {channel}  25 34.0000N 91 53.0000E1600" for channel in ("HHZ", "HHN")]
    (entry,) = read_lines(tmp_path, lines).of(StationEntry)
    assert (entry.code, entry.network, entry.elevation_m) == ("SHL", "IN", 1600)
    assert (entry.latitude, entry.longitude) == pytest.approx((25.566667, 91.883333))
