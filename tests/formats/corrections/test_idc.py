import io
import random
from contextlib import suppress

import numpy as np
import pytest

from catalog.errors import FormatError
from catalog.formats.corrections import idc, locsat
from catalog.formats.document import Document
from catalog.formats.registry import detect
from catalog.formats.spec import ReadOptions
from catalog.records.corrections import Grid, to_plane
from catalog.records.grid_files import GridFile

SAMPLE = """\
# A synthetic grid
  BRVK    Pn       pacific          iasp91           reg     0.500   5.800  1.00
    2    3
    10.000    -5.500
   170.000   180.000  -170.000
# corrections
   -1.25    0.00    2.50
    3.00-9999.00    0.75
    1.00    1.10    1.20
    1.30    1.40    1.50
""".replace("-9999.00", "-100.000")


def read(tmp_path, text):
    (tmp_path / "grid").write_text(text)
    document = Document("grid", tmp_path / "grid")
    (grid_file,) = idc.READERS[0].read(document, ReadOptions())
    assert detect(document).name == "idc-grid"
    return grid_file


def test_rows_run_from_the_north_and_the_bulk_correction_is_added(tmp_path):
    found = read(tmp_path, SAMPLE)
    assert (found.station, found.phase, found.model, found.local) == ("BRVK", "Pn", "iasp91", False)
    assert (found.grid.latitudes.tolist(), found.grid.longitudes.tolist()) == ([-5.5, 10], [170, 180, 190])
    assert found.grid.correction_s.tolist() == [[[3.5, -99.5, 1.25], [-0.75, 0.5, 3.0]]]
    np.testing.assert_allclose(found.grid.error_s, [[[1.3, 1.4, 1.5], [1.0, 1.1, 1.2]]])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("    2.50", "    2.5x", 'line 7: "2.5x"'),
        ("    2.50", "     nan", 'line 7: "nan"'),
        ("    2.50", "", "line 7: 2 values where 3"),
        ("    1.30    1.40    1.50\n", "", "ends before the errors"),
        ("1.50\n", "1.50\n1 1 1\n", "line 11: there are more rows"),
        ("    10.000    -5.500", "    -5.500    10.000", "north to south"),
        ("   170.000   180.000  -170.000", "    30.000    20.000    10.000", "west to east"),
        ("    1.10", "   -1.10", 'line 9: "-1.10"'),
    ],
)
def test_a_fault_refuses_the_grid_and_names_its_line(tmp_path, old, new, message):
    with pytest.raises(FormatError, match=message):
        read(tmp_path, SAMPLE.replace(old, new))


@pytest.mark.parametrize("seed", range(12))
def test_a_written_grid_reads_back(tmp_path, seed):
    draw = np.random.default_rng(seed)
    latitudes, longitudes = (np.cumsum(draw.integers(1, 9000, draw.integers(2, 12))) / 1000 for _ in "xy")
    shape = (1, len(latitudes), len(longitudes))
    errors = to_plane(draw.uniform(0.01, 2, shape)) if seed % 2 else None
    grid = Grid(np.zeros(1), latitudes - 40, longitudes + 140, to_plane(draw.normal(0, 9, shape)), errors)
    stream = io.StringIO()
    idc.write_grid(GridFile(0, "LONGCODE", "Lg", "r" * 20, "ak135", seed % 3 == 0, grid), stream)
    found = read(tmp_path, stream.getvalue())
    assert (found.station, found.region, found.local) == ("LONGCODE", "r" * 20, seed % 3 == 0)
    assert (found.grid.error_s is None) == (errors is None)
    np.testing.assert_allclose(found.grid.longitudes % 360, grid.longitudes % 360)
    for name in ("latitudes", "correction_s", "error_s")[: 2 + seed % 2]:
        np.testing.assert_allclose(getattr(found.grid, name), getattr(grid, name), atol=0.0051)


def test_a_damaged_grid_is_refused_or_is_still_a_grid(tmp_path):
    draw, refused = random.Random(0), 300
    for _ in range(300):
        at = draw.randrange(len(SAMPLE))
        (tmp_path / "grid").write_text(
            SAMPLE[:at] + draw.choice(["", *"9e-.# \n²"]) + SAMPLE[at + draw.randrange(4) :]
        )
        with suppress(FormatError):
            (found,) = idc.READERS[0].read(Document("grid", tmp_path / "grid"), ReadOptions())
            refused -= 1
            assert found.grid.correction_s.shape == (1, 2, 3)
            assert np.isfinite(found.grid.correction_s).all()
    assert 50 < refused < 300


def test_a_locsat_table_has_one_time_a_line_and_marks_no_arrival():
    stream = io.StringIO()
    locsat.write_table("two\nlines", [0, 15], [0, 1.5], [[0, 26.25], [float("nan"), 25]], stream)
    lines = [line.split("#")[0].split() for line in stream.getvalue().splitlines()]
    assert lines[:5] == [["n"], ["2"], ["0.00", "15.00"], ["2"], ["0.00", "1.50"]]
    assert lines[5:] == [[], ["0.000"], ["26.250"], [], ["-1.000"], ["25.000"]]
