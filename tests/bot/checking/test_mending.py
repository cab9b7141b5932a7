import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.checking.analysis import analyse
from bot.checking.rules.misforms import Misforms
from bot.checking.tagger.mending import Mender
from bot.checking.tagger.model import shipped_tagger
from bot.checking.tagger.nearest import endings_near
from corpus_db.japanese.datatypes import apply_edits
from corpus_db.japanese.inflecting.paradigms import paradigm_of


@pytest.fixture(scope="module")
def mend(usage):
    mender = Mender(usage, Misforms(usage.vocabulary), shipped_tagger())

    def mended(marked, label):
        """The tagger's label is for the token that starts at the |."""
        text = marked.replace("|", "")
        analysis = analyse(text)
        at = [token.start for token in analysis.tokens].index(marked.index("|"))
        finding = mender.finding(analysis, at, label)
        return finding and finding.fixes[0].applied_to(text)

    return mended


@pytest.mark.parametrize(
    ("marked", "label", "right"),
    [
        ("明日は本を|読みませす。", "ending", "明日は本を読みます。"),
        ("毎朝パンを|食ます。", "ending", "毎朝パンを食べます。"),
        ("授業は九時に|始ます。", "ending", "授業は九時に始まります。"),
        ("毎日|洗濯ます。", "ending", "毎日洗濯します。"),
        ("駅で友達を|待ちまた。", "ending", "駅で友達を待ちました。"),
        ("兄は|医者ないです。", "add に", "兄は医者じゃないです。"),
        ("この寺は百年前に|建てました。", "voice passive", "この寺は百年前に建てられました。"),
        ("大きな事故が|起こられました。", "voice active", "大きな事故が起こりました。"),
        ("部屋に誰|がいません。", "swap も", "部屋に誰もいません。"),
        ("母|にの手紙です。", "swap へ", "母への手紙です。"),
    ],
)
def test_the_inflector_writes_what_the_label_names(mend, marked, label, right):
    assert mend(marked, label) == right


@pytest.mark.parametrize(
    ("marked", "label"),
    [
        ("来月結婚|するそうです。", "form stem"),
        ("何|がありますか。", "swap も"),
        ("学校|に行きます。", "swap へ"),
        ("宿題はもう|出しました。", "twin"),
        ("炊飯器で|作るん？", "ending"),
        ("私|の背は低い。", "swap は"),
        ("教室|で椅子を並べます。", "swap に"),
        ("九時|に三時まで働きます。", "drop"),
    ],
)
def test_a_label_that_would_mislead_mends_nothing(mend, marked, label):
    assert mend(marked, label) is None


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.sampled_from(
        ["書く", "泳ぐ", "話す", "待つ", "遊ぶ", "買う", "帰る", "食べる", "見る", "高い", "静か"]
    ),
    st.sampled_from(["polite form", "polite past", "polite negative", "polite past negative"]),
    st.sampled_from("るっん"),
    st.integers(1, 4),
)
def test_an_ending_with_a_stray_kana_is_near_the_right_one_and_only_near_real_ones(
    usage, lemma, name, kana, at
):
    word = usage.word(lemma)
    right = next(each.spelling for each in paradigm_of(word) if each.name == name)
    wrong = right[:at] + kana + right[at:] + "。"
    nearby = list(endings_near(wrong, 0, word, is_sure_of_word=True))
    assert right + "。" in [apply_edits(wrong, [near.edit]) for near in nearby]
    assert {near.edit.replacement for near in nearby} <= {each.spelling for each in paradigm_of(word)}


def test_no_nearby_ending_loses_the_negative(usage):
    nearby = list(endings_near("食べるないです。", 0, usage.word("食べる"), is_sure_of_word=True))
    results = [apply_edits("食べるないです。", [near.edit]) for near in nearby]
    assert results and all("ない" in each or "ません" in each for each in results)
