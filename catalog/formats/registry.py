"""Finds the formats' modules, and the reader for a file."""

import importlib
import pkgutil
from functools import cache
from types import ModuleType

import catalog.formats
from catalog.errors import FormatError, UsageError
from catalog.formats.document import Document
from catalog.formats.spec import Match, Reader, Writer


@cache
def _modules() -> list[ModuleType]:
    found = pkgutil.walk_packages(catalog.formats.__path__, "catalog.formats.")
    return [importlib.import_module(module.name) for module in found]


def readers() -> dict[str, Reader]:
    return {reader.name: reader for module in _modules() for reader in getattr(module, "READERS", ())}


def writers(subject: str) -> dict[str, Writer]:
    every = (writer for module in _modules() for writer in getattr(module, "WRITERS", ()))
    return {writer.name: writer for writer in every if writer.subject == subject}


def reader_named(name: str) -> Reader:
    if name.lower() not in readers():
        raise UsageError(f'--as: "{name}" is not a format that is read. Use one of: {", ".join(readers())}.')
    return readers()[name.lower()]


def writer_named(subject: str, name: str) -> Writer:
    known = writers(subject)
    if name.lower() not in known:
        raise UsageError(f'--as: "{name}" is not a format for {subject}. Use one of: {", ".join(known)}.')
    return known[name.lower()]


def detect(document: Document) -> Reader:
    """The reader that is surest of the content. Raises FormatError, saying why, if there is none."""
    match, reader = max(((each.detect(document), each) for each in readers().values()), key=lambda m: m[0])
    if match is Match.NO:
        raise FormatError(f"{document.name}: the format was not recognised. Name it with --as.")
    return reader
