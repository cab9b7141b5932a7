import json

from corpus_db.japanese.tokenizing.hiragana_lattice import best_path
from corpus_db.japanese.tokenizing.hiragana_model import HiraganaModel
from corpus_db.japanese.tokenizing.tokens import sudachi_tokens
from corpus_db.training.hiragana import count_words, estimate, measure_hiragana


def test_a_model_learnt_from_kanji_divides_hiragana():
    counts = count_words(["毎朝薬を飲みます。", "毎朝水を飲みました。"] * 5)
    model = HiraganaModel(json.loads(json.dumps(estimate(counts))))
    text = "まいあさくすりをのみました。"
    path = best_path(model, text, sudachi_tokens(text), set())
    assert [step.entry.lemma for step in path] == ["毎朝", "薬", "を", "飲む", "ます", "た", "。"]
    assert path[3].entry.base == "のむ"


def test_measuring_respells_sentences_and_skips_those_with_latin_text():
    lines = ["母が料理を作ります。", "CDを買う。"]
    assert measure_hiragana(lines) == measure_hiragana(lines, spaced=True) == (2, 2, 2)
