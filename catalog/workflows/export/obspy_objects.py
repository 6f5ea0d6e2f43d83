"""The catalogue as ObsPy objects, and ObsPy objects into the catalogue."""

import logging
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from catalog.db.database import Database
from catalog.db.session import Session
from catalog.formats import obspy_bridge
from catalog.records.results import Row
from catalog.records.selection import Selection
from catalog.workflows.export.events import selected_reports
from catalog.workflows.export.stations import selected_entries
from catalog.workflows.ingest.files import ingest
from catalog.workflows.ingest.reading import IngestOptions

logger = logging.getLogger(__name__)


def obspy_catalog(session: Session, selection: Selection) -> Any:
    return obspy_bridge.to_catalog(selected_reports(session, selection), logger.warning)


def obspy_inventory(session: Session, selection: Selection) -> Any:
    return obspy_bridge.to_inventory(selected_entries(session, selection), logger.warning)


def ingest_obspy(database: Database, source: Any, options: IngestOptions | None = None) -> Row:
    """A Catalog, Event or Inventory is stored as the QuakeML or StationXML that ObsPy writes of it.

    That text is the source, so each row still has a line to be traced to.
    """
    with TemporaryDirectory(prefix="obspy-") as folder:
        return ingest(database, [obspy_bridge.save_as_xml(source, Path(folder))], options)
