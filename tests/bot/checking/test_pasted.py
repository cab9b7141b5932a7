"""The same errors are found however a text is dressed. `pytest -s` prints the shares."""

import random
import re
import unicodedata
from pathlib import Path

import jaconv
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from opencc import OpenCC

from bot.checking.findings import Preferences
from bot.checking.pasted import PastedTextChecker
from bot.checking.undressing import Undressed, plain_text, undress
from bot.training.cases import read_cases
from corpus_db.japanese.datatypes import Edit, apply_edits
from corpus_db.japanese.tokenizing.tokens import tokenize

CASES = Path(__file__).parents[2] / "cases" / "held-out-errors.tsv"
KANJI = re.compile("[一-鿿]+")
RADICALS = {ord(unicodedata.normalize("NFKC", chr(code))): chr(code) for code in range(0x2F00, 0x2FD6)}
OLD, SIMPLIFIED = OpenCC("jp2t").convert, OpenCC("t2s").convert


def words(text):
    return [token.surface for token in tokenize(text)]


def with_ruby(form):
    def dress(text, _):
        return KANJI.sub(lambda run: form.format(run[0], "よみ"), text)

    return dress


def broken(text, rng):
    at = rng.randrange(1, len(text))
    return f"{text[:at]}\n{text[at:]}"


def with_katakana_endings(text, _):
    return re.sub(
        "(?<=[一-鿿])(?![がでにをはともへのや])[ぁ-ん]+(?=。)", lambda end: jaconv.hira2kata(end[0]), text
    )


FORMS = {
    "Aozora ruby": with_ruby("｜{}《{}》"),
    "Anki ruby": with_ruby(" {}[{}]"),
    "HTML ruby": with_ruby("<ruby>{}<rp>(</rp><rt>{}</rt><rp>)</rp></ruby>"),
    "HTML tags": lambda text, _: "<p>" + KANJI.sub(r'<b class="x">\g<0></b>', text) + "</p>",
    "Kangxi radicals": lambda text, _: text.translate(RADICALS),
    "old kanji": lambda text, _: OLD(text),
    "simplified kanji": lambda text, _: SIMPLIFIED(OLD(text)),
    "tabs": lambda text, _: "\t".join(words(text)),
    "spaces": lambda text, _: " ".join(words(text)),
    "a line break": broken,
    "katakana endings": with_katakana_endings,
}


@pytest.fixture(scope="module")
def pasted(usage):
    return PastedTextChecker(usage)


def best_fixes(checker, text):
    findings = (each for each in checker.check(text).findings if each.rule != "kanji-form")
    return [(each.key, [fix.key for fix in each.fixes[:1]]) for each in findings]


@pytest.fixture(scope="module")
def caught(pasted):
    sample = random.Random(1).sample(list(read_cases(CASES)), 120)
    texts = (case.text for case in sample if case.rank_in(pasted.check(case.text)) is not None)
    return {text: best_fixes(pasted, text) for text in texts}


@pytest.mark.parametrize("form", FORMS)
def test_caught_errors_stay_caught_with_the_same_fix(pasted, caught, form):
    rng = random.Random(1)
    dressed = {text: new for text in caught if (new := FORMS[form](text, rng)) != text}
    lost = [
        new
        for text, new in dressed.items()
        if plain_text(new).strip() != text and best_fixes(pasted, new) != caught[text]
    ]
    print(f"\n{form}: {len(dressed) - len(lost)} of {len(dressed)}", *map(repr, lost))
    assert len(lost) <= 0.1 * len(dressed) > 0


@pytest.mark.parametrize(
    ("text", "marked", "fixed"),
    [
        ("｜薬《くすり》を食《た》べた。", ["｜薬《くすり》", "食《た》べた"], "｜薬《くすり》を飲んだ。"),
        ("薬[くすり]を 食[た]べた。", ["薬[くすり]", "食[た]べた"], "薬[くすり]を 飲んだ。"),
        ("薬を<ruby>食<rt>た</rt></ruby>べた", ["薬", "<ruby>食<rt>た</rt></ruby>べた"], "薬を飲んだ"),
        ("<i>薬</i>を<b>食</b>べました", ["薬", "食</b>べました"], "<i>薬</i>を<b>飲み</b>ました"),
        ("薬を⾷べました", ["薬", "⾷べました"], "薬を飲みました"),
        ("薬\tを\t食べ\tました", ["薬", "食べ\tました"], "薬\tを\t飲み\tました"),
        ("薬を食\nべました。", ["薬", "食\nべました"], "薬を飲み\nました。"),
        ("薬ヲ食ベマシタ", ["薬", "食ベマシタ"], "薬ヲ飲みました"),
        ("名前を 書(か)き て ください", ["書(か)き て"], "名前を 書(か)い て ください"),
    ],
)
def test_spans_and_fixes_are_in_the_text_as_given(pasted, text, marked, fixed):
    [finding] = pasted.check(text).findings
    assert [text[start:end] for start, end in finding.spans] == marked
    assert finding.fixes[0].applied_to(text) == fixed
    assert pasted.passes(text, finding, finding.fixes[0], Preferences())


def test_alternatives_are_in_the_text_as_given(pasted):
    text = "<b>薬《くすり》</b>を食《た》べた"
    [pair] = pasted.check(text).pairs
    best = next(pasted.alternatives(text, pair))
    assert best.applied_to(text) == "<b>薬《くすり》</b>を飲んだ"
    assert pasted.fix_for(text, pair, best.key, Preferences()).edits == best.edits


@pytest.mark.parametrize(("old", "origin"), [("药", "simplified"), ("藥", "old")])
def test_the_japanese_form_is_pointed_out_beside_the_error_that_it_hid(pasted, old, origin):
    text = f"{old}を食べた。"
    form, pair = pasted.check(text).findings
    assert (form.phrase, form.fixes[0].applied_to(text)) == (old, "薬を食べた。")
    assert origin in form.message
    assert pair.fixes[0].applied_to(text) == f"{old}を飲んだ。"


@pytest.mark.parametrize("text", ["『文藝春秋』を読む。", "黒澤さんに会う。", "本を⾒る。"])
def test_names_titles_and_radicals_are_not_flagged(pasted, text):
    assert not pasted.check(text).findings


@pytest.mark.parametrize(
    ("text", "phrases"),
    [
        ("is 薬を飲む correct", ["薬を飲む"]),
        ("does手を貸す", ["手を貸す"]),
        ("習う and 学ぶ", []),
        ("iPhoneを買う", []),
        ("CDを聞く", ["CDを聞く"]),
        ("Tシャツを着る", ["Tシャツを着る"]),
    ],
)
def test_latin_words_join_no_pair(pasted, text, phrases):
    assert [pair.phrase for pair in pasted.check(text).pairs] == phrases


def test_plain_text_is_left_alone():
    assert undress("私は毎朝、ホテルで薬を飲みます。") is None


PIECES = [
    *"薬药⾷をたベタｶﾞ｜《》[]() \t\n\r\u200b\ud800a",
    "<b>",
    "<br>",
    "<ruby>",
    "<rt>",
    "</ruby>",
    "&amp;",
    "is",
]


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join), st.data())
def test_any_span_finds_its_way_back(text, data):
    undressed = Undressed(text)
    start = data.draw(st.integers(0, len(undressed.text)))
    end = data.draw(st.integers(start, len(undressed.text)))
    if start < end:
        assert undressed.plain_span(undressed.given_span((start, end))) == (start, end)
    assert apply_edits(text, [undressed.given_edit(Edit(start, end, "猫"))]).count("猫") == 1
