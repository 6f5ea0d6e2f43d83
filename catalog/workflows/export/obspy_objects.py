"""The catalogue as ObsPy objects."""

import logging
from typing import Any

from catalog.db.session import Session
from catalog.formats import obspy_bridge
from catalog.records.selection import Selection
from catalog.workflows.export.events import selected_reports
from catalog.workflows.export.stations import selected_entries

logger = logging.getLogger(__name__)


def obspy_catalog(session: Session, selection: Selection) -> Any:
    return obspy_bridge.to_catalog(selected_reports(session, selection), logger.warning)


def obspy_inventory(session: Session, selection: Selection) -> Any:
    return obspy_bridge.to_inventory(selected_entries(session, selection), logger.warning)
