import random

import pytest

from bot.access import UNLIMITED
from bot.tutor import Tutor
from tests.bot.chatting import GROUP, MEDICINE, Person


async def test_with_nothing_to_flag_it_says_what_it_checked(tutor):
    answer = await Person(tutor).send("本を読みました。")
    assert "I checked:\n• 本を読む – seen " in answer
    assert "correct" not in answer


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("", "only read text"),
        (" 　\n", "only read text"),
        ("I ate my medicine.", "I check Japanese"),
        ("hello", "I check Japanese"),
        ("Thanks!", "welcome"),
        ("我今天很高兴，因为我们去了学校。", "looks like Chinese"),
        ("/check 图书馆", "図書館"),
        ("😀", "I check Japanese"),
        ("7", "I check Japanese"),
        ("はい、そうです。", "no word pairs"),
        ("/check", "Add a sentence"),
    ],
)
async def test_what_cannot_be_checked_gets_a_helpful_line(tutor, typed, expected):
    assert expected in await Person(tutor).send(typed)


@pytest.mark.parametrize("word", ["薬", "飲みました", "kusuri", "medicine", "薬を*", "＊を飲む"])
async def test_one_word_is_looked_up(tutor, word):
    aki = Person(tutor)
    assert await aki.send(word) == await aki.send(f"/lookup {word}")


@pytest.mark.parametrize("typed", ["/check", "/check please"])
async def test_check_as_a_reply_checks_the_quoted_message(tutor, typed):
    assert (await Person(tutor, chat=GROUP).send(typed, quoted=MEDICINE)).startswith(MEDICINE)


@pytest.mark.parametrize(
    "typed", ["薬 を 食べました", "😀薬を食べました\ud800\0", "ｸｽﾘを食べました", "薬を食へ\u3099ました"]
)
async def test_odd_ways_of_typing_get_the_same_fix(tutor, typed):
    aki = Person(tutor)
    await aki.send(typed)
    assert "ました" in (fixed := (await aki.tap(aki.labels[0])).splitlines()[0])
    assert "飲み" in fixed or "のみ" in fixed


async def test_any_walk_through_the_buttons_stays_within_limits_and_never_fails(services, caplog):
    choose = random.Random(1).choice
    aki = Person(Tutor(services, UNLIMITED))
    texts = [
        "強いお茶を作って、薬を食べてから靴を着ました。",
        "赤いの車で静か町へ行って、友達を会いました。",
        "本を読んで、手紙を書いて、水を飲んで、歌を歌って、絵を描いて、窓を開けて、電気を消しました。",
        "A" * 300 + "を食べました。" + "薬を食べた" * 3,
    ]
    for coach in ("off", "on"):
        await aki.send(f"/coach {coach}")
        for text in texts:
            await aki.send(f"/check {text}")
            for _ in range(12):
                assert "no longer works" not in await aki.tap(choose(aki.labels))
    assert not caplog.records
