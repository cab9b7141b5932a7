import re
import tomllib
from importlib.resources import files

import pytest

from bot.lookup.particles import uses_of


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


@pytest.mark.parametrize("typed", ["に で", "に vs で", "ni de", "「に」と「で」"])
async def test_particles_are_contrasted_with_real_examples(learner, typed):
    shown = await learner.send(f"/compare {typed}")
    assert shown.startswith("に marks where something is")
    assert "に – place of being" in shown
    assert "で – place of action\n兄は毎日、図書館で勉強しています。" in shown


async def test_particles_are_not_taken_for_nouns(learner):
    shown = await learner.send("/compare は が")
    assert "は – topic" in shown
    assert "歯" not in shown
    assert "same particle" in await learner.send("/compare は wa")
    assert "は – topic" in await learner.send("/lookup は")


async def test_phrases_that_differ_only_in_a_particle(learner):
    assert await learner.send("/compare 学校へ行く 学校に行く") == await learner.send("/compare へ に")


def test_every_use_shows_its_particle_and_every_hinge_is_between_known_ones():
    table = tomllib.loads(files("bot.lookup").joinpath("particles.toml").read_text("utf-8"))
    for particle in table["uses"]:
        assert all(particle in use.model and particle in use.sought for use in uses_of(particle))
    assert {particle for names in table["hinges"] for particle in names.split()} <= set(table["uses"])
