"""Reads and writes bulletins in tests, through the registry as the commands do."""

import io
from dataclasses import dataclass
from datetime import UTC, datetime

from catalog.formats import registry
from catalog.formats.document import Document
from catalog.formats.spec import ReadOptions
from catalog.records.events import Report
from catalog.records.sources import Problem


@dataclass
class Contents:
    format: str
    records: list

    def of(self, kind):
        return [record for record in self.records if isinstance(record, kind)]

    @property
    def reports(self):
        return self.of(Report)

    @property
    def picks(self):
        return [pick for report in self.reports for pick in report.picks]

    @property
    def origins(self):
        return [origin for report in self.reports for origin in report.origins]

    @property
    def errors(self):
        return [problem for problem in self.of(Problem) if not problem.warning]

    @property
    def warnings(self):
        return [problem for problem in self.of(Problem) if problem.warning]


def read(path, name=None, **options):
    document = Document(path.name, path)
    reader = registry.reader_named(name) if name else registry.detect(document)
    return Contents(reader.name, list(reader.read(document, ReadOptions(**options))))


def read_lines(folder, lines, name=None, **options):
    path = folder / "bulletin.txt"
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return read(path, name, **options)


def write(name, records, subject="events"):
    """The lines and the warnings."""
    stream, warnings = io.BytesIO(), []
    registry.writer_named(subject, name).write(iter(records), stream, warnings.append)
    return stream.getvalue().decode().splitlines(), warnings


def utc(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


def put(line, column, text):
    """The line with `text` from that column on."""
    return line[: column - 1].ljust(column - 1) + text + line[column - 1 + len(text) :]
