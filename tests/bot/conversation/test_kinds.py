"""Every kind of finding, through all that the tutor does with one."""

import threading

import pytest

from bot.access import UNLIMITED
from bot.learning.confusions import learnt
from bot.learning.importing import learn_from
from bot.tutor import Tutor
from tests.bot.chatting import Person, exported_notes, rows_in

KINDS = [
    pytest.param(
        "ここに名前を書きてください。",
        "書いて",
        "ここに名前を書いてください。",
        "Conjugation",
        id="conjugation",
    ),
    pytest.param("音楽を好きです。", "音楽が好き", "音楽が好きです。", "Particle", id="particle by rule"),
    pytest.param(
        "兄は先生なりました。",
        "先生になりました",
        "兄は先生になりました。",
        "Particle",
        id="particle by tagger",
    ),
    pytest.param("スポツが好きです。", "スポーツ", "スポーツが好きです。", "Spelling", id="spelling"),
    pytest.param("赤いの車を買った。", "赤い車", "赤い車を買った。", "Structure", id="structure"),
]
every_kind = pytest.mark.parametrize(("text", "fix", "mended", "kind"), KINDS)


@pytest.fixture
def aki(services):
    return Person(Tutor(services, UNLIMITED))


@pytest.fixture
async def coached(aki):
    await aki.send("/coach on")
    return aki


async def lessons(services):
    return [(each.written, each.meant) for each in await learnt(services)]


@every_kind
async def test_it_is_marked_explained_mended_and_undone(aki, services, text, fix, mended, kind):
    first = await aki.send(text)
    reason = services.checker.check(text).findings[0].message
    assert aki.marked and reason in first and aki.labels[0] == fix
    assert reason in await aki.tap("Why?")
    assert (await aki.tap(fix)).startswith(mended)
    assert [meant for _, meant in await lessons(services)] == [fix]
    assert await aki.tap("Undo") == first
    assert [await rows_in(services, table) for table in ("lessons", "cards")] == [0, 0]


@every_kind
async def test_its_card_hides_the_answer_and_is_counted_and_exported(aki, tmp_path, text, fix, mended, kind):
    await aki.send(text)
    await aki.tap(fix)
    question = await aki.send("/review")
    assert "Not " in question and fix not in question
    assert fix in await aki.tap("Show the answer")
    assert "✅" in await aki.tap("I knew it")
    assert f"{kind}: 1" in await aki.send("/stats")
    [note] = (await exported_notes(aki, tmp_path / "deck")).values()
    assert note[2] == fix and note[3]
    assert "＿＿＿" in await aki.send("/drill now")


@every_kind
async def test_mine_is_fine_silences_it_for_that_learner(aki, text, fix, mended, kind):
    await aki.send(text)
    await aki.tap("Mine is fine")
    assert "you kept it" in await aki.send(text)
    assert fix in await Person(aki.tutor, "ben").send(text)


@every_kind
async def test_the_coach_hints_and_takes_the_fix_or_the_sentence(coached, text, fix, mended, kind):
    for attempt in (fix, mended):
        assert fix not in await coached.send(f"/check {text}")
        assert (await coached.send(attempt)).startswith(f"Yes, that fits!\n\n{mended}")


@every_kind
async def test_it_can_be_switched_off(aki, text, fix, mended, kind):
    await aki.send("/grammar off")
    assert "/grammar on adds" in await aki.send(text)
    await aki.send("薬を食べました。")
    assert aki.marked


@every_kind
async def test_a_teachers_correction_of_it_is_learnt(services, text, fix, mended, kind):
    summary = await learn_from(services, [(1, text, mended)])
    assert [meant for _, meant in summary.learnt] == [fix]


async def test_a_wrong_particle_is_asked_for_in_its_place(coached):
    await coached.send("音楽を好きです。")
    assert "Yes, that fits!" in await coached.send("が")
    assert "音楽＿＿＿好き\n" in await coached.send("/review")


async def test_keeping_one_slip_does_not_silence_another_of_the_same_words(aki):
    await aki.send("赤いの車です。")
    await aki.tap("Mine is fine")
    await aki.send("赤いな車です。")
    assert aki.labels[0] == "赤い車"


async def test_one_word_that_cannot_exist_is_checked_and_not_looked_up(aki):
    await aki.send("楽しいでした")
    assert aki.labels[0] == "楽しかったです"


async def test_with_nothing_found_it_names_its_limits(aki):
    answer = await aki.send("今日は暑いですね。")
    assert all(
        words in answer for words in ("particles, endings and spelling", "meaning, tense", "は against が")
    )


async def test_a_pair_with_no_good_fix_is_offered_look_up(aki):
    assert "no fix that I trust" in await aki.send("帽子と靴を着ます。")
    assert aki.labels[0] == "Look up 靴"
    assert "靴" in await aki.tap("Look up 靴")


@pytest.mark.parametrize(
    ("text", "attempt"),
    [
        ("ネクタイを着ます。", "ネクタイをしめるます。"),
        ("ネクタイを着ます。", "しめるます"),
        ("昨日いい夢をしました。", "昨日いい夢を持ちました。"),
        ("薬を食べました。", "薬を買いました。"),
        ("名前を書きてください。", "名前を書くてください。"),
    ],
)
async def test_the_coach_approves_nothing_that_it_does_not_know_to_be_good(coached, services, text, attempt):
    await coached.send(text)
    answer = await coached.send(attempt)
    assert "Yes" not in answer and "✓" not in answer and "Hint" in answer
    assert await lessons(services) == []


async def test_a_rewrite_that_the_coach_cannot_judge_can_be_kept_but_is_never_drilled(coached, services):
    await coached.send("薬を食べました。")
    assert "I can't tell whether that fits" in await coached.send("薬を買いました。")
    assert (await coached.tap("Use mine anyway")).startswith("薬を買いました。")
    assert await rows_in(services, "cards") == 0


async def test_what_is_learnt_from_a_rewrite_is_what_was_flagged(aki, services):
    await aki.send("重い雨が降りました。")
    await aki.reply("大雨が降りました。")
    assert await lessons(services) == [("重い雨", "大雨")]
    assert "雨が降る" not in await aki.send("/review")


async def test_a_retry_checks_each_text_once_and_off_the_event_loop(coached, services, monkeypatch):
    await coached.send("薬を食べました。")
    check, checked = services.checker.check, []

    def watched(text, preferences):
        checked.append((text, threading.current_thread() is threading.main_thread()))
        return check(text, preferences)

    monkeypatch.setattr(services.checker, "check", watched)
    await coached.send("毎朝薬を飲みます。")
    assert checked == [("薬を食べました。", False), ("毎朝薬を飲みます。", False)]
