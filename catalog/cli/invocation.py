"""Who called a command: a shell, or a program through the Python API."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from catalog.db.database import Database


@dataclass(frozen=True)
class Invocation:
    command_line: str  # recorded with each revision
    database: "Database | None" = None  # a program's, in place of --db
    receive: Callable[[Any], None] | None = None  # takes the answer, which is then not printed
