import io
from datetime import date, timedelta

from PIL import Image

from bot.events import Chat
from bot.review.picture import draw_weeks
from bot.review.weeks import as_text, last_weeks
from corpus_db.japanese.keys import Kind
from tests.bot.chatting import MEDICINE, Person

WEDNESDAY = date(2030, 4, 3)
FIRST_MONDAY = date(2030, 1, 14)


def test_days_and_errors_fall_in_their_weeks_and_older_ones_are_left_out():
    days = [FIRST_MONDAY - timedelta(days=1), FIRST_MONDAY, WEDNESDAY]
    weeks = last_weeks(WEDNESDAY, days, [(day, Kind.PARTICLE) for day in (*days, WEDNESDAY)])
    _, first, *middle, last = as_text(weeks).splitlines()
    assert (first, last) == ("14 Jan   #......  1 particle", "01 Apr   ..#      2 particle")
    assert [row[9:] for row in middle] == ["......."] * 10


def test_the_picture_has_more_of_a_kinds_colour_the_more_errors_there_are():
    def orange(errors):
        png = draw_weeks(last_weeks(WEDNESDAY, (), [(WEDNESDAY, Kind.PARTICLE)] * errors))
        return {colour: area for area, colour in Image.open(io.BytesIO(png)).getcolors(9999)}[230, 159, 0]

    assert orange(0) < orange(1) < orange(3) < orange(5000)


async def test_stats_come_with_a_picture_or_in_a_terminal_with_text(tutor):
    aki = Person(tutor)
    await aki.send(MEDICINE)
    await aki.tap("薬を飲む")
    assert "Week of" not in await aki.send("/stats")
    picture = aki.screen.attachment
    assert picture.is_picture and picture.content.startswith(b"\x89PNG")
    aki.chat = Chat("test", "aki", shows_pictures=False)
    *_, heading, only_week = (await aki.send("/stats")).splitlines()
    assert heading.startswith("Week of") and only_week.endswith("1 collocation")
    assert aki.screen.attachment is None
