import pytest
from opencc import OpenCC

from corpus_db.japanese.parsing.pairs import extract_pairs
from corpus_db.japanese.tokenizing import variants
from corpus_db.japanese.tokenizing.katakana import with_hiragana_endings
from corpus_db.japanese.tokenizing.line_breaks import runs_on
from corpus_db.japanese.tokenizing.variants import japanese_form


@pytest.mark.parametrize(
    ("given", "japanese"),
    [
        ("药を⾷べる", "薬を食べる"),
        ("藥", "薬"),
        ("戶を开ける", "戸を開ける"),
        ("⼾", "戸"),
        ("⻑い⿊い髮", "長い黒い髪"),
        ("學校で电话する\ud800", "学校で電話する\ud800"),
    ],
)
def test_a_variant_kanji_gets_its_japanese_form(given, japanese):
    assert japanese_form(given) == japanese


def test_characters_are_converted_as_opencc_does_but_without_its_phrases():
    ours, whole = variants._to_traditional(), OpenCC("s2t").convert
    assert all(
        ours(kanji) == whole(kanji) for kanji in map(chr, [*range(0x2E80, 0xA000), *range(0xF900, 0xFB00)])
    )
    assert (ours("头发"), whole("头发")) == ("頭發", "頭髮")


def test_characters_are_converted_on_a_full_disk(monkeypatch, tmp_path):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "absent"))
    assert variants._to_traditional.__wrapped__()("药") == "藥"


@pytest.mark.parametrize(
    "text",
    ["机の上に干す", "皇后の郷里", "黒澤さんと髙橋さん", "眞さん", "几帳面", "籠の餅を嚙む", "abc", ""],
)
def test_valid_japanese_is_unchanged(text):
    assert japanese_form(text) == text


@pytest.mark.parametrize(
    ("given", "plain"),
    [
        ("授業をサボッタ", "授業をサボった"),
        ("薬ヲ食ベマシタ", "薬を食べました"),
        ("本を読ンダ", "本を読んだ"),
        ("薬を食ベル", "薬を食べる"),
        ("日本語を勉強シタ", "日本語を勉強した"),
        ("背が高イ", "背が高い"),
    ],
)
def test_katakana_endings_reach_their_pairs(given, plain):
    assert with_hiragana_endings(given) == plain
    [pair], [expected] = extract_pairs(given), extract_pairs(plain)
    assert (pair.collocation, pair.spans) == (expected.collocation, expected.spans)


@pytest.mark.parametrize(
    "text", ["高級ホテル", "非常ベル", "赤イカ", "抗ウイルス剤", "空港でデルタに乗る", "アニヲタ"]
)
def test_loanwords_keep_their_katakana(text):
    assert with_hiragana_endings(text) == text


@pytest.mark.parametrize(
    "text", ["薬を/食べた", "薬/を食べた", "薬を食べま/した", "強い/お茶を飲む。", "勉強/しています"]
)
def test_a_broken_sentence_runs_on(text):
    assert runs_on(*text.split("/"))


@pytest.mark.parametrize(
    "text",
    [
        "薬を飲みました/本を読む。",
        "私の趣味/本が好きです。",
        "今日は暑い/水がほしい",
        "行きました/でも雨でした",
        "飲む。/本",
    ],
)
def test_a_line_that_stands_alone_does_not(text):
    assert not runs_on(*text.split("/"))
