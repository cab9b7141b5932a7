from pathlib import Path

import pytest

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
