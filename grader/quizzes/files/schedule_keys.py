"""The keys of a quiz file that say when it is open."""

import re
from datetime import UTC, date, datetime, time
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from grader.documents.document import Entry, Table
from grader.errors import did_you_mean
from grader.quizzes.schedule import SOLUTIONS, Extension, Schedule, Window
from grader.quizzes.students import MAX_ID_LENGTH, student_key

SCHEDULE_KEYS = ("time_zone", "opens", "closes", "attempts", "solutions", "extensions")
MAX_ATTEMPTS = 1000


def read_schedule(table: Table) -> Schedule:
    zone = _zone(table["time_zone"]) if "time_zone" in table else None
    usual = _window(table, zone, Window())
    extensions: dict[str, Extension] = {}
    for entry in table.items_of("extensions"):
        own = entry.table(("student", "opens", "closes", "attempts"))
        student = own["student"].text(MAX_ID_LENGTH)
        if not student_key(student):
            raise own["student"].error("Give the student's id, as the roster has it.")
        if student_key(student) in extensions:
            raise own["student"].error(f"{student!r} already has an extension. Keep one.")
        if len(own.entries) == 1:
            raise entry.error("This changes nothing. Give opens, closes or attempts.")
        extensions[student_key(student)] = Extension(student, _window(own, zone, usual))
    solutions = table["solutions"].choice(SOLUTIONS) if "solutions" in table else Schedule.solutions
    return Schedule(usual, zone.key if zone else "", solutions, tuple(extensions.values()))


def _window(table: Table, zone: ZoneInfo | None, usual: Window) -> Window:
    opens = _moment(table["opens"], zone, time.min) if "opens" in table else None
    closes = _moment(table["closes"], zone, time(23, 59, 59)) if "closes" in table else None
    first, last = opens or usual.opens, closes or usual.closes
    if first and last and last <= first:
        at_fault = table["closes" if closes else "opens"]
        raise at_fault.error(f"The quiz must close after it opens, and it opens at {first:%Y-%m-%d %H:%M}.")
    attempts = table["attempts"].integer(1, MAX_ATTEMPTS) if "attempts" in table else None
    return Window(opens, closes, attempts)


def _moment(entry: Entry, zone: ZoneInfo | None, whole_day: time) -> datetime:
    written = entry.value.isoformat() if isinstance(entry.value, date | time) else entry.text(100)
    # Only year first: 01/02/2027 is a different day on each side of the Atlantic.
    shape = re.fullmatch(r"2\d{3}-\d\d-\d\d([T ]\d\d?:\d\d.*)?", written, re.IGNORECASE)
    try:
        moment = datetime.fromisoformat(re.sub(r"[T ](\d):", r"T0\1:", written.upper()) if shape else "")
    except ValueError:
        raise entry.error(f'{written!r} is not a date and time. Write it like "2027-03-15 17:00".') from None
    if shape and not shape[1]:
        moment = datetime.combine(moment, whole_day)
    if moment.tzinfo:
        return moment.astimezone(zone) if zone else moment
    if zone is None:
        raise entry.error('This time needs a zone. Add a line like time_zone = "America/Chicago" near the top.')
    moment = moment.replace(tzinfo=zone)
    if moment.astimezone(UTC) != moment.replace(fold=1).astimezone(UTC):
        raise entry.error(f"The clocks change at this hour in {zone.key}, so it is not one time. Choose another.")
    return moment


def _zone(entry: Entry) -> ZoneInfo:
    written, known = entry.text(100), _zones()
    name = known.get(written.replace(" ", "_").casefold())
    if name is None:
        city = f"/{written.replace(' ', '_').casefold()}"
        near = next((f" Did you mean '{zone}'?" for key, zone in known.items() if key.endswith(city)), "")
        mend = near or did_you_mean(written, known.values()) or ' Name one like "Europe/London".'
        raise entry.error(f"There is no time zone {written!r}.{mend}")
    return ZoneInfo(name)


@cache
def _zones() -> dict[str, str]:
    return {name.casefold(): name for name in sorted(available_timezones())}
