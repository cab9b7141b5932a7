from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import available_timezones

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.drills.calendar import day_owed, local_day, next_run
from bot.drills.times import read_wishes
from bot.drills.zones import zone_named
from bot.features import RefusalError

seeded = settings(derandomize=True, deadline=None, max_examples=150, database=None)
ZONES = sorted(zone for zone in available_timezones() if zone.startswith(("A", "Europe/", "Pacific/")))
ZONES = [zone for zone in ZONES if "/" in zone]


@pytest.mark.parametrize(
    ("expected", "ways"),
    [
        (
            "09:00",
            "9am|9 AM|9 a.m.|9:00|09:00|09.00|0900|09|9時|午前9時|朝の９時に|九時|9h|at 9 in the morning",
        ),
        ("21:00", "21時|9pm|9:00 PM|21|２１：００|午後9時|夜9時|二十一時|2100|21:00:00|9 at night"),
        ("09:30", "9時半|9時30分|9:30am|9h30|930|九時三十分"),
        ("12:00", "noon|12pm|12 noon|正午|12:00|午後0時|昼12時"),
        ("00:00", "midnight|12am|0:00|24:00|0時|夜12時"),
        ("03:00", "03:00|3am"),
        ("07:05", "7時5分|7:05"),
    ],
)
def test_times_as_people_type_them(expected, ways):
    for typed in ways.split("|"):
        wishes = read_wishes(f"{typed} Tokyo")
        assert (wishes.times, wishes.zones) == ((time.fromisoformat(expected),), ("Asia/Tokyo",)), typed


@pytest.mark.parametrize(("typed", "hour"), [("9", 9), ("7 o'clock", 7), ("3:00", 3), ("3時", 3)])
def test_a_time_may_be_morning_or_evening(typed, hour):
    assert read_wishes(typed).times == (time(hour), time(hour + 12))


@pytest.mark.parametrize(
    ("expected", "ways"),
    [
        ("Asia/Tokyo", "Asia/Tokyo|asia/tokyo|ＴＯＫＹＯ|JST|Japan|Japan time|東京|日本時間|(Osaka)"),
        ("UTC+09:00", "UTC+9|utc +9|GMT+9|+09:00|+0900"),
        ("UTC+05:30", "UTC+5:30|GMT+5.5"),
        ("UTC-03:00", "UTC-3|UTC−3"),
        ("UTC", "UTC|gmt|UTC+0"),
        ("America/New_York", "New York|new_york|EST|Eastern time"),
        ("America/Sao_Paulo", "São Paulo"),
        ("America/Port-au-Prince", "Port-au-Prince"),
        ("Asia/Ho_Chi_Minh", "Vietnam|Hanoi"),
        ("Europe/Paris", "France|in Paris"),
    ],
)
def test_zones_as_people_type_them(expected, ways):
    for typed in ways.split("|"):
        wishes = read_wishes(f"9:00 {typed}")
        assert (wishes.zones, wishes.zone_is_guessed) == ((expected,), False), typed


@pytest.mark.parametrize("typed", ["CST", "IST", "Australia", "USA"])
def test_some_names_mean_several_zones(typed):
    assert len(read_wishes(f"9am {typed}").zones) > 1


def test_a_misspelt_zone_is_only_a_guess():
    wishes = read_wishes("9am Tokio")
    assert (wishes.zones[0], wishes.zone_is_guessed) == ("Asia/Tokyo", True)


@pytest.mark.parametrize(
    "typed",
    [
        "09:00 Asia/Tokyo N4 3",
        "3 questions, level N4, at 9am in Tokyo",
        "N4 3 9am Tokyo",
        "毎日9時 東京 N4 3問",
        "9:00 tokyo n4 x3",
        "9:00 tokyo level=N4 questions=3",
    ],
)
def test_parts_come_in_any_order(typed):
    wishes = read_wishes(typed)
    assert (wishes.times, wishes.zones, wishes.level, wishes.questions) == ((time(9),), ("Asia/Tokyo",), 4, 3)


@pytest.mark.parametrize(
    ("typed", "complaint"),
    [
        ("25:00 Tokyo", "not a time of day"),
        ("9:75 Tokyo", "not a time of day"),
        ("13am Tokyo", "not a time of day"),
        ("9:5 Tokyo", "could not read"),
        ("9am 10pm Tokyo", "could not read"),
        ("9am Xqzzyland", "time zone"),
        ("9am UTC+25", "time zone"),
        ("9am ../../zone", "time zone"),
        ("9am Tokyo N6", "N5"),
        ("9am Tokyo 0", "1 to 5"),
        ("9am Tokyo 100", "1 to 5"),
    ],
)
def test_what_cannot_be_read_is_refused(typed, complaint):
    with pytest.raises(RefusalError, match=complaint):
        read_wishes(typed)


@seeded
@given(st.integers(0, 23), st.integers(0, 59), st.sampled_from(ZONES), st.integers(0, 2), st.randoms())
def test_any_schedule_reads_back(hour, minute, zone, style, rng):
    clock = [
        f"{hour:02}:{minute:02}",
        f"{hour % 12 or 12}:{minute:02}{'am' if hour < 12 else 'pm'}",
        f"{'午前' if hour < 12 else '午後'}{hour % 12}時{minute}分",
    ][style]
    wishes = read_wishes(" ".join(rng.sample([clock, zone, "N3", "2 questions"], 4)))
    assert (wishes.times, wishes.zones) == ((time(hour, minute),), (zone,))
    assert (wishes.level, wishes.questions) == (3, 2)


@seeded
@given(st.text() | st.text("0123456789:+-. apmnhx時分半十九問utc"))
def test_any_text_is_read_or_refused(typed):
    with suppress(RefusalError):
        assert all(zone_named(zone) for zone in read_wishes(typed).zones)


@settings(seeded, max_examples=25)
@given(st.sampled_from(ZONES), st.sampled_from([time(0), time(1, 30), time(2, 30), time(9)]))
def test_a_year_has_one_run_on_each_day(zone, at):
    now, last_day, days = datetime(2026, 1, 1, tzinfo=UTC), None, []
    for _ in range(365):
        now = next_run(at, zone, now, last_day)
        last_day = day_owed(at, zone, now, last_day)
        assert last_day == local_day(now, zone)
        days.append(last_day)
    assert days == [days[0] + timedelta(days=later) for later in range(365)]


def test_a_skipped_hour_runs_an_hour_later_and_a_repeated_one_once():
    zone = "America/New_York"
    spring = next_run(time(2, 30), zone, datetime(2026, 3, 8, 5, tzinfo=UTC), None)
    assert spring.astimezone(zone_named(zone)).time() == time(3, 30)
    autumn = next_run(time(1, 30), zone, datetime(2026, 11, 1, 4, tzinfo=UTC), None)
    assert day_owed(time(1, 30), zone, autumn + timedelta(hours=1), date(2026, 11, 1)) is None


def test_a_post_delayed_just_past_midnight_is_still_owed():
    assert day_owed(time(23, 59), "UTC", datetime(2026, 5, 2, 0, 3, tzinfo=UTC), None) == date(2026, 5, 1)
    assert day_owed(time(23, 59), "UTC", datetime(2026, 5, 2, 8, tzinfo=UTC), None) is None
