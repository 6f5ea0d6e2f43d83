"""`sql`: a user's own statement."""

from collections.abc import Iterator

import psycopg
from psycopg.rows import RowMaker

from catalog.db.database import Database
from catalog.db.session import Session
from catalog.errors import CatalogError
from catalog.records.results import Listing, Row, Stream


def read_query(session: Session, statement: str) -> Stream:
    """One statement, in a read-only transaction, its rows streamed."""
    cursor = session.connection.cursor(row_factory=_distinct_names)
    rows = cursor.stream(statement.encode(), size=1000)
    try:
        first = [next(rows)]
    except StopIteration:
        return Stream([], [])
    except psycopg.ProgrammingError as error:
        if error.sqlstate:
            raise
        raise CatalogError("The statement gives no rows. To change data, add --write.") from None

    def every() -> Iterator[Row]:
        yield from first
        yield from rows

    return Stream(list(first[0]), every())


def write_query(database: Database, statement: str, reason: str) -> Row:
    """One statement, as a revision of its own."""
    with database.write(reason) as revision:
        cursor = revision.connection.cursor(row_factory=_distinct_names)
        cursor.execute(statement.encode(), binary=True)  # the binary protocol admits only one statement
        if (cursor.statusmessage or "").split(" ")[0] not in (
            "INSERT",
            "UPDATE",
            "DELETE",
            "MERGE",
            "SELECT",
        ):
            raise CatalogError(
                "--write takes INSERT, UPDATE, DELETE or MERGE. Only migrations change the tables."
            )
        returned = Listing([], cursor.fetchall() if cursor.description else [])
    return {
        "revision": revision.revision if revision.changed else None,
        "rows": cursor.rowcount,
        "returned": returned,
    }


def _distinct_names(cursor: psycopg.Cursor[Row]) -> RowMaker[Row]:
    """A join may give two columns one name, and neither may be lost."""
    names: list[str] = []
    for column in cursor.description or ():
        name, copy = column.name, 1
        while name in names:
            copy += 1
            name = f"{column.name}_{copy}"
        names.append(name)
    return lambda values: dict(zip(names, values, strict=True))
