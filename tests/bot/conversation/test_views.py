import pytest

from tests.bot.chatting import MEDICINE, MEDICINE_FIXED, Person


@pytest.fixture
def aki(tutor):
    return Person(tutor)


def phrases(person):
    return [label for label in person.labels if not label.isascii()]


async def test_alternatives_keep_the_noun_or_the_verb_and_turn_pages(aki):
    await aki.send("本を読みました。")
    await aki.tap("Alternatives")
    await aki.tap("Same verb")
    assert all(phrase.endswith("読む") for phrase in phrases(aki))
    await aki.tap("Same noun")
    first_page = phrases(aki)
    assert len(first_page) == 6
    assert all(phrase.startswith("本") for phrase in first_page)
    assert "(page 2)" in await aki.tap("Next")
    assert not set(phrases(aki)) & set(first_page)
    await aki.tap("Previous")
    assert phrases(aki) == first_page
    assert "Nothing to flag" in await aki.tap("Back")


async def test_an_alternative_is_inflected_into_the_sentence(aki):
    await aki.send("本を読まなかった。")
    await aki.tap("Alternatives")
    while "本を書く" not in aki.labels:
        await aki.tap("Next")
    assert (await aki.tap("本を書く")).startswith("本を書かなかった。\n")


async def test_an_unflagged_pair_can_be_reached_from_a_flagged_one(aki):
    await aki.send("薬を食べてから本を読みます。")
    await aki.tap("More")
    await aki.tap("Other pairs")
    assert "Yours: 本を読む" in await aki.tap("本を読む")


async def test_why_gives_the_meaning_the_usual_partners_and_the_counts(aki):
    await aki.send(MEDICINE)
    why = await aki.tap("Why?")
    assert "食べる (たべる) means “to eat" in why
    assert "ご飯を食べる" in why
    assert "• 薬を食べる (yours) – " in why
    assert (await aki.tap("薬を飲む")).startswith(MEDICINE_FIXED)


async def test_examples_follow_the_readings_setting_and_lead_back(aki):
    original = await aki.send(MEDICINE)
    assert "くすり" in await aki.tap("Examples")
    assert await aki.tap("Back") == original
    examples = aki.action("Examples")
    await aki.send("/readings off")
    without_readings = await aki.press(examples)
    assert "Tatoeba #" in without_readings
    assert "くすり" not in without_readings


async def test_why_shows_an_intransitive_verb_with_its_own_particle(aki):
    await aki.send("ドアを閉まりました。")
    usual = (await aki.tap("Why?")).partition("used in")[2].splitlines()[0]
    assert "が閉まる" in usual
    assert "を閉まる" not in usual


async def test_why_does_not_define_words_that_only_change_places(aki):
    await aki.send("上の机に本があります。")
    why = await aki.tap("Why?")
    assert why.startswith("Why 机の上?")
    assert "used in" not in why
