"""One input file, decoded in one place for every reader."""

import io
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import BinaryIO

HEAD_LINES = 400


class Document:
    def __init__(self, name: str, path: Path, encoding: str | None = None) -> None:
        self.name = name  # what messages call it
        self.path = path  # where its bytes are
        self._encoding = encoding

    def open(self) -> BinaryIO:
        return self.path.open("rb")

    @cached_property
    def encoding(self) -> str | None:
        """None for a binary file."""
        if self._encoding:
            return self._encoding
        try:
            self.path.read_bytes().decode("utf-8")
        except UnicodeDecodeError:
            return "latin-1"
        return "utf-8-sig"

    @cached_property
    def head(self) -> list[str]:
        """The first lines, for detection."""
        return [text for _, text in islice(self.lines(), HEAD_LINES)]

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line with its number, without its ending."""
        with io.TextIOWrapper(self.open(), encoding=self.encoding) as stream:
            for number, text in enumerate(stream, 1):
                yield number, text.rstrip("\n")

    def sibling(self, suffix: str) -> "Document | None":
        """The file beside this one that differs only in its suffix."""
        path = self.path.with_suffix(suffix)
        return Document(str(Path(self.name).with_suffix(suffix)), path) if path.is_file() else None
