import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.reading.readings import reading_of


def said(text):
    return reading_of(text).replace(" ", "")


def test_phrases_are_spaced_and_katakana_and_latin_stay():
    assert (
        reading_of("私はDVDでフランス語を勉強している。")
        == "わたしは DVDで フランスごを べんきょうしている。"
    )


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("私は明日日本へ行く", "わたしはあしたにほんへいく"),
        ("私立の学校", "しりつのがっこう"),
        ("そう言う", "そういう"),
        ("何を買う", "なにをかう"),
        ("何か食べる", "なにかたべる"),
        ("それは何ですか", "それはなんですか"),
        ("何時に起きる", "なんじにおきる"),
        ("箱を開ける", "はこをあける"),
        ("金を貸す", "かねをかす"),
        ("あの方は先生です", "あのかたはせんせいです"),
        ("この方がいい", "このほうがいい"),
        ("世界中で", "せかいじゅうで"),
        ("十分ほど待つ", "じゅっぷんほどまつ"),
        ("十分に休む", "じゅうぶんにやすむ"),
        ("お腹が空いた", "おなかがすいた"),
        ("席が空いた", "せきがあいた"),
        ("酒を止める", "さけをやめる"),
        ("絵を描く", "えをかく"),
        ("実験を行った", "じっけんをおこなった"),
        ("カナダ人の旅行会社", "カナダじんのりょこうがいしゃ"),
        ("ビニール袋", "ビニールぶくろ"),
        ("毎日会社へ", "まいにちかいしゃへ"),
        ("注意深く", "ちゅういぶかく"),
        ("体中が痛い", "からだじゅうがいたい"),
        ("階段の下で待つ", "かいだんのしたでまつ"),
        ("先生の下で学ぶ", "せんせいのもとでまなぶ"),
        ("富士山に登る", "ふじさんにのぼる"),
    ],
)
def test_words_that_sudachi_misreads(text, reading):
    assert said(text) == reading


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("1本", "いっぽん"),
        ("2本", "にほん"),
        ("3本", "さんぼん"),
        ("4本", "よんほん"),
        ("一杯", "いっぱい"),
        ("３０分", "さんじゅっぷん"),
        ("4分", "よんぷん"),
        ("3分の1", "さんぶんのいち"),
        ("600個", "ろっぴゃっこ"),
        ("8000匹", "はっせんびき"),
        ("1,300円", "せんさんびゃくえん"),
        ("25000円", "にまんごせんえん"),
        ("三階", "さんがい"),
        ("4時間", "よじかん"),
        ("４月１日の９時半", "しがつついたちのくじはん"),
        ("三日間", "みっかかん"),
        ("一日中", "いちにちじゅう"),
        ("20歳", "はたち"),
        ("4人", "よにん"),
        ("８つ", "やっつ"),
        ("1994年", "せんきゅうひゃくきゅうじゅうよねん"),
        ("3.5キロ", "さんてんごキロ"),
    ],
)
def test_numbers_and_counters(text, reading):
    assert said(text) == reading


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.integers(0, 10**15), st.sampled_from("本人日月円年分個"))
def test_every_number_is_spelt_out(number, counter):
    reading = said(f"{number}{counter}")
    assert not has_kanji(reading)
    assert not any(character.isdigit() for character in reading)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.text("0１.,一十百万何数日本分私のをっ㍑①²٣😀 a") | st.text())
def test_any_text_has_a_reading(text):
    assert bool(reading_of(text)) >= any(map(str.isalnum, text))
