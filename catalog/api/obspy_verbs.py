"""The verbs that only a program can use, declared as commands are so that they take the same options."""

from typing import Any

import typer

from catalog.cli.command import command
from catalog.db.session import Session
from catalog.records.selection import Selection
from catalog.workflows.export.obspy_objects import obspy_catalog, obspy_inventory

app = typer.Typer()


@command(app, "to_obspy_catalog")
def events(session: Session, selection: Selection) -> Any:
    return obspy_catalog(session, selection)


@command(app, "to_obspy_inventory")
def stations(session: Session, selection: Selection) -> Any:
    return obspy_inventory(session, selection)


COMMANDS = typer.main.get_group(app).commands
