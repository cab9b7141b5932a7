import pytest

from bot.learning.confusions import learnt
from tests.bot.chatting import GROUP, MEDICINE, MEDICINE_FIXED, Person


async def lessons(services):
    return [(confusion.written, confusion.meant) for confusion in await learnt(services)]


@pytest.fixture
async def coached(tutor):
    aki = Person(tutor)
    await aki.send("/coach on")
    await aki.send(MEDICINE)
    return aki


async def test_a_rewrite_sent_as_a_reply_is_learnt_and_can_be_undone(tutor, services):
    aki = Person(tutor)
    await aki.send(MEDICINE)
    assert "✓ 薬を食べる → 薬を飲む" in await aki.reply(MEDICINE_FIXED)
    assert await lessons(services) == [("薬を食べる", "薬を飲む")]
    await aki.tap("Undo")
    assert await lessons(services) == []


@pytest.mark.parametrize(
    "typed", ["昨日レストランで寿司を食べました。", "ありがとうございます！", "私は毎朝薬を着ました。"]
)
async def test_a_reply_that_mends_nothing_teaches_nothing(tutor, services, typed):
    aki = Person(tutor)
    await aki.send(MEDICINE)
    assert await aki.reply(typed)
    assert await lessons(services) == []


async def test_a_second_sentence_that_is_no_reply_teaches_nothing(tutor, services):
    aki = Person(tutor)
    await aki.send(MEDICINE)
    assert "Nothing to flag" in await aki.send(MEDICINE_FIXED)
    assert await lessons(services) == []


async def test_in_a_group_only_the_owners_rewrite_is_answered(tutor):
    aki, ben = Person(tutor, chat=GROUP), Person(tutor, "ben", GROUP)
    await aki.send(f"/check {MEDICINE}")
    assert await ben.reply(MEDICINE_FIXED, to=aki.screen) == ""
    assert await aki.reply("なるほど、ありがとう！") == ""
    assert "✓" in await aki.reply(MEDICINE_FIXED)


async def test_the_coach_hints_and_reveals_only_on_request(coached):
    hint = await coached.send(MEDICINE)
    assert coached.marked == ["薬", "食べました"]
    assert "change the verb" in hint
    assert "飲" not in hint + "".join(coached.labels)
    assert "薬を飲む" in await coached.tap("Show answer")


@pytest.mark.parametrize("attempt", [MEDICINE_FIXED, "薬を飲む", "飲む", "のみました"])
async def test_the_coach_takes_the_sentence_the_pair_or_the_word(coached, services, attempt):
    assert MEDICINE_FIXED in await coached.send(attempt)
    assert await lessons(services) == [("薬を食べる", "薬を飲む")]


async def test_wrong_tries_keep_the_answer_hidden_and_teach_nothing(coached, services):
    for attempt in ("走る", "私は毎晩薬を食べます。"):
        answer = await coached.send(attempt)
        assert "Hint" in answer
        assert "飲" not in answer
    await coached.send("飲む")
    assert await lessons(services) == [("薬を食べる", "薬を飲む")]


async def test_the_coach_lets_the_learner_move_on(coached):
    assert "本を読む" in await coached.send("図書館で本を読みました。")
    assert await coached.send("走る") == await coached.send("/lookup 走る")


async def test_the_coach_takes_a_particle(coached):
    assert "particle" in await coached.send("駅で友達を会いました。")
    assert "駅で友達に会いました。" in await coached.send("に")


@pytest.mark.parametrize("attempt", ["机の上", "机の上に本があります"])
async def test_the_coach_takes_nouns_put_in_order(coached, attempt):
    assert "order" in await coached.send("上の机に本があります。")
    assert "机の上に本があります。" in await coached.send(attempt)


@pytest.mark.parametrize("typed", ["I don't know", "no idea", "わかりません。", "wakarimasen"])
async def test_giving_up_shows_the_answer(coached, typed):
    assert "1. 薬を飲む" in await coached.send(typed)


@pytest.mark.parametrize(
    ("text", "typed"),
    [("名前を書きてください。", "書いって"), ("私は毎朝七時に電車を乗ります。", "電車から乗ります")],
)
async def test_a_wrong_try_that_raises_no_flag_is_not_passed(coached, text, typed):
    await coached.send(f"/check {text}")
    assert (await coached.send(typed)).startswith(f"{typed} isn't what I had in mind.")
