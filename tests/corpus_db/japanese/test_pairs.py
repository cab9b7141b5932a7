import pytest

from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.japanese.parsing.pairs import Link, NounClass, extract_pairs
from tests.corpus_db.japanese.pairing import judged, pair_in


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("私は毎朝薬を食べました。", "薬を食べる"),
        ("雪が積もった。", "雪が積もる"),
        ("駅で先輩に会った。", "駅で会う 先輩に会う"),
        ("弟と遊んだ。", "弟と遊ぶ"),
        ("文法を復習します。", "文法を復習する"),
        ("宿題を書き上げた。", "宿題を書き上げる"),
        ("風が強かった。", "風が強い"),
        ("濃いコーヒーです。", "濃い+コーヒー"),
        ("静かな町だ。", "静か+町"),
        ("大きな声だ。", "大きな+声"),
        ("ぐっすり眠った。", "ぐっすり+眠る"),
        ("雨が激しく降る。", "雨が降る 激しく+降る"),
        ("胸がどきどきする。", "胸がどきどきする"),
        ("修士課程を修了した。", "修士課程を修了する"),
    ],
)
def test_each_pattern(text, expected):
    assert judged(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("薬を毎日三回飲む。", "薬を飲む"),
        ("手紙を古い箱に入れた。", "手紙を入れる 古い+箱 箱に入れる"),
        ("薬を急いで飲んだ。", "薬を飲む"),
        ("荷物を空いている席に置いた。", "荷物を置く 席に置く"),
        ("説明を子供が分かる言葉に直した。", "説明を直す 子供が分かる 言葉に直す"),
        ("母が赤い車を買った。", "母が買う 赤い+車 車を買う"),
        ("背が高い人が来た。", "背が高い 人が来る"),
        ("成績が悪く遅刻も多い。", "成績が悪い 遅刻が多い"),
        ("時間がないと思う。", "時間がない"),
        ("パンや卵を買う。", "卵を買う"),
        ("パンと卵を買う。", "卵を買う"),
        ("本を買いに行く。", "本を買う"),
        ("歌を歌ったり絵を描いたりします。", "歌を歌う 絵を描く"),
        ("宿題をしっかりする。", "宿題をする"),
        ("薬だけを飲む。", "薬を飲む"),
        ("病気は思ったより重かった。", "病気が重い"),
        ("母を花をあげた。", "母をあげる 花をあげる"),
        ("無実を証拠した。", "無実を証拠する"),
        ("ドアを閉まって、出かけた。", "ドアを閉まる"),
        ("宿題を遊ぶ時間がない。", "宿題を遊ぶ 時間がない"),
    ],
)
def test_a_noun_finds_its_own_predicate(text, expected):
    assert judged(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("歴史について話す。", ""),
        ("学生にとって大切だ。", ""),
        ("地震によって壊れた。", ""),
        ("医者として働く。", ""),
        ("席についてください。", "席につく"),
        ("雨が降るに違いない。", "雨が降る"),
        ("家族のために働く。", ""),
        ("五時までに帰る。", ""),
        ("駅まではどうやって行くの？", ""),
        ("週に三回泳ぐ。", ""),
        ("寿司を食べたことがある。", "寿司を食べる"),
        ("漢字を書くことができます。", "漢字を書く"),
        ("会社を辞めることにした。", "会社を辞める"),
        ("野菜を食べるようにしている。", "野菜を食べる"),
        ("窓を開けようとした。", "窓を開ける"),
        ("薬を飲んだほうがいい。", "薬を飲む"),
        ("学校を休むわけにはいかない。", "学校を休む"),
        ("薬を飲まなければならない。", "薬を飲む"),
        ("雨が降るんじゃない？", "雨が降る"),
        ("荷物をお持ちします。", "荷物を持つ"),
        ("新聞をお読みになりますか。", ""),
        ("会場をご案内します。", "会場を案内する"),
        ("学校に弁当を持ってくる。", "弁当を持つ"),
        ("台風がやってきた。", ""),
        ("この犬をポチと呼ぶ。", ""),
        ("合格を目標とする。", ""),
        ("部屋をきれいにする。", ""),
        ("兄が医者です。", ""),
        ("兄が医者で、弟が教師だ。", ""),
        ("知識を身につける。", "身につける"),
        ("冗談を真に受ける。", ""),
        ("東京を中心に広がった。", ""),
        ("一緒に帰ろう。", ""),
        ("基本的に断ります。", ""),
        ("とても読みやすい。", ""),
        ("気持ちいい風だ。", ""),
        ("体にいい食べ物だ。", ""),
        ("髪の長い人だ。", ""),
        ("そういう話です。", ""),
        ("申し訳ないです。", ""),
    ],
)
def test_grammar_is_not_taken_for_a_choice_of_words(text, expected):
    assert judged(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("雨が。本を読む。\n音楽を聞く", "本を読む 音楽を聞く"),
        ("本を\n寝る", ""),
        ("楽しい😊映画を見た", "映画を見る"),
        ("薬を💊飲んだ", "薬を飲む"),
        ("「薬」を飲んだ。", "薬を飲む"),
        ("薬（くすり）を飲んだ。", "薬を飲む"),
        ("母に「雨が降る」と言った。", "母に言う 雨が降る"),
        ("YouTubeで動画を見る", "YouTubeで見る 動画を見る"),
    ],
)
def test_punctuation_emoji_and_latin_text(text, expected):
    assert judged(text) == expected


@pytest.mark.parametrize(
    ("text", "wanted", "link"),
    [
        ("薬は飲みません。", "薬を飲む", Link.TOPIC),
        ("薬も飲んだ。", "薬を飲む", Link.TOPIC),
        ("薬飲んだ？", "薬を飲む", Link.TOPIC),
        ("雨は降らない。", "雨が降る", Link.TOPIC),
        ("この川は浅いので、渡れる。", "川が浅い", Link.TOPIC),
        ("時計は五分遅れている。", "時計が遅れる", Link.TOPIC),
        ("会議が開かれた。", "会議を開く", Link.VOICE),
        ("漢字が書けます。", "漢字を書く", Link.VOICE),
        ("水が飲みたい。", "水を飲む", Link.VOICE),
        ("窓が開けてある。", "窓を開ける", Link.VOICE),
        ("子供を泣かせた。", "子供を泣く", Link.VOICE),
        ("歯を痛いです。", "歯が痛い", Link.VOICE),
        ("妹が書ける。", "妹が書く", Link.PLAIN),
        ("足を踏まれた。", "足を踏む", Link.PLAIN),
        ("先生に褒められた。", "先生に褒める", Link.GRAMMAR),
        ("子供に食べさせる。", "子供に食べる", Link.GRAMMAR),
        ("昨日飲んだ薬です。", "薬を飲む", Link.RELATIVE),
    ],
)
def test_link_says_whether_the_particle_is_the_verbs_own(text, wanted, link):
    pair = pair_in(text, wanted)
    assert (pair.link, pair.is_certain) == (link, True)


@pytest.mark.parametrize(
    ("text", "wanted"),
    [("大きな家の窓だ。", "大きな+家"), ("ケーキは座って食べる。", "ケーキが座る")],
)
def test_a_guess_is_marked_uncertain(text, wanted):
    assert not pair_in(text, wanted).is_certain


@pytest.mark.parametrize(
    ("noun", "kind"),
    [
        ("写真", NounClass.COMMON),
        ("彼女", NounClass.PERSON),
        ("京都", NounClass.NAME),
        ("もの", NounClass.FORMAL),
        ("三枚", NounClass.NUMBER),
    ],
)
def test_noun_classes(noun, kind):
    assert extract_pairs(f"その{noun}を見た。")[0].noun_class is kind


def test_spans_cover_the_noun_and_the_whole_predicate():
    (pair,) = extract_pairs("😀私は薬を食べました。")
    assert pair.collocation == Collocation("薬", Pattern.WO, "食べる")
    assert (pair.spans, pair.particle, pair.written_particle) == (((3, 4), (5, 10)), (4, 5), "を")
    assert pair.is_plain
