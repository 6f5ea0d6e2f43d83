"""`catalog sql`."""

from collections.abc import Iterator
from typing import Annotated

import typer

from catalog.cli.command import command
from catalog.cli.options import AtOption
from catalog.db.database import Database
from catalog.errors import UsageError
from catalog.records.results import Row
from catalog.workflows.query import read_query, write_query

app = typer.Typer()


@command(
    app, "sql", examples=('catalog sql "SELECT phase, count(*) FROM pick GROUP BY 1 ORDER BY 2 DESC" --at 1',)
)
def sql(
    database: Database,
    query: Annotated[str, typer.Argument(metavar="QUERY", help="One SQL statement.")],
    write: Annotated[bool, typer.Option("--write", help="Let it change rows, as a revision.")] = False,
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Why; kept in the log.")] = "Changed with SQL",
    at: AtOption = None,
) -> Row | Iterator[Row]:
    """Run a query, now or at any earlier revision. It cannot write unless you say so."""
    if write and at:
        raise UsageError("The past cannot be changed. Leave out --at or --write.")
    return write_query(database, query, reason) if write else _rows(database, query, at)


def _rows(database: Database, query: str, at: str | None) -> Iterator[Row]:
    with database.read(at) as session:
        yield from read_query(session, query)
