"""`catalog db`: looking after the database."""

import typer

from catalog.cli.command import command
from catalog.db.database import Database
from catalog.errors import CatalogError
from catalog.records.results import Row

app = typer.Typer()


@command(app, "url", show=lambda answer: print(answer["url"]), examples=('psql "$(catalog db url)"',))
def url(database: Database) -> Row:
    """Print the address for psql and other clients. An embedded server is started."""
    return {"url": database.address.url()}


@command(app, "stop", show=lambda answer: print("Stopped." if answer["stopped"] else "It was not running."))
def stop(database: Database) -> Row:
    """Stop the embedded server now. Left alone, it stops after five idle minutes."""
    if database.address.server is None:
        raise CatalogError(
            f"{database.address} is not an embedded catalogue. Ask its administrator to stop it."
        )
    return {"stopped": database.address.server.stop()}
