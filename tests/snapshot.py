"""A catalogue's whole content, to compare."""

from psycopg import sql


def every_row(cli):
    """Of every table and history twin, as text."""
    with cli.database.read() as session:
        query = sql.SQL(" UNION ALL ").join(
            sql.SQL("SELECT {}, t::text FROM {} t").format(f"{schema}.{table}", sql.Identifier(schema, table))
            for schema, table, _ in session.tuples("store.stored_tables")
        )
        return sorted(session.tuples(query))
