"""Making a catalogue of today's format: from nothing, from an older one, or from a backup."""

import logging
from datetime import UTC, datetime
from pathlib import Path

from catalog.db.address import Address
from catalog.db.backup import load_backup, opened_backup, write_backup
from catalog.db.bundled import format_versions
from catalog.db.migrations import migrate_on, migrating, session_on
from catalog.db.session import Session
from catalog.errors import CatalogError
from catalog.records.results import Row

OLDEST_SERVER = 150000


def upgrade(address: Address, backup: Path | None = None) -> Row:
    """A catalogue that holds anything is backed up first: to `backup`, else into its folder or the current one."""
    with migrating(address) as connection:
        session = session_on(connection)
        found = _known_format(session, address)
        answer: Row = {"from_format": found, "format": format_versions()[-1], "backup": None}
        if found and found != answer["format"]:
            folder = address.server.folder if address.server else Path.cwd()
            path = backup or folder / f"backup-format-{found}-{datetime.now(UTC):%Y%m%dT%H%M%S%f}.zip"
            answer["backup"] = write_backup(session, path)["file"]
            logging.getLogger(__name__).info(
                "Upgrading the catalogue from format %s. Its backup is %s", found, path
            )
        migrate_on(connection, "head")
    return answer


def restore(address: Address, path: Path) -> Row:
    """Into a new folder or an empty database, whole or not at all."""
    with opened_backup(path) as (archive, manifest):
        _refuse_newer(manifest["format"], str(path))
        address.options(create=True)
        with migrating(address) as connection:
            session = session_on(connection)
            found = _known_format(session, address)
            if found and (found != manifest["format"] or session.value("store.latest_revision")):
                raise CatalogError(
                    f"{address} holds a catalogue already, and a restore never overwrites one. "
                    "Give --db a new folder or an empty database."
                )
            migrate_on(connection, manifest["format"])
            load_backup(session, archive, manifest)
            migrate_on(connection, "head")
    return {"catalogue": str(address), "revisions": manifest["revisions"], "format": format_versions()[-1]}


def _known_format(session: Session, address: Address) -> str | None:
    if session.connection.info.server_version < OLDEST_SERVER:
        raise CatalogError(f"{address} runs a PostgreSQL older than 15. Use 15 or later.")
    found = session.format_version()
    if found:
        _refuse_newer(found, str(address))
    elif tables := session.column("store.other_tables"):
        raise CatalogError(
            f"{address} holds other tables ({', '.join(tables)}) and no catalogue. Give --db a database of its own."
        )
    return found


def _refuse_newer(found: str, place: str) -> None:
    if found not in format_versions():
        raise CatalogError(
            f"{place} has format {found}, which is newer than this program knows ({format_versions()[-1]}). "
            "Nothing was changed. Install a later Hypoledger."
        )
