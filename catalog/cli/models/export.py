"""`catalog models export`."""

from pathlib import Path
from typing import Annotated

import typer

from catalog.cli.command import command
from catalog.cli.export import Destination, format_option, show_export, unless_on_stdout
from catalog.db.session import Session
from catalog.records.results import Row

app = typer.Typer()


@command(
    app,
    "export",
    show=show_export,
    examples=("catalog models export shillong@2 model.mod --as velest", "catalog models export shillong"),
)
def export(
    session: Session,
    model: Annotated[str, typer.Argument(metavar="MODEL", help="NAME, or NAME@VERSION.")],
    file: Destination = Path("-"),
    write_as: Annotated[str | None, format_option("csv, velest, hypoinverse, nonlinloc, station0")] = None,
) -> Row | None:
    """Write a velocity model for another program."""
    from catalog.workflows.export.files import export_model

    return unless_on_stdout(export_model(session, model, file, write_as))
