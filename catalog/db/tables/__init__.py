"""The schema, declared with SQLAlchemy, one module per subject. A test holds it equal to the migrations."""

import importlib
import pkgutil

from sqlalchemy import MetaData

from catalog.db.tables.columns import METADATA


def load_metadata() -> MetaData:
    """Every table of every subject."""
    for module in pkgutil.iter_modules(__path__, f"{__name__}."):
        importlib.import_module(module.name)
    return METADATA
