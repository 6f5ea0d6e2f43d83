import numpy as np
import pytest

from catalog.records.models import Layer, VelocityModel
from catalog.science.rays.sphere import NO_TABLES
from catalog.workflows import table_cache

MODEL = VelocityModel((Layer(0, 6, 3.5),), spherical=True)


@pytest.fixture
def builds(monkeypatch, tmp_path):
    """The models whose tables had to be built."""
    asked = []
    monkeypatch.setenv("CATALOG_CACHE", str(tmp_path / "cache"))
    tables = NO_TABLES._replace(depth_km=np.arange(3.0))
    monkeypatch.setattr(table_cache, "build_tables", lambda model: asked.append(model) or tables)
    return asked


def test_tables_are_built_once_for_each_content(builds):
    other = VelocityModel((Layer(0, 6.1, 3.5),), spherical=True)
    for model in (MODEL, other, MODEL):
        assert table_cache.cached_tables(model).depth_km.tolist() == [0, 1, 2]
    assert builds == [MODEL, other]


@pytest.mark.parametrize("kept_bytes", [0, 5, 300])
def test_a_damaged_file_is_replaced(builds, tmp_path, kept_bytes):
    table_cache.cached_tables(MODEL)
    (path,) = tmp_path.rglob("*.npz")
    path.write_bytes(path.read_bytes()[:kept_bytes])
    table_cache.cached_tables(MODEL)
    table_cache.cached_tables(MODEL)
    assert len(builds) == 2


def test_a_cache_that_cannot_be_written_is_done_without(builds, tmp_path):
    (tmp_path / "cache").write_text("a file in the folder's place")
    assert len(table_cache.cached_tables(MODEL).depth_km) == 3
