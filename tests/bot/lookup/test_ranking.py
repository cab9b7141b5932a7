from pathlib import Path

import pytest

from bot.lookup.partners import Shown
from corpus_db.japanese.datatypes import Slot
from corpus_db.reference.dictionary_pairs import stated_pairs
from scripts.evaluate_lookup import missing


@pytest.mark.parametrize(
    ("noun", "phrase"),
    [("電車", "電車に乗る"), ("電話", "電話をかける"), ("学校", "学校に行く"), ("宿題", "宿題をする")],
)
async def test_the_basic_pair_is_on_the_first_page(learner, noun, phrase):
    await learner.send(f"/lookup {noun}")
    assert phrase in learner.labels


async def test_most_textbook_pairs_lead_even_with_few_examples(reference_path):
    lines = (Path(__file__).parents[2] / "cases" / "textbook-pairs.tsv").read_text("utf-8").splitlines()
    assert len(await missing(reference_path, [line.split("\t") for line in lines[1:]])) <= 12


@pytest.mark.parametrize(
    ("query", "junk"),
    [("代", "代に渡る"), ("代", "代の天皇"), ("代", "代に入る"), ("円", "円になる"), ("*に渡る", "代に渡る")],
)
async def test_counters_and_ends_of_compounds_are_left_out(learner, query, junk):
    shown = await learner.send(f"/lookup {query}")
    assert shown.startswith((query, "noun + "))
    assert junk not in shown


async def test_a_decade_is_no_example_of_its_counter(learner):
    assert "1980" not in await learner.send("/lookup 代に流行する")


@pytest.mark.parametrize(
    ("phrases", "listed"), [("もとで学ぶ 元で学ぶ", 1), ("元で学ぶ もとで学ぶ", 1), ("髪を切る 紙を切る", 2)]
)
def test_a_pair_is_listed_once_however_it_is_spelt(usage, phrases, listed):
    pairs = [usage.resolve(pair) for phrase in phrases.split() for pair in stated_pairs(phrase)]
    assert len(set(pairs)) == 2
    shown = Shown(usage)
    assert sum(bool(shown.add(pair, Slot.FIRST)) for pair in pairs) == listed


async def test_a_verbs_nouns_come_before_its_adverbs(learner):
    shown = await learner.send("/lookup 食べる")
    assert shown.index("noun + を食べる") < shown.index("adverb + 食べる")


@pytest.mark.parametrize(
    ("query", "said", "never_said"),
    [
        ("決して", "決して忘れない", "決して忘れる"),
        ("全然", "全然違う", "全然違わない"),
        ("決して忘れる", "決して忘れない", "決して忘れる"),
    ],
)
async def test_an_adverb_is_shown_with_the_negative_that_it_needs(learner, query, said, never_said):
    shown = await learner.send(f"/lookup {query}")
    assert said in shown
    assert f"{never_said} " not in shown
