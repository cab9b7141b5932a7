from datetime import timedelta

import pytest

from bot.drills.items.item import Item
from bot.review import questions
from tests.bot.chatting import MEDICINE, Person, rows_in


async def reviewing(tutor, text=MEDICINE):
    aki = Person(tutor)
    await aki.send(text)
    await aki.tap(aki.labels[0])
    await aki.send("/review")
    return aki


@pytest.mark.parametrize(
    ("text", "typed"),
    [
        *((MEDICINE, typed) for typed in ("飲む", "のみました", "nomu", "薬を飲む", "kusuri o nomu")),
        *(("名前を書きてください。", typed) for typed in ("書いて", "kaite")),
        ("友達を会いました。", "ni"),
    ],
)
async def test_the_right_answer_may_be_typed(tutor, text, typed):
    aki = await reviewing(tutor, text)
    assert "✅" in await aki.send(typed)
    assert "✅" not in await aki.send(typed)


async def test_a_wrong_choice_is_a_miss_and_another_word_is_not_marked(tutor, services):
    aki = await reviewing(tutor)
    item = questions.loads((await services.database.row("SELECT question FROM cards"))[0])
    assert isinstance(item, Item)
    assert "is not one of the choices" in await aki.send("猫")
    assert "❌" in await aki.send(item.options[item.answer - 1].text)


@pytest.mark.parametrize(
    ("text", "typed"), [("名前を書きてください。", "書く"), ("友達を会いました。", "会う")]
)
async def test_another_form_shows_the_answer_which_can_then_not_be_typed(tutor, services, text, typed):
    aki = await reviewing(tutor, text)
    assert f"You wrote {typed}" in await aki.send(typed)
    await aki.send("書いて")
    assert await rows_in(services, "card_reviews") == 0


async def test_english_a_sentence_and_a_word_much_later_are_no_answers(tutor, services):
    aki = await reviewing(tutor)
    assert await aki.send("medicine") == await aki.send("/lookup medicine")
    assert "Nothing to flag" in await aki.send("本を読みました。")
    services.clock.moment += timedelta(hours=1)
    assert await aki.send("飲む") == await aki.send("/lookup 飲む")


@pytest.mark.parametrize("text", [MEDICINE, "名前を書きてください。"])
@pytest.mark.parametrize("typed", ["I don't know", "わかりません", "wakarimasen"])
async def test_giving_up_shows_the_answer_and_is_a_miss(tutor, services, text, typed):
    aki = await reviewing(tutor, text)
    answer = await aki.send(typed)
    assert "It is 薬を飲む." in answer or "It is 書いて" in answer
    assert tuple(await services.database.row("SELECT count(*), sum(correct) FROM card_reviews")) == (1, 0)


async def test_a_form_hidden_whole_has_no_empty_sentence_and_its_changed_part_will_do(tutor):
    aki = await reviewing(tutor, "きのう映画を見ます。")
    assert "＿" not in await aki.send("/review")
    assert (await aki.send("見ました")).startswith("✅ きのう…見ました.")
