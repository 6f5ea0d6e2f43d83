"""`catalog instruments`."""

from typing import Annotated

import typer

from catalog.cli.command import command
from catalog.db.session import Session
from catalog.records.results import Stream
from catalog.records.selection import Selection
from catalog.workflows.stations import listing

app = typer.Typer()


@command(app, "list", examples=("catalog instruments list --station SHL",))
def list_instruments(
    session: Session,
    selection: Selection,
    station: Annotated[str | None, typer.Option(metavar="ID|CODE", help="Only this site's.")] = None,
) -> Stream:
    """List equipment by site and period. Sites are selected as in `stations list`."""
    return listing.list_instruments(session, selection, station)
