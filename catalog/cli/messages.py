"""What goes to stderr: notes, warnings, errors and progress bars."""

import logging
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from catalog.records.secrets import hide_passwords
from catalog.workflows.progress import Advance, showing_progress

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Text from a file must not steer the terminal."""
    return _CONTROL.sub(lambda match: repr(match[0])[1:-1], text)


def say_error(message: str) -> None:
    _say("error: ", message)


def _say(label: str, message: str) -> None:
    text = printable(hide_passwords(message)).replace("\n", "\n" + " " * len(label))
    print(label + text, file=sys.stderr)


class _Handler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        _say("warning: " if record.levelno >= logging.WARNING else "", record.getMessage())


@contextmanager
def _bar(label: str, total: float | None) -> Iterator[Advance]:
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(escape(printable(label)), total=total)
        yield lambda amount: bar.advance(task, amount)


@contextmanager
def report_to_stderr() -> Iterator[None]:
    logger, handler = logging.getLogger("catalog"), _Handler()
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    try:
        with showing_progress(_bar if sys.stderr.isatty() else None):
            yield
    finally:
        logger.removeHandler(handler)
