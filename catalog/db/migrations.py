"""Bringing a database to today's format."""

import sqlalchemy as sa
from alembic import command
from alembic.config import Config
from sqlalchemy.pool import NullPool

from catalog.db.address import Address
from catalog.db.bundled import MIGRATIONS
from catalog.db.failures import explain
from catalog.db.queries import named_query
from catalog.db.session import Connection


def engine_for(address: Address) -> sa.Engine:
    def connect() -> Connection:
        connection = address.connect()
        connection.execute(named_query("store.prepare_session").encode())
        connection.autocommit = False
        return connection

    return sa.create_engine("postgresql+psycopg://", creator=connect, poolclass=NullPool)


def migrate(address: Address, target: str = "head") -> None:
    """All steps are one transaction under the writers' lock, so a crash or a rival leaves nothing half done."""
    config = Config()
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    try:
        with engine_for(address).begin() as connection:
            connection.execute(sa.text(named_query("store.wait_turn")))
            config.attributes["connection"] = connection
            command.upgrade(config, target)
    except sa.exc.DBAPIError as error:
        raise explain(error.orig) from error  # type: ignore[arg-type]
