"""What a learner stored with the first release, and the buttons still on their screen."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from bot.access import UNLIMITED
from bot.learning.confusions import learnt
from bot.services import open_services
from bot.tutor import Tutor
from corpus_db.learner.maintenance import newest_format, verify
from tests.bot.chatting import GROUP, MEDICINE, Person, StoppedClock, exported_notes, rows_in

SAVED = json.loads(Path(__file__).with_name("format-1.json").read_text(encoding="utf-8"))
BUTTONS = SAVED["buttons"]


@pytest.fixture
async def services(home):
    with closing(sqlite3.connect(home.learners)) as connection:
        connection.executescript(Path(__file__).with_name("format-1.sql").read_text(encoding="utf-8"))
    assert verify(home.learners) == 1
    async with open_services(home, StoppedClock()) as services:
        yield services


@pytest.fixture
def aki(services):
    return Person(Tutor(services, UNLIMITED))


async def test_settings_schedules_and_lessons_are_whole(aki, services, home):
    assert verify(home.learners) == newest_format() > 1
    settings = await aki.send("/settings")
    assert "Level: N4" in settings and "Grammar: on" in settings and "fine: 2" in settings
    assert "20:00" in await aki.send("/remind")
    assert "9:00" in await Person(aki.tutor, chat=GROUP).send("/drill status")
    assert {(each.written, each.meant, each.learners) for each in await learnt(services)} == {
        ("薬を食べる", "薬を飲む", 1),
        ("靴を着る", "", 1),
        ("赤いの車", "", 1),
        ("音楽を好き", "音楽が好き", 1),
        ("上の机", "机の上", 1),
    }


async def test_what_was_kept_stays_silent_and_silences_nothing_else(aki):
    for kept in ("靴を着ます。", "赤いの車です。"):
        assert "you kept it" in await aki.send(kept)
    await aki.send("赤いな車です。")
    assert aki.labels[0] == "赤い車"


async def test_cards_keep_their_anki_ids_and_their_open_question(aki, tmp_path):
    assert sorted(await exported_notes(aki, tmp_path / "deck")) == SAVED["anki notes"]
    answer = await aki.press(next(iter(BUTTONS["open review"].values())))
    assert "薬を飲" in answer and "It comes back" in answer


@pytest.mark.parametrize(
    ("message", "label", "shown"),
    [
        ("open pair", "電車に乗る", "本を読んで、電車に乗りました。"),
        ("open pair", "Why?", "Why 電車に乗る?"),
        ("open pair", "More", "Yours: 電車を乗る"),
        ("open pair", "Examples", "電車に乗る – seen"),
        ("open pair", "Mine is fine", "Kept 電車を乗る"),
        ("open slip", "静かな町", "静かな町に住んでいます。"),
        ("open slip", "Why?", "needs な before a noun"),
        ("open slip", "Mine is fine", "Nothing else looks unusual"),
        ("fixed pair", "Undo", MEDICINE),
        ("fixed slip", "Undo", "音楽を好きです。"),
    ],
)
async def test_open_buttons_do_what_they_showed(aki, message, label, shown):
    assert shown in await aki.press(BUTTONS[message][label])


async def test_undo_takes_back_an_old_vote_and_card(aki, services):
    before = [await rows_in(services, table) for table in ("choices", "lessons", "cards")]
    await aki.press(BUTTONS["fixed slip"]["Undo"])
    assert [await rows_in(services, table) + 1 for table in ("choices", "lessons", "cards")] == before
