"""The errors that a user can cause and mend. Each message names the place, the cause and the way out."""


class CatalogError(Exception):
    """A command was refused or failed, and nothing was changed."""


class UsageError(CatalogError):
    """An option's value makes no sense, whatever the catalogue holds."""


class NotFoundError(CatalogError):
    """The catalogue holds no such event, station, model, run or revision."""


class FormatError(CatalogError):
    """A file cannot be read, or a record cannot be written, in the format asked for."""


class UnreachableError(CatalogError):
    """The catalogue's server does not answer."""
