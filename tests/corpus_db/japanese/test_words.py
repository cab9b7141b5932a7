import pytest

from corpus_db.japanese.datatypes import Slot, Word, WordKind
from corpus_db.japanese.inflecting.words import word_of
from corpus_db.japanese.parsing.pairs import extract_pairs


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("薬を飲んだ", Word("飲む", "飲む", "のむ", WordKind.VERB, "五段-マ行")),
        ("漢字が書けます", Word("書く", "書く", "かく", WordKind.VERB, "五段-カ行")),
        ("酒を飲まされた", Word("飲む", "飲む", "のむ", WordKind.VERB, "五段-マ行")),
        ("春が来ない", Word("来る", "来る", "くる", WordKind.VERB, "カ行変格")),
        ("話を信じて待つ", Word("信じる", "信じる", "しんじる", WordKind.VERB, "上一段-ザ行")),
        (
            "風邪をひきかけている",
            Word("引き掛ける", "ひきかける", "ひきかける", WordKind.VERB, "下一段-カ行"),
        ),
        ("文法を復習した", Word("復習する", "復習する", "ふくしゅうする", WordKind.VERB, "サ行変格")),
        ("風が強かった", Word("強い", "強い", "つよい", WordKind.I_ADJECTIVE)),
        ("町が静かだ", Word("静か", "静か", "しずか", WordKind.NA_ADJECTIVE)),
    ],
)
def test_dictionary_form_of_a_predicate(text, word):
    assert word_of(extract_pairs(text)[0], Slot.SECOND) == word
