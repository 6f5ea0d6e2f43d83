"""The frame that every method runs in."""

from dataclasses import dataclass

import numpy as np
import pytest

from catalog.errors import CatalogError
from catalog.records.selection import Selection
from catalog.workflows.runs.context import Context
from catalog.workflows.runs.execute import execute
from catalog.workflows.runs.method import Method
from catalog.workflows.runs.outputs import Origins, Rows, SavedModel

PHASES = """\
# 2001 4 18 3 4 5.00 25.0 91.0 10.0 3.5 0 0 0 11
AAA 10.00 1.0 P
AAA 17.30 0.5 S
BBB 12.00 1.0 P
NOPE 13.00 1.0 P
# 2001 4 19 3 4 5.00 26.0 92.0 10.0 3.5 0 0 0 12
BBB 9.00 1.0 P
"""


@dataclass(frozen=True)
class Nudge:
    north_deg: float
    fail: bool = False


def nudge(context, settings):
    model = context.model("gupta1982")
    for batch in context.batches():
        events, picks = batch.events, batch.picks
        position = {"latitude": events.latitude + settings.north_deg, "longitude": events.longitude}
        yield Origins(
            {
                "event_id": events.event_id,
                "time": events.time_us,
                "rms_s": np.nan,
                "quality": "é",
                **position,
            },
            {
                "event_id": events.event_id[picks.event_index],
                "pick_id": picks.pick_id,
                "residual_s": picks.time_s,
            },
            model,
        )
    yield Rows.of("run_failure", [{"event_id": 2, "reason": "planted"}])
    yield SavedModel("copy", model.model)
    if settings.fail:
        raise CatalogError("planted")
    yield {"events": np.int64(2)}


NUDGE = Method("nudge", Nudge, nudge)


@pytest.fixture
def loaded(cli, tmp_path):
    (tmp_path / "a.pha").write_text(PHASES)
    (tmp_path / "stations.dat").write_text("AAA 25.5 91.5\nBBB 25.7 91.1\n")
    cli("ingest", tmp_path)
    return cli


def test_outputs_are_stored_under_the_run_with_unknowns_as_null(loaded):
    answer = execute(loaded.database, NUDGE, Nudge(0.5))
    assert answer == {"run": 1, "events": 2, "saved_model": "copy@1"}
    assert loaded(
        "sql", "SELECT time, latitude, rms_s, quality FROM origin WHERE run_id = 1 ORDER BY id"
    ) == [
        {"time": "2001-04-18T03:04:05.000000Z", "latitude": 25.5, "rms_s": None, "quality": "é"},
        {"time": "2001-04-19T03:04:05.000000Z", "latitude": 26.5, "rms_s": None, "quality": "é"},
    ]
    assert loaded.value("SELECT array_agg(residual_s ORDER BY pick_id) FROM arrival") == [10, 17.3, 12, 9]
    assert loaded.value("SELECT label FROM run_input") == "gupta1982@1"


def test_a_method_that_fails_stores_nothing(loaded):
    with pytest.raises(CatalogError, match="planted"):
        execute(loaded.database, NUDGE, Nudge(0.5, fail=True))
    assert loaded.value("SELECT max(id) FROM revision") == 1


@pytest.mark.parametrize(("north_deg", "count"), [(0.5, 0), (0.5001, 2)])
def test_outputs_compare_themselves_with_what_was_stored(loaded, north_deg, count):
    execute(loaded.database, NUDGE, Nudge(0.5))
    with loaded.database.read() as session:
        outputs = list(nudge(Context(session, Selection()), Nudge(north_deg)))[:-1]
        assert len([line for output in outputs for line in output.compare(session, 1)]) == count
