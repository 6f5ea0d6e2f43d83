"""Running a fit, and answering with each event's result, which is too long a list for a run's summary."""

from catalog.db.database import Database
from catalog.records.results import Row
from catalog.records.selection import Selection
from catalog.workflows.runs.execute import execute
from catalog.workflows.runs.method import Method, Settings

_EVENT_QUERIES = {
    "fit wadati": "fits.wadati_events",
    "fit riznichenko": "fits.riznichenko_events",
    "fit depth-phase": "fits.depth_phase_events",
}


def run_fit(
    database: Database, method: Method[Settings], settings: Settings, selection: Selection | None = None
) -> Row:
    answer = execute(database, method, settings, selection)
    if query := _EVENT_QUERIES.get(method.name):
        with database.read() as session:
            answer["events"] = list(session.rows(query, run=answer["run"]))
    return answer
