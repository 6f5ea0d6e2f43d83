"""`catalog stale`."""

from collections.abc import Iterator
from typing import Annotated, Any

import typer

from catalog.cli.command import command
from catalog.cli.options import AtOption, Scheduler
from catalog.cli.tables import print_object, print_table
from catalog.db.database import Database
from catalog.errors import UsageError
from catalog.records.results import Row, Stream
from catalog.records.selection import Selection
from catalog.workflows.audit import stale as staleness

app = typer.Typer()


def _show(answer: Any) -> None:
    if not isinstance(answer, dict):
        print_table(answer, empty="Nothing is stale.")
    elif answer["refreshed"] or answer["failed"]:
        print_object(answer | {"run": None})
    else:
        print("Nothing is stale.")


@command(app, "stale", show=_show, examples=("catalog stale", "catalog stale --refresh"))
def stale(
    database: Database,
    selection: Selection,
    refresh: Annotated[
        bool, typer.Option("--refresh", help="Compute just those again, with their own settings.")
    ] = False,
    scheduler: Scheduler = None,
    at: AtOption = None,
) -> Row | Stream:
    """List each origin and result whose inputs have changed since its run, with the cause."""
    if not refresh:
        return Stream(staleness.COLUMNS, _rows(database, selection, at))
    if at:
        raise UsageError("The past cannot be changed. Leave out --at or --refresh.")
    from catalog.workflows.audit.refresh import refresh as refresh_stale

    return refresh_stale(database, selection, scheduler=scheduler)


def _rows(database: Database, selection: Selection, at: str | None) -> Iterator[Row]:
    with database.read(at) as session:
        yield from staleness.list_stale(session, selection)
