import re

import pytest


async def test_phrases_have_counts_and_examples(learner):
    shown = await learner.send("/compare シャワーを浴びる シャワーを食べる")
    assert re.match(r"▰▰▰▰▰ シャワーを浴びる – seen \d+ times\n弟は朝、シャワーを浴びます。", shown)
    assert "▱▱▱▱▱ シャワーを食べる – never seen" in shown


async def test_unseen_phrases_keep_their_spelling_and_borrow_evidence(learner):
    strong, wrong = (await learner.send("/compare 濃いお茶 強いお茶")).split("\n\n")[:2]
    assert "濃いお茶" in strong
    assert "濃いコーヒー" in strong
    assert wrong == "▱▱▱▱▱ 強いお茶 – never seen"


async def test_words_show_the_partners_that_tell_them_apart(learner):
    wear, put_on = (await learner.send("/compare 着る 履く")).split("\n\n")[:2]
    assert re.search(r"シャツを着る [\d,]+ \(履く \d\)", wear)
    assert "靴を履く" in put_on
    assert "靴" not in wear


@pytest.mark.parametrize(
    "typed", ["習う　学ぶ", "習う、学ぶ", "習う vs 学ぶ", "習うと学ぶ", "「習う」と「学ぶ」", "narau manabu"]
)
async def test_ways_to_separate_the_two(learner, typed):
    assert await learner.send(f"/compare {typed}") == await learner.send("/compare 習う 学ぶ")
    assert "ピアノを習う" in learner.labels


async def test_spaces_inside_phrases(learner):
    assert "薬を飲む – seen" in await learner.send("/compare 薬を 飲む 薬を 食べる")


@pytest.mark.parametrize(
    ("typed", "answer"),
    [
        ("", "Give me two"),
        ("習う", "Give me two"),
        ("習う 学ぶ 教える", "Give me two"),
        ("薬を飲む 学ぶ", "One of those is a phrase"),
        ("飲む 飲んだ", "same word"),
        ("薬を飲む くすりをのんだ", "same pair"),
        ("習う qqq", "can't find “qqq”"),
    ],
)
async def test_what_cannot_be_compared(learner, typed, answer):
    assert answer in await learner.send(f"/compare {typed}")
