import unicodedata

import jaconv
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus_db.japanese.datatypes import Slot
from corpus_db.japanese.inflecting.words import word_of
from corpus_db.japanese.parsing.chunks import chunk
from corpus_db.japanese.parsing.pairs import extract_pairs, find_pairs
from corpus_db.japanese.tokenizing.tokens import tokenize

FRAGMENTS = (
    "薬 くすり 私 三 回 お 的 さ たち 静か 強い 強く ゆっくり 食べ 飲ん たべ し する なる ある "
    "こと よう ほう ない ます た て で を が に と は も の な だ から まで ついて れ せ ば "
    "、 。 「 」 （ ） 😀 ｶﾞ ﾞ \u3099 ㍿ … ー っ a 1"
)
odd_text = st.text(st.characters(exclude_categories=()), max_size=30)
japanese_soup = st.lists(
    st.sampled_from([*FRAGMENTS.split(), " ", "\u3000", "\n", "\u200b", "\0"]), max_size=16
)
hiragana = st.text(st.sampled_from([*map(chr, range(0x3041, 0x3097)), " "]), max_size=25)


@settings(max_examples=600, derandomize=True, deadline=None, database=None)
@given(odd_text | japanese_soup.map("".join) | hiragana)
def test_any_text_gives_valid_spans(text):
    tokens = tokenize(text)
    offsets = [offset for token in tokens for offset in (token.start, token.end)]
    assert [0, *offsets, len(text)] == sorted([0, *offsets, len(text)])
    chunks = chunk(tokens)
    assert [at for each in chunks for at in range(each.start, each.end)] == list(range(len(tokens)))
    for pair in find_pairs(tokens, chunks):
        (start, first_end), (second_start, end) = pair.spans
        assert 0 <= start < first_end <= second_start < end <= len(text)
        assert all(word_of(pair, slot).spelling for slot in Slot)


def spaced(text):
    return " ".join(token.surface for token in tokenize(text))


@pytest.mark.parametrize(
    "retype",
    [
        lambda text: unicodedata.normalize("NFD", text),
        jaconv.z2h,
        spaced,
        lambda text: spaced(text).replace(" ", "\u3000"),
        "\u200b".join,
    ],
    ids=["decomposed", "half-width", "spaces", "wide spaces", "zero-width"],
)
@pytest.mark.parametrize(
    "text",
    [
        "兄がバスでパンを食べてから、医者になる勉強をします。",
        "今日は時間がありません。",
        "ははがごはんをつくります",
    ],
)
def test_text_typed_untidily_gives_the_same_pairs(retype, text):
    expected = [pair.collocation for pair in extract_pairs(text)]
    assert expected
    assert [pair.collocation for pair in extract_pairs(retype(text))] == expected


def test_spans_point_into_the_text_as_typed():
    text = "ｺﾞﾐ を  捨てた"
    (pair,) = extract_pairs(text)
    assert [text[start:end] for start, end in pair.spans] == ["ｺﾞﾐ", "捨てた"]


@pytest.mark.parametrize("filler", ["猫が", "㍿", "あ", " "])
def test_text_beyond_sudachis_limit_is_read_to_its_end(filler):
    text = filler * 17_000 + "。薬を飲む。"
    assert extract_pairs(text)[-1].first_span == (len(text) - 5, len(text) - 4)
