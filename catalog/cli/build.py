"""`catalog build`."""

from typing import Annotated

import typer

from catalog.cli.command import command
from catalog.cli.ingest import FileOptions, Paths, show_ingest
from catalog.cli.locate import CorrectionSet, LocateOptions, Prefer, show_located
from catalog.cli.options import Scheduler
from catalog.db.database import Database
from catalog.records.results import Row

app = typer.Typer()


def show_build(answer: Row) -> None:
    show_ingest(answer["ingest"])
    print(f"\nThe catalogue holds {answer['events']:,} events and {answer['stations']:,} stations.")
    if answer["run"] is not None:
        show_located(answer)


@command(
    app,
    "build",
    show=show_build,
    examples=("catalog build examples/ne-india", "catalog build bulletins/ stations.csv --model gupta1982"),
)
def build_catalogue(
    database: Database,
    paths: Paths,
    files: FileOptions,
    options: LocateOptions,
    model: Annotated[
        str | None,
        typer.Option("--model", metavar="NAME[@VERSION]", help="Else the one model among the files."),
    ] = None,
    corrections: CorrectionSet = None,
    prefer: Prefer = False,
    scheduler: Scheduler = None,
) -> Row:
    """Create the catalogue if need be, ingest the files, merge stations and events, and locate every event.

    Either all of it is stored, or none.
    """
    reading, chosen = files.options(), options.options()
    from catalog.workflows.build import build
    from catalog.workflows.locate import LocateSettings

    settings = LocateSettings(model or "", chosen, corrections, prefer)
    return build(database, paths, reading, settings, scheduler=scheduler)
