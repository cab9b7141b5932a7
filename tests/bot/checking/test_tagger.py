import pytest

from bot.checking.checker import Checker
from bot.checking.findings import Lesson, Preferences, Sensitivity
from bot.checking.tagger.model import NETWORK, Tagger
from bot.checking.tagger.weighing import TAGGER_FEATURES


@pytest.mark.parametrize(
    ("wrong", "right", "kind"),
    [
        ("これは私が本です。", "これは私の本です。", "particle"),
        ("兄は先生なりました。", "兄は先生になりました。", "particle"),
        ("兄は先生なりたいと言っています。", "兄は先生になりたいと言っています。", "particle"),
        ("毎晩に日記を書いています。", "毎晩日記を書いています。", "particle"),
        ("もっと大きい書いてください。", "もっと大きく書いてください。", "conjugation"),
    ],
)
def test_it_names_the_place_and_the_inflector_writes_the_fix(shared_checker, wrong, right, kind):
    [finding] = shared_checker.check(wrong, Preferences(Sensitivity.HIGH)).findings
    assert (finding.kind, finding.fixes[0].applied_to(wrong)) == (kind, right)
    assert finding.doubt < 1 and len(finding.phrase) < len(wrong)


@pytest.mark.parametrize(
    "text",
    [
        "私が田中です。",
        "彼がお湯をゆっくり注いだ。",
        "私は田中です。",
        "駅へ行きます。",
        "水を飲みたい。",
        "ご飯食べた？",
    ],
)
def test_choices_that_depend_on_meaning_are_left_alone(shared_checker, text):
    assert not shared_checker.check(text, Preferences(Sensitivity.HIGH)).findings


def test_learners_who_agree_that_it_is_fine_weigh_against_it(checker):
    [before] = checker.check("兄は先生なりました。").findings
    checker.teach([], [before.key])
    assert all(after.doubt < before.doubt for after in checker.check("兄は先生なりました。").findings)


def test_a_learners_own_choice_of_form_comes_first(shared_checker):
    [finding] = shared_checker.check("泳ぐが苦手です。").findings
    lessons = (Lesson(finding.key, finding.fixes[1].key),)
    [taught] = shared_checker.check("泳ぐが苦手です。", Preferences(lessons=lessons)).findings
    assert taught.fixes[0] == finding.fixes[1]


def test_the_shipped_judge_was_fitted_to_what_is_weighed(shared_checker):
    assert not shared_checker.tagger.fault
    assert tuple(shared_checker.tagger.settings.judge.features) == TAGGER_FEATURES


def test_the_network_is_small_enough_to_ship():
    assert NETWORK.stat().st_size < 15_000_000


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (None, "missing"),
        (lambda whole: whole[:5000], "damaged"),
        (lambda whole: whole[:-9] + bytes(9), "damaged"),
    ],
)
def test_without_its_file_it_says_so_once_and_the_others_go_on(usage, tmp_path, caplog, damage, cause):
    if damage:
        (tmp_path / "tagger.onnx").write_bytes(damage(NETWORK.read_bytes()))
    checker = Checker(usage, tagger=Tagger(tmp_path / "tagger.onnx"))
    for _ in range(2):
        findings = checker.check("薬を食べてから、名前を書きてください。").findings
        assert [finding.kind for finding in findings] == ["collocation", "conjugation"]
    [record] = caplog.records
    assert f"the file is {cause}" in record.message and "the other checks go on" in record.message
