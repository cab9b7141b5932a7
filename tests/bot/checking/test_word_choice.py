from pathlib import Path

import pytest

from bot.checking.analysis import analyse
from bot.checking.collocations.borrowing import BorrowedVerbs, borrowed_verbs
from bot.checking.collocations.candidates import Proposer
from bot.checking.collocations.evidence import Evidence
from bot.checking.collocations.predicates import counterparts_of, family_of, is_open
from bot.checking.collocations.register import Register, describe_register
from bot.checking.findings import Kind, Preferences, Sensitivity
from bot.training.starting_set import in_memory
from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.japanese.inflecting.twins import twins_of
from corpus_db.usage.confusion_files import ConfusionRow, place_confusions, read_confusion_set

TEXTBOOK = (Path(__file__).parents[2] / "cases" / "textbook-correct.txt").read_text("utf-8").splitlines()


def offers(checker, text):
    return [fix.applied_to(text) for finding in checker.check(text).findings for fix in finding.fixes]


def doubted(checker, text):
    return [finding.phrase for finding in checker.check(text).findings if finding.kind is Kind.COLLOCATION]


def test_plain_textbook_sentences_are_left_alone(shared_checker):
    assert [phrase for text in TEXTBOOK for phrase in doubted(shared_checker, text)] == []


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        pytest.param("町の様子が少しずつ変えてきた。", "町の様子が少しずつ変わってきた。", id="subject"),
        pytest.param("子どもの数はだんだん減らしている。", "子どもの数はだんだん減っている。", id="topic"),
        pytest.param("この技術を若い人に伝わりたい。", "この技術を若い人に伝えたい。", id="distant object"),
        pytest.param("私はドアが開けます。", "私はドアを開けます。", id="someone acts"),
        pytest.param("鈴木さんは事務所にありますか。", "鈴木さんは事務所にいますか。", id="a name"),
        pytest.param("だれもありません。", "だれもいません。", id="nobody"),
        pytest.param("辞書は机の上にいます。", "辞書は机の上にあります。", id="a thing as topic"),
        pytest.param("猫をあります。", "猫がいます。", id="particle and verb"),
        pytest.param("人口が増加されている。", "人口が増加している。", id="needless passive"),
        pytest.param("来年、大会が開催します。", "来年、大会が開催されます。", id="missing passive"),
        pytest.param("店員に質問を聞きました。", "店員に質問をしました。", id="asking"),
        pytest.param("この業界は競争が重い。", "この業界は競争が激しい。", id="family"),
        pytest.param("彼のうそは両親を困った。", "彼のうそは両親を困らせた。", id="making someone feel"),
        pytest.param("水を凍って、氷を作ります。", "水を凍らせて、氷を作ります。", id="making it happen"),
        pytest.param("庭で桜を咲いています。", "庭で桜が咲いています。", id="nobody makes it happen"),
        pytest.param("村には医者がなくて、困っています。", "村には医者がいなくて、困っています。", id="ない"),
        pytest.param("学生の興味を引き出る授業がいい。", "学生の興味を引き出す授業がいい。", id="compound"),
        pytest.param("排水が川を汚れて、魚が死んだ。", "排水が川を汚して、魚が死んだ。", id="mid-sentence"),
        pytest.param("学んだことを生きて、働きたい。", "学んだことを生かして、働きたい。", id="no path"),
        pytest.param("私はねこが二つあります。", "私はねこが二ついます。", id="the counter can wait"),
        pytest.param("本当の名前を隠れることができる。", "本当の名前を隠すことができる。", id="unseen"),
        pytest.param("町に緑を増えるべきだと思う。", "町に緑を増やすべきだと思う。", id="quoted"),
        pytest.param("母がケーキを焼けてくれた。", "母がケーキを焼いてくれた。", id="cannot be “can”"),
        pytest.param("玄関で荷物を受けました。", "玄関で荷物を受け取りました。", id="its own compound"),
        pytest.param("兄はサッカー部を所属している。", "兄はサッカー部に所属している。", id="no causative"),
        pytest.param("父が育った野菜はおいしい。", "父が育てた野菜はおいしい。", id="before its object"),
        pytest.param("暑さで肉が腐らせてしまった。", "暑さで肉が腐ってしまった。", id="needless causative"),
        pytest.param("この歌は感謝を表れています。", "この歌は感謝を表しています。", id="a rare right pair"),
        pytest.param("私は留学の経験がいません。", "私は留学の経験がありません。", id="cannot be 要る"),
        pytest.param("上手に話せたいです。", "上手に話せるようになりたいです。", id="wishing to be able"),
        pytest.param("運転ができたいです。", "運転ができるようになりたいです。", id="the same with できる"),
        pytest.param("早く風邪が治りたいです。", "早く風邪が治ってほしいです。", id="wishing it to happen"),
        pytest.param("お酒は体を悪いです。", "お酒は体に悪いです。", id="an adjective with に"),
        pytest.param("兄は私を辞書を貸した。", "兄は私に辞書を貸した。", id="the receiver"),
        pytest.param("今日は先生に褒めました。", "今日は先生に褒められました。", id="the doer has に"),
        pytest.param("泥棒に財布を盗みました。", "泥棒に財布を盗まれました。", id="the same, with an object"),
        pytest.param("やっと切符が手を入った。", "やっと切符が手に入った。", id="a goal, and no twin"),
        pytest.param(
            "外国の影響が受けて、町は変わった。", "外国の影響を受けて、町は変わった。", id="no likely twin"
        ),
        pytest.param(
            "私は海外で働いた経験をあります。", "私は海外で働いた経験があります。", id="a possessor"
        ),
        pytest.param("技術を身をつけたい。", "技術を身につけたい。", id="the second を"),
        pytest.param("優しい人を結婚したい。", "優しい人と結婚したい。", id="a companion"),
        pytest.param("最近、技術が発達になりました。", "最近、技術が発達しました。", id="needless なる"),
        pytest.param("壁に絵が飾っています。", "壁に絵が飾ってあります。", id="put in place"),
        pytest.param("窓から海を見えます。", "窓から海が見えます。", id="perceived"),
        pytest.param("シャツをきっています。", "シャツをきています。", id="one sound, two classes"),
        pytest.param("能力を提高したいです。", "能力を高めたいです。", id="a Chinese verb"),
        pytest.param("部屋を毎日打掃します。", "部屋を毎日掃除します。", id="one after a time"),
        pytest.param("気持ちを表達できません。", "気持ちを表せません。", id="one that Sudachi cuts"),
    ],
)
def test_the_first_fix_is_right(shared_checker, text, mended):
    assert offers(shared_checker, text)[:1] == [mended]


@pytest.mark.parametrize(
    "text",
    [
        "学生の質問を聞きました。",
        "友達が車に乗せてくれた。",
        "事故が続けて起こった。",
        "私は辞書はあります。",
        "彼は難しい立場にある。",
        "社長が出発されました。",
        "問題が解決しました。",
        "高い音が出せる。",
        "姉は優しい声をしています。",
        "わたしはてがみがかけます。",
        "その意見は核心をついている。",
        "すぐにお湯が沸かせる。",
        "手がべたべたになった。",
        "ジムに通っています。",
        "合格を喜びました。",
        "荷物をお運びします。",
        "お写真を拝見しました。",
        "彼がそんなつもりはないと言った。",
        "雨が降り続いている。",
        "激しい時代を生きて、多くの本を書いた。",
        "好きな道に進めました。",
        "助詞の使い分けに頭を悩ませていました。",
    ],
)
def test_lookalikes_are_left_alone(shared_checker, text):
    assert doubted(shared_checker, text) == []


@pytest.mark.parametrize(
    "text",
    [
        "計画を立てたいです。",
        "若く見えたいです。",
        "水が飲みたいです。",
        "いい医者にかかりたい。",
        "壊れた橋を元に戻すには時間がかかる。",
        "雨で遠足は来週に延びました。",
        "戦争は二度と起こしてはいけない。",
        "この道では交通事故もよく発生します。",
        "もう一度頑張る力が湧きました。",
        "部下に釘を刺した。",
        "クラスにはタイじんがいます。",
        "あれからもう半年がたちました。",
        "池に氷が張っています。",
        "兄が壊れた時計を捨てた。",
        "馬が庭に生えた草を食べている。",
        "兄が壊れた時計の修理をした。",
        "留学にはビザがいる。",
        "粘土をねる。",
        "その話が本当かどうか、先生に聞きます。",
        "七時にうちを出る。",
        "コートを脱げば涼しい。",
        "この島は一年中風が強い。",
        "友達が消しゴムを貸してくれた。",
        "母は花を生けるのが上手だ。",
    ],
)
def test_good_wishes_topics_and_dates_raise_nothing(shared_checker, text):
    assert not shared_checker.check(text).findings


def test_a_wish_counts_against_a_verb_that_only_happens(shared_checker):
    def doubt(text):
        [finding] = shared_checker.check(text, Preferences(Sensitivity.HIGH)).findings
        return finding.doubt

    assert doubt("チームに溶けたい。") > doubt("チームに溶けた。")


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (
            "六時に子どもを起きました。",
            "起こす is done to something (を); 起きる is what the subject itself does (が).",
        ),
        ("急に雲が広げました。", "広げる is done to something (を); 広がる happens by itself (が)."),
    ],
)
def test_a_twin_is_explained_by_the_written_verb(shared_checker, text, reason):
    assert [finding.message for finding in shared_checker.check(text).findings] == [reason]


@pytest.mark.parametrize(
    "text",
    [
        "彼は涙を流れて喜んだ。",
        "ごみを減るべきだ。",
        "お風呂で体を温まるといい。",
        "母から荷物が届けました。",
        "机の上にお茶をこぼれました。",
        "壁に時計をかかりました。",
    ],
)
def test_the_other_particle_is_not_offered_where_it_changes_who_acts(shared_checker, text):
    [offer] = offers(shared_checker, text)
    assert [c for c in offer if c in "をが"] == [c for c in text if c in "をが"]


@pytest.mark.parametrize(
    ("text", "unfit"),
    [
        ("規則正しい生活を住んでいます。", "生活に"),
        ("この靴はあの服を合いません。", "合わせ"),
        ("森で鳥が泣いています。", "して"),
        ("また地震が起こしました。", "地震を"),
    ],
)
def test_a_second_reading_of_the_error_needs_a_witness(shared_checker, text, unfit):
    offered = offers(shared_checker, text)
    assert offered and not any(unfit in offer for offer in offered)


def test_a_verdict_is_not_carried_over_to_another_setting(checker):
    assert offers(checker, "靴を着ます。")[0] == "靴を履きます。"
    assert "靴は履きません。" in offers(checker, "靴は着ません。")


def test_families_and_counterparts_are_words_of_the_corpus(usage):
    assert "深い" in family_of("重い") and "軽い" not in family_of("重い")
    assert "軽い" in counterparts_of("重い")
    words = {other for word in ("重い", "上げる", "取る", "作る", "深く") for other in family_of(word)}
    assert [word for word in words if not usage.frequency(word)] == []


def test_a_predicate_is_open_only_with_its_own_particle():
    assert is_open(Collocation("教育", Pattern.WO, "勉強する"))
    assert not is_open(Collocation("大学", Pattern.NI, "勉強する"))


def test_a_wrong_particle_after_a_twin_is_explained_as_such(shared_checker):
    [finding] = shared_checker.check("電車を乗ります。").findings
    assert ([fix.phrase for fix in finding.fixes], finding.message) == (
        ["電車に乗る"],
        "Here 乗る takes に, not を.",
    )


def test_two_errors_on_one_noun_are_both_found(shared_checker):
    assert offers(shared_checker, "苦いの薬を食べました。")[:2] == [
        "苦い薬を食べました。",
        "苦いの薬を飲みました。",
    ]


def test_each_twin_is_conjugated_in_the_class_that_the_corpus_gives_it(usage):
    def is_godan(word):
        return word.conjugation.startswith("五段")

    for word, _ in usage.vocabulary.inflecting(3):
        for twin in twins_of(word.spelling):
            if twin.word.reading == word.reading != word.spelling:
                alike = usage.vocabulary.variants(word.lemma)
                assert any(is_godan(each) == is_godan(twin.word) for each, _ in alike), word


def test_a_borrowed_verb_with_an_object_gets_a_fix_that_takes_one(shared_checker):
    assert not any("向上" in offer for offer in offers(shared_checker, "会話力を提高したい。"))


def test_a_fix_that_sounds_like_the_error_is_named_in_kanji(shared_checker):
    [finding] = shared_checker.check("かみをきています。").findings
    assert (finding.phrase, finding.fixes[0].phrase) == ("かみをきる", "かみを切る")


def test_each_borrowed_verb_is_no_japanese_and_its_fixes_are(usage):
    for written, (meant, _) in borrowed_verbs().items():
        assert not usage.frequency(written + "する"), written
        assert all(map(BorrowedVerbs(usage).word_for, meant)), meant


def test_each_noun_of_a_wrong_verb_offers_its_own_fix(shared_checker):
    assert offers(shared_checker, "祖母の言葉を心に保留します。") == [
        "祖母の言葉を心に残します。",
        "祖母の言葉を心に留めます。",
    ]
    [finding] = shared_checker.check("祖母の言葉を心に保留します。").findings
    assert {fix.key.first for fix in finding.fixes} == {"言葉"}
    assert all("記憶" in each for each in offers(shared_checker, "あの日の記憶を心に保留します。"))


@pytest.mark.parametrize(
    ("text", "register"),
    [
        ("今日、薬を食べます", Register(0, False)),
        ("今日、薬を食べるよね。", Register(0, True)),
        ("そうだよね。今日、薬を食べます。", Register(0, False)),
        ("斯界の泰斗が薬を食べる。", Register(2, False)),
    ],
)
def test_register_is_that_of_the_pairs_own_sentence(usage, text, register):
    [pair] = [pair for pair in analyse(text).pairs if pair.collocation.first == "薬"]
    assert describe_register(pair, usage) == register


def test_a_thing_is_not_made_the_subject_of_what_is_done_on_purpose(shared_checker):
    assert offers(shared_checker, "家の前に車を止まっておきました。") == ["家の前に車を止めておきました。"]


def test_no_fix_that_the_set_lists_is_itself_a_wrong_choice(shared_checker):
    rows = [row for row in read_confusion_set() if row.kind == "verb" and ">" not in row.contexts[0]]
    errors = {context + row.written for row in rows for context in row.contexts}
    fixes = sorted({row.contexts[0] + row.meant for row in rows} - errors)[::10]
    flagged = [fix for fix in fixes if doubted(shared_checker, fix + "。")]
    assert len(flagged) <= len(fixes) / 100, flagged


def test_a_confusion_carries_over_to_a_noun_that_is_only_predicted(usage):
    written, meant = (Collocation("都会", Pattern.NI, verb) for verb in ("溶ける", "溶け込む"))
    confusions = in_memory(
        place_confusions([ConfusionRow("verb", "溶ける", "溶け込む", 1, ("闇に",), "")], usage)
    )
    proposed = Proposer(Evidence(usage), frozenset()).propose(written, confusions)
    assert not usage.count(meant)
    assert meant in [candidate.collocation for candidate in proposed]


def test_one_sighting_of_a_homophone_does_not_hide_aru(usage, shared_checker):
    assert usage.count(Collocation("鬼", Pattern.GA, "会う")) == 1
    [pair] = shared_checker.check("鬼があった。").pairs
    assert pair.collocation.second == "有る"
