"""`Catalog`, the handle that a program holds."""

import os
from pathlib import Path
from typing import Any

from catalog.api.verbs import Group, verb_for
from catalog.cli.main import COMMANDS, load_command
from catalog.db.database import Database

NAMES = [name for panel in COMMANDS.values() for name in panel]


class Catalog:
    """A catalogue. Each command is a method: `catalog events list --depth 0,30` is `events.list(depth=(0, 30))`.

    It holds no connection between calls, so it needs no closing, and threads may share it.
    """

    def __init__(self, database: Database) -> None:
        self._database = database

    @classmethod
    def open(cls, db: str | os.PathLike[str] | None = None, *, create: bool = True) -> "Catalog":
        """The catalogue in a folder or at a postgresql:// URL; by default CATALOG_DB, else .catalog."""
        database = Database(db if db is None or isinstance(db, str) else Path(db))
        if create:
            database.create()
        else:
            with database.read():
                pass
        return cls(database)

    def to_obspy_catalog(self, **selection: Any) -> Any:
        """The selected events as an `obspy.Catalog`. Takes the selection options and `at`."""
        return self._as_obspy("to_obspy_catalog", selection)

    def to_obspy_inventory(self, **selection: Any) -> Any:
        """All stations, or those that recorded the selected events, as an `obspy.Inventory`. Takes `at`."""
        return self._as_obspy("to_obspy_inventory", selection)

    def _as_obspy(self, name: str, selection: dict[str, Any]) -> Any:
        from catalog.api.obspy_verbs import COMMANDS

        return verb_for(self._database, (name,), COMMANDS[name])(**selection)

    def __getattr__(self, name: str) -> Any:
        if name not in NAMES:
            raise AttributeError(f"A Catalog has no verb {name!r}. It has: {', '.join(NAMES)}.")
        command = load_command(name)
        return (Group if hasattr(command, "commands") else verb_for)(self._database, (name,), command)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *NAMES]

    def __enter__(self) -> "Catalog":
        return self

    def __exit__(self, *error: object) -> None:
        """Nothing is held open; `with` is allowed because programs expect it of `open`."""

    def __repr__(self) -> str:
        return f"Catalog.open({str(self._database.address)!r})"
