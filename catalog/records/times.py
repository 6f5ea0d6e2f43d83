"""Times as users type them and as the catalogue prints them: ISO 8601, UTC."""

from datetime import UTC, datetime, timedelta

from catalog.errors import UsageError

EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def parse_time(text: str, option: str, *, end_of_day: bool = False) -> datetime:
    """A time without a zone is UTC. With `end_of_day`, a bare date means all of that day."""
    try:
        time = as_utc(datetime.fromisoformat(text.strip()))
    except (ValueError, OverflowError):
        raise UsageError(
            f'{option}: "{text}" is not a date or time. Write it as 2021-04-28 or 2021-04-28T02:21:25.'
        ) from None
    bare_date = len(text.strip()) <= len("2021-04-28")
    return (
        time.replace(hour=23, minute=59, second=59, microsecond=999999) if end_of_day and bare_date else time
    )


def as_utc(time: datetime) -> datetime:
    return time.astimezone(UTC) if time.tzinfo else time.replace(tzinfo=UTC)


def format_time(time: datetime) -> str:
    return as_utc(time).isoformat(timespec="microseconds").replace("+00:00", "Z")


def short_time(time: datetime) -> str:
    """As `format_time`, but a whole second has no decimals."""
    return format_time(time).replace(".000000Z", "Z")


def from_microseconds(time_us: int) -> datetime:
    return EPOCH + timedelta(microseconds=int(time_us))
