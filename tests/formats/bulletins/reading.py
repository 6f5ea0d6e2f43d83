"""Bulletins as lists of lines, for tests."""

from datetime import UTC, datetime

from tests.formats.saved_files import read_saved, written


def read_lines(folder, lines, **options):
    return read_saved(folder, "\n".join(lines) + "\n", **options)


def write(name, records, subject="events"):
    """The lines and the warnings."""
    text, warnings = written(subject, name, records)
    return text.splitlines(), warnings


def utc(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


def put(line, column, text):
    """The line with `text` from that column on."""
    return line[: column - 1].ljust(column - 1) + text + line[column - 1 + len(text) :]
