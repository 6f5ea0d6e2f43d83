"""From the format that a catalogue has to today's."""

from pathlib import Path

from catalog.db.address import Address
from catalog.db.bundled import format_versions
from catalog.errors import CatalogError


def upgrade(address: Address, found: str | None) -> Path | None:
    from catalog.db.migrations import migrate

    if found is not None and found not in format_versions():
        raise CatalogError(
            f"{address} has format {found}, which is newer than this program knows "
            f"({format_versions()[-1]}). Nothing was changed. Install a later Hypoledger."
        )
    migrate(address)
    return None
