import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.checking.findings import Lesson, Preferences, Sensitivity
from corpus_db.japanese.datatypes import Collocation, Pattern, Slot, apply_edits

EAT_MEDICINE = Collocation("薬", Pattern.WO, "食べる")
TAKE_MEDICINE = Collocation("薬", Pattern.WO, "飲む")


def flagged(checker, text, **preferences):
    return list(checker.check(text, Preferences(**preferences)).findings)


def offered(checker, text):
    (finding,) = flagged(checker, text)
    return [fix.applied_to(text) for fix in finding.fixes]


def test_a_finding_names_the_pair_its_place_and_its_fix(checker, usage):
    (finding,) = flagged(checker, "私は毎朝薬を食べました。")
    assert (finding.phrase, finding.key, finding.spans) == (
        "薬を食べる",
        EAT_MEDICINE,
        ((4, 5), (6, 11)),
    )
    best = finding.fixes[0]
    assert (best.phrase, best.key, best.edits) == ("薬を飲む", TAKE_MEDICINE, ((6, 8, "飲み"),))
    assert best.count == usage.count(TAKE_MEDICINE) > 20
    assert "飲む" in best.reason


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        pytest.param("新しい靴下を着ています。", "新しい靴下を履いています。", id="verb"),
        pytest.param("もっと自身を持ちたい。", "もっと自信を持ちたい。", id="homophone"),
        pytest.param("東京は人口が大きいです。", "東京は人口が多いです。", id="adjective"),
        pytest.param("強いお茶が好きです。", "濃いお茶が好きです。", id="adjective before its noun"),
        pytest.param("ろうそくの火を消えてください。", "ろうそくの火を消してください。", id="twin"),
        pytest.param("部屋に猫があります。", "部屋に猫がいます。", id="animacy"),
        pytest.param("電車を乗りました。", "電車に乗りました。", id="particle"),
        pytest.param("田中さんを会いました。", "田中さんに会いました。", id="particle after a name"),
        pytest.param("薬は食べませんでした。", "薬は飲みませんでした。", id="topic"),
        pytest.param(
            "薬を毎朝ゆっくり食べなければならない。",
            "薬を毎朝ゆっくり飲まなければならない。",
            id="words between",
        ),
        pytest.param("母に薬を食べさせられた。", "母に薬を飲ませられた。", id="causative passive"),
        pytest.param("きのう食べた薬は苦かった。", "きのう飲んだ薬は苦かった。", id="relative clause"),
        pytest.param("くすりをたべました", "くすりをのみました", id="kana"),
        pytest.param(
            "わたしは まいあさ くすりを たべます。", "わたしは まいあさ くすりを のみます。", id="spaced kana"
        ),
        pytest.param("私はくすりをたべました。", "私はくすりをのみました。", id="one pair in kana"),
        pytest.param("😀ｸｽﾘではなく薬を食べた", "😀ｸｽﾘではなく薬を飲んだ", id="odd characters"),
        pytest.param("赤いの車を買った。", "赤い車を買った。", id="extra の"),
        pytest.param("昨日買ったの本を読んだ。", "昨日買った本を読んだ。", id="extra の after a verb"),
        pytest.param("静か町に住んでいます。", "静かな町に住んでいます。", id="missing な"),
        pytest.param("上の机に本があります。", "机の上に本があります。", id="reversed nouns"),
        pytest.param("私は音楽を好きです。", "私は音楽が好きです。", id="を before an adjective"),
    ],
)
def test_the_best_fix_is_the_whole_right_sentence(checker, text, mended):
    assert offered(checker, text)[0] == mended


def test_an_intransitive_verb_with_wo_can_be_mended_either_way(checker):
    assert {"会議を始めました。", "会議が始まりました。"} <= set(offered(checker, "会議を始まりました。")[:3])


def test_particle_and_verb_can_change_together(checker):
    text = "昨日駅で友達を見ました。"
    pair = next(pair for pair in checker.check(text).pairs if pair.phrase == "友達を見る")
    assert "昨日駅で友達に会いました。" in [
        fix.applied_to(text) for fix in checker.alternatives(text, pair, Slot.FIRST)
    ]


@pytest.mark.parametrize(
    "text",
    [
        "鍵を作りました。",
        "かさをさして、がっこうへいきます。",
        "かばんをつくえにおきました。",
        "薬飲んだ？",
        "お金儲かりますか？",
        "よく冷えたビールがうまい。",
        "ビールが冷やしてあります。",
        "赤いのがほしいです。",
        "安いの全部買った。",
        "これ作るの時間がかかる。",
        "コーヒー好きの夫がいます。",
        "子どもが犬を怖がる。",
        "君を好きだ。",
        "隣の部屋に人がいます。",
        "お茶をいただきました。",
    ],
)
def test_good_japanese_is_left_alone(checker, text):
    assert flagged(checker, text) == []


def test_a_wrong_verb_is_flagged_once_in_the_pair_it_spoils_most(checker):
    assert [finding.phrase for finding in flagged(checker, "玄関で私が靴を着ました。")] == ["靴を着る"]


def test_a_fix_suits_the_changed_words_other_links(checker):
    text = "ドアが窓を閉めた。"
    pair = next(pair for pair in checker.check(text).pairs if pair.phrase == "ドアが閉める")
    assert "ドアが閉まる" not in [fix.phrase for fix in checker.alternatives(text, pair)]


def test_fixes_of_separate_findings_compose(checker):
    text = "薬を食べて、靴を着ました。"
    edits = [edit for finding in flagged(checker, text) for edit in finding.fixes[0].edits]
    assert apply_edits(text, edits) == "薬を飲んで、靴を履きました。"


def test_a_silenced_pair_is_reported_but_not_flagged(checker):
    report = checker.check("薬を食べた。", Preferences(silenced=frozenset({EAT_MEDICINE})))
    assert ([pair.collocation for pair in report.pairs], report.findings) == ([EAT_MEDICINE], [])


def test_a_learners_own_choice_comes_first_for_them_alone(checker):
    lessons = (Lesson(EAT_MEDICINE, Collocation("薬", Pattern.WO, "服用する")),)
    assert flagged(checker, "薬を食べた。", lessons=lessons)[0].fixes[0].phrase == "薬を服用する"
    assert offered(checker, "薬を食べた。")[0] == "薬を飲んだ。"


def test_a_disputed_pair_is_doubted_less(checker):
    before = flagged(checker, "薬を食べた。")[0].doubt
    checker.teach([], [EAT_MEDICINE])
    assert all(finding.doubt < before for finding in flagged(checker, "薬を食べた。"))


def test_alternatives_keep_the_word_asked_for(checker):
    (pair,) = checker.check("薬を飲んだ。").pairs
    for keep in Slot:
        fixes = list(checker.alternatives("薬を飲んだ。", pair, keep))
        assert len(fixes) > 5
        assert {fix.pair.word(keep) for fix in fixes} == {TAKE_MEDICINE.word(keep)}


def test_the_confusion_set_reads_both_ways(checker):
    assert "履く" in checker.collocations.confusable("着る")[:3]
    assert EAT_MEDICINE in [
        each.written_for(TAKE_MEDICINE) for each in checker.collocations.listed_for(TAKE_MEDICINE)
    ]


PIECES = [
    "薬",
    "を",
    "食べ",
    "た",
    "の",
    "赤い",
    "静か",
    "上",
    "机",
    "に",
    "が",
    "好き",
    "くすり",
    "は",
    " ",
    "。",
    "\n",
    "お",
    "書き",
    "て",
    "でした",
    "わ",
    "がこう",
    "これ",
    "ます",
]


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=2), max_size=12).map("".join))
def test_any_text_gives_valid_spans_and_fixes_that_change_it(shared_checker, text):
    for finding in shared_checker.check(text, Preferences(Sensitivity.HIGH)).findings:
        edges = [edge for span in finding.spans for edge in span]
        assert edges == sorted(edges) and edges[0] >= 0 and edges[-1] <= len(text)
        assert all(start < end for start, end in finding.spans)
        assert finding.message and finding.hint and (finding.fixes or finding.is_counted)
        assert all(fix.applied_to(text) != text for fix in finding.fixes)
