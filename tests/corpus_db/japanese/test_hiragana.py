import pytest

from corpus_db.japanese.parsing.pairs import extract_pairs
from corpus_db.japanese.tokenizing.hiragana import possible_bases
from corpus_db.japanese.tokenizing.tokens import sudachi_tokens, tokenize
from tests.corpus_db.japanese.pairing import judged


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("わたしはまいあさくすりをたべました", "くすりをたべる"),
        ("わたしは　まいあさ　くすりを　たべました。", "くすりをたべる"),
        ("わたし は まいあさ くすり を たべ ました", "くすりをたべる"),
        ("私はまいあさくすりをたべました", "くすりをたべる"),
        ("毎朝くすりを食べました。", "くすりを食べる"),
        ("きのうかぜをしました", "かぜをする"),
        ("ははがりょうりをつくります", "ははがつくる りょうりをつくる"),
        ("かぜがつよい", "かぜがつよい"),
        ("かさをさす", "かさをさす"),
        ("しろいせーたーをはいています。", "しろい+せーたー せーたーをはく"),
        ("まいあさはをあらいます", "はをあらう"),
        ("あねはピアノをあそびます", "ピアノをあそぶ"),
        ("薬を飲んだ。あしたてすとをとります。", "薬を飲む てすとをとる"),
    ],
)
def test_hiragana_gives_pairs_in_the_writers_spelling(text, expected):
    assert judged(text) == expected


def test_a_word_in_hiragana_has_its_kanji_lemma_and_its_typed_place():
    text = "わたしは くすりを たべました"
    (pair,) = extract_pairs(text)
    assert (pair.collocation.first, pair.collocation.second) == ("薬", "食べる")
    assert [text[start:end] for start, end in pair.spans] == ["くすり", "たべました"]


@pytest.mark.parametrize(
    "text",
    [
        "そうなんですね、ありがとうございます。",
        "今日はお昼ご飯はいらないと言いました。",
        "彼はうそをついた。",
    ],
)
def test_ordinary_spelling_is_left_to_sudachi(text):
    assert tokenize(text) == sudachi_tokens(text)


def test_a_stem_may_belong_to_several_verbs():
    (stem,) = (token for token in tokenize("かばんをおきました") if token.surface == "おき")
    assert {"おく", "おきる"} <= set(possible_bases(stem))
