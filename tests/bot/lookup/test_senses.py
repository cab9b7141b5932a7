import pytest

from bot.lookup.meanings import explain
from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.reference.dictionary_pairs import stated_pairs


@pytest.mark.parametrize(
    ("phrase", "reading", "meaning"),
    [
        ("辛いカレー", "からいカレー", "spicy + curry"),
        ("おなかがすく", "おなかがすく", " + to be hungry"),
        ("休みの日", "やすみのひ", "holiday + day"),
        ("手紙を出す", "てがみをだす", "letter + to send (e.g. letter)"),
        ("宿題をする", "しゅくだいをする", "homework + to do"),
    ],
)
async def test_a_word_is_read_and_glossed_by_its_partner(services, phrase, reading, meaning):
    explained = await explain(services, services.usage.resolve(stated_pairs(phrase)[0]))
    assert explained.reading == reading
    assert explained.meaning.endswith(meaning)


async def test_a_loanword_is_not_glossed_as_its_namesake(services):
    assert "bun" not in (await explain(services, Collocation("バン", Pattern.GA, "止まる"))).meaning


async def test_an_unsure_sense_gets_no_gloss(services):
    assert await explain(services, Collocation("宿題", Pattern.WO, "出す")) == (
        "宿題を出す",
        "しゅくだいをだす",
        "",
    )


@pytest.mark.parametrize(
    ("query", "reading"),
    [
        ("二日", "ふつか"),
        ("一日", "いちにち"),
        ("三本", "さんぼん"),
        ("十八匹", "じゅうはっぴき"),
        ("日", "ひ"),
    ],
)
async def test_numbers_are_read_with_their_counters(learner, query, reading):
    assert (await learner.send(f"/lookup {query}")).startswith(f"{query} ({reading})")


async def test_a_card_names_another_common_reading(learner):
    assert "Also read: からい (spicy)" in await learner.send("/lookup 辛い")


async def test_jargon_is_left_out(learner):
    assert (await learner.send("/lookup 桐")).splitlines()[1] == "paulownia"
