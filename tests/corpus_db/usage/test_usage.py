import sqlite3
from importlib.metadata import version
from math import log2

import pytest

from corpus_db.japanese.datatypes import Collocation, Pattern, Slot
from corpus_db.japanese.parsing.pairs import extract_pairs
from corpus_db.usage.counting import count, count_in_parallel
from corpus_db.usage.figures import FIGURES
from corpus_db.usage.partner_tables import install_style
from corpus_db.usage.reader import Usage

TAKE_MEDICINE = Collocation("薬", Pattern.WO, "飲む")


def test_the_counts_were_made_with_the_installed_dictionary():
    assert (FIGURES / "DICTIONARY").read_text().split() == ["sudachidict-core", version("sudachidict-core")]


def test_the_registers_add_up(usage):
    parts = [usage.in_style(style).count(TAKE_MEDICINE) for style in ("everyday", "written")]
    assert all(parts)
    assert sum(parts) == usage.count(TAKE_MEDICINE) == usage.partners("飲む", Pattern.WO, Slot.SECOND)["薬"]


def test_strength_is_weighted_dice(usage):
    both = usage.count(TAKE_MEDICINE)
    totals = (sum(usage.partners(TAKE_MEDICINE.word(slot), Pattern.WO, slot).values()) for slot in Slot)
    assert usage.strength(TAKE_MEDICINE) == pytest.approx(2 * both / sum(totals) * log2(both))


@pytest.mark.parametrize(
    "phrase",
    ["例を挙げる", "嘘をつく", "宿題をする", "時間がある", "お茶を飲む", "静かな場所", "言葉を信じる"],
)
def test_a_pair_is_shown_in_its_usual_spelling(usage, phrase):
    (pair,) = extract_pairs(phrase + "。")
    assert usage.phrase(usage.resolve(pair)) == phrase


@pytest.mark.parametrize(
    ("kana", "kanji"),
    [
        ("かさをさす", "傘を差す"),
        ("かぜをひいた", "風邪を引いた"),
        ("かぜがふく", "風が吹く"),
        ("たばこをすって", "たばこを吸って"),
    ],
)
def test_kana_is_resolved_by_its_partner(usage, kana, kanji):
    assert usage.resolve(extract_pairs(kana)[0]) == extract_pairs(kanji)[0].collocation


def test_a_kanji_of_one_sense_is_shown_only_where_the_corpus_uses_it(usage):
    assert usage.word("上げる").spelling == "あげる"
    assert usage.phrase(Collocation("サンダル", Pattern.WO, "上げる")) == "サンダルをあげる"


def test_similar_nouns_predict_a_pair(usage):
    fit = usage.similarity.fit
    assert fit("サンダル", Pattern.WO, "履く") > 2 > 0 > fit("サンダル", Pattern.WO, "食べる")
    assert fit("no such noun", Pattern.WO, "履く") is None


def test_counting_undoes_the_passive_and_keeps_topics_apart():
    tally = count(["薬を飲んだ。", "薬が飲まれた。", "薬は飲んだ。", "薬について話す。", ""])
    assert (tally.sentences, tally.pairs) == (4, {TAKE_MEDICINE: 2})
    assert tally.loose == {("薬", "飲む"): 1}


def test_counting_in_parallel_misses_no_batch():
    tallies = list(count_in_parallel("薬を飲んだ。" for _ in range(4500)))
    assert len(tallies) > 1
    assert sum(tally.pairs[TAKE_MEDICINE] for tally in tallies) == 4500


def test_an_operators_style_has_its_own_counts(own_home):
    with sqlite3.connect(own_home.reference) as connection:
        install_style(connection, "clinic", [(TAKE_MEDICINE, 2), (TAKE_MEDICINE, 5)])
        usage = Usage(connection)
        assert dict(usage.in_style("clinic").collocations()) == {TAKE_MEDICINE: 7}
        assert usage.in_style("removed").count(TAKE_MEDICINE) == usage.count(TAKE_MEDICINE) > 7
    usage.close()
