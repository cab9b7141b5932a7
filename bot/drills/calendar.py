"""When a daily post falls due."""

from datetime import UTC, date, datetime, time, timedelta

from bot.drills.zones import zone_named

# A post due at 23:58 is still sent if a restart or a long queue carries it past midnight.
_GRACE = timedelta(hours=1)


def local_day(moment: datetime, zone: str) -> date:
    return moment.astimezone(zone_named(zone)).date()


def _moment(day: date, at: time, zone: str) -> datetime:
    """A time that the clocks skip comes that much later; one that they repeat, the first time round."""
    return datetime.combine(day, at, zone_named(zone)).astimezone(UTC)


def next_run(at: time, zone: str, now: datetime, last_day: date | None) -> datetime:
    day = local_day(now, zone) - timedelta(days=1)
    while _moment(day, at, zone) <= now or (last_day and day <= last_day):
        day += timedelta(days=1)
    return _moment(day, at, zone)


def day_owed(at: time, zone: str, now: datetime, last_day: date | None) -> date | None:
    """The day whose post should go out now, if any. Days missed before it are let go."""
    today = local_day(now, zone)
    for day in (today, today - timedelta(days=1)):
        lateness = now - _moment(day, at, zone)
        if lateness >= timedelta(0) and (day == today or lateness <= _GRACE):
            return day if last_day is None or day > last_day else None
    return None


def in_words(wait: timedelta) -> str:
    minutes = max(1, round(wait / timedelta(minutes=1)))
    if minutes >= 48 * 60:
        return f"{round(minutes / (24 * 60))} days"
    hours, minutes = divmod(minutes, 60)
    return " ".join(f"{number} {unit}" for number, unit in ((hours, "h"), (minutes, "min")) if number)
