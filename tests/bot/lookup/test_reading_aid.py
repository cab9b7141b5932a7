from pathlib import Path

import pytest

from bot.replies import plain


async def test_a_set_phrase_is_explained_as_a_whole(learner):
    shown = await learner.send("/read 彼がお茶を入れてくれた。")
    assert shown.splitlines()[:2] == ["お茶を入れる (おちゃをいれる)", "　to make tea"]
    assert learner.labels == ["お茶を入れる"]


async def test_an_idiom_also_has_its_literal_sense(learner):
    assert "to get angry (literally: belly + to stand up)" in await learner.send("/read 腹を立てた。")


async def test_other_pairs_get_the_sense_that_suits_the_partner(learner):
    shown = await learner.send("/read 薬を飲んで、水を飲んで、また薬を飲んだ。")
    assert shown.count("medicine + to take (medicine)") == 1
    assert "water + to drink" in shown


async def test_it_reads_the_message_replied_to(learner):
    assert "to tell a lie" in await learner.send("/read", quoted="嘘をついた。")


async def test_a_long_text_says_what_was_left_out(learner):
    lines = (Path(__file__).parents[2] / "archive" / "sentences.tsv").read_text("utf-8").splitlines()
    shown = await learner.send("/read " + "".join(line.split("\t")[0] for line in lines[1:70]))
    assert "These are the 18 strongest of" in shown


async def test_whoever_does_it_is_no_part_of_the_collocation(learner):
    await learner.send("/read 母がお茶を入れた。雨が降った。")
    assert "母が入れる" not in plain(learner.screen.text)
    assert "雨が降る" in plain(learner.screen.text)


async def test_a_quoted_text_has_the_same_limit_as_a_typed_one(learner):
    assert "2,000 characters" in await learner.send("/read", quoted="嘘をついた。" * 400)


async def test_nothing_to_explain(learner):
    assert "Send /read with" in await learner.send("/read hello")
    assert "no collocations" in await learner.send("/read こんにちは。")


async def test_set_phrases_that_are_no_pair(learner):
    shown = await learner.send("/read どこから見ても、学校へ行く人だ。")
    assert shown.splitlines()[:3] == [
        "どこから見ても (どこからみても)",
        "　from every angle, in every way",
        "学校に行く (がっこうにいく)",
    ]


@pytest.mark.parametrize(
    "pasted",
    [
        "｜風邪《かぜ》を引《ひ》いた。",
        "風邪[かぜ]を引[ひ]いた。",
        "<ruby>風邪<rt>かぜ</rt></ruby>を引(ひ)いた。",
    ],
)
async def test_ruby_is_taken_off(learner, pasted):
    assert (await learner.send(f"/read {pasted}")).startswith("風邪を")
    assert await learner.send(f"/read {pasted}") == await learner.send("/read 風邪を引いた。")
    assert await learner.send(f"/lookup {pasted}") == await learner.send("/lookup 風邪を引いた。")
