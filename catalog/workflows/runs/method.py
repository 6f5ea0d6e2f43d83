"""What a computation has to declare to be stored, audited, replayed and refreshed."""

import importlib
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from catalog.errors import CatalogError
from catalog.records.results import Row
from catalog.records.selection import Selection
from catalog.workflows.runs.context import Context
from catalog.workflows.runs.outputs import Output

Settings = TypeVar("Settings")


@dataclass(frozen=True)
class Method(Generic[Settings]):
    """The method "fit depth-phase" is `METHOD` in catalog.workflows.fit.depth_phase.

    `settings` is a frozen dataclass that JSON can hold. With the catalogue it must decide the outputs
    completely: so it holds the seed, and a file's content rather than its path. `compute` yields outputs,
    and dictionaries that make up the run's summary. It raises CatalogError to store nothing.
    """

    name: str
    settings: type[Settings]
    compute: Callable[[Context, Settings], Iterator[Output | Row]]
    per_event: bool = False  # each origin depends on its own event alone, and is refreshed alone

    def settings_from(self, stored: Row) -> Settings:
        return _rebuilt(self.settings, stored)


def selection_from(stored: Row) -> Selection:
    return _rebuilt(Selection, stored)


def _rebuilt(kind: type[Settings], stored: Row) -> Settings:
    from pydantic import TypeAdapter

    return TypeAdapter(kind).validate_python(stored)


def method_named(name: str) -> Method[Any]:
    module = "catalog.workflows." + name.replace(" ", ".").replace("-", "_")
    method: Method[Any] | None = None
    try:
        if re.fullmatch(r"[a-z]+( [a-z-]+)?", name):
            method = getattr(importlib.import_module(module), "METHOD", None)
    except ModuleNotFoundError as error:
        if not module.startswith(
            error.name or "?"
        ):  # the method is there, but a library that it needs is not
            raise
    if method is None or method.name != name:
        raise CatalogError(f'"{name}" is not a method of this program. Install a later Hypoledger.')
    return method
