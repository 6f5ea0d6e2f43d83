"""`build`: from a folder of files to a catalogue of located events, whole or not at all."""

import json
import logging
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from catalog.db.database import Database
from catalog.errors import CatalogError
from catalog.records.plain import plain
from catalog.records.results import Row
from catalog.workflows.ingest.files import recognised
from catalog.workflows.ingest.reading import IngestOptions
from catalog.workflows.locate import LocateSettings, locate_events, with_failures
from catalog.workflows.models.store import find_model
from catalog.workflows.runs.software import software

logger = logging.getLogger(__name__)


def build(
    database: Database,
    paths: Sequence[Path],
    options: IngestOptions,
    settings: LocateSettings,
    *,
    scheduler: str | None = None,
) -> Row:
    """Ingest, merge stations and events, and locate. An empty `settings.model` is the one among the files."""
    with recognised(database, paths, options) as batch:
        database.create()
        with database.transaction() as whole:
            ingested = batch.store(whole)
            model = settings.model or _only_model(whole, ingested)
            with whole.read() as session:
                if model:
                    find_model(session, model)  # a slip in its name should not wait for the merging
            merged = _merge(whole)
            with whole.read() as session:
                totals = session.rows("locate.totals")[0]
            located: Row = {"run": None, "model": None}
            if model and totals["events"]:
                located = _locate(whole, replace(settings, model=model), scheduler)
    return located | totals | {"ingest": ingested} | merged


def _only_model(database: Database, ingested: Row) -> str:
    with database.read() as session:
        found = [
            (row["file"], find_model(session, name))
            for row in ingested["files"]
            for name in row["model_names"]
        ]
        if not found:
            logger.warning("Nothing is located, for no model is among the files. Name one with --model.")
            return ""
        if len({stored.model for _, stored in found}) > 1:
            listed = ", ".join(f"{stored.reference} ({file})" for file, stored in found)
            raise CatalogError(
                f"The files hold several models: {listed}. Nothing was stored. Choose with --model."
            )
        file, stored = found[0]
        # The bare name follows later versions, so that the run goes stale when the model is corrected.
        name = stored.name if find_model(session, stored.name).id == stored.id else stored.reference
    logger.info("Locating in %s, the one model among the files (%s).", name, file)
    return name


def _merge(database: Database) -> Row:
    return {}


def _locate(database: Database, settings: LocateSettings, scheduler: str | None) -> Row:
    """Building again from the same files repeats nothing."""
    with database.read() as session:
        same = {"settings": json.dumps(plain(settings)), "software": json.dumps(software())}
        done = session.row("locate.just_done", revision=session.revision, **same)
    if done is None:
        return locate_events(database, settings, scheduler=scheduler)
    logger.info("Nothing has changed since run %d, which stands.", done["id"])
    return with_failures(database, {"run": done["id"]} | done["summary"])
