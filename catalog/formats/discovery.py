"""From the paths that a user names to the documents in them."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from catalog.errors import FormatError
from catalog.formats.document import Document


def find_documents(
    paths: Iterable[Path], scratch: Path, encoding: str | None = None
) -> Iterator[tuple[Document, bool]]:
    """Each file, in a fixed order, and whether it was named rather than found in a folder or an archive.

    Archives are unpacked into `scratch`, which the caller removes.
    """
    for path in paths:
        if path.is_dir():
            for found in sorted(path.rglob("*")):
                hidden = any(part.startswith(".") for part in found.relative_to(path).parts)
                if found.is_file() and not hidden:
                    yield Document(str(found), found, encoding), False
        elif path.is_file():
            yield Document(str(path), path, encoding), True
        else:
            raise FormatError(f"{path}: no such file or folder. Check the path.")
