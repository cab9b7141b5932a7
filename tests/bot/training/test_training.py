import numpy as np
import pytest

from bot.checking.collocations.evidence import Evidence
from bot.training.cases import Case
from bot.training.fitting import Problem, as_trees, fit_network
from bot.training.material import read_material, read_sometimes_right
from bot.training.starting_set import entries_from, prune
from bot.training.twinning import frame_examples
from corpus_db.usage.confusion_files import ConfusionRow


def test_exported_trees_score_as_the_fitted_model_does():
    values = np.random.default_rng(0).integers(0, 20, (600, 4)).astype(float)
    problem = Problem("abcd", {}, trees=15, depth=3, rate=0.3)
    model = problem.fit(values, values[:, 0] + values[:, 1] > 20, np.ones(600))
    trees = as_trees(model, "abcd")
    assert [trees.log_odds(row) for row in values] == pytest.approx(model.decision_function(values), abs=0.01)


def test_pruning_drops_what_natives_write_and_what_nobody_does(usage):
    entries = [
        ConfusionRow("verb", "食べる", "飲む", 3, ("薬を", "パンを", "机を"), ""),
        ConfusionRow("verb", "見る", "泳ぐ", 1, ("映画を",), ""),
    ]
    assert list(prune(entries, Evidence(usage))) == [entries[0]._replace(contexts=("薬を",))]


@pytest.mark.parametrize(
    ("case", "entry"),
    [
        (
            Case("", "玄関で靴を着た。", (5, 7), ("玄関で靴を履いた。",)),
            ("verb", "着る", "履く", 1, ("靴を",), ""),
        ),
        (
            Case("", "バスを乗る。", (2, 3), ("バスに乗る。",)),
            ("particle", "乗る", "乗る", 1, ("バスを>に",), ""),
        ),
        (Case("", "自身を持つ。", (0, 2), ("自信を持つ。",)), ("noun", "自身", "自信", 1, ("を持つ",), "")),
    ],
)
def test_a_labelled_error_becomes_a_confusion(usage, case, entry):
    assert entries_from([case], usage) == [entry]


def test_the_written_set_is_broad_and_explains_its_common_confusions():
    entries = read_material().entries
    assert len({(entry.written, entry.meant) for entry in entries if entry.written != entry.meant}) >= 1500
    assert all(entry.reason for entry in entries if entry.weight == 3)


def test_an_exported_network_scores_what_it_was_taught():
    values = np.random.default_rng(0).normal(50, 10, (4000, 3))
    network = fit_network("abc", values, values[:, 0] > values[:, 1], np.ones(4000))
    above, below, far_above = network.log_odds_of([(65, 40, 50), (40, 65, 50), (1e9, 40, 50)])
    assert below < -1 < 1 < above < far_above < 100


def test_a_native_verb_is_an_example_of_right_and_its_twin_of_wrong(usage):
    examples = list(frame_examples(["景色はすっかり変わった。"], Evidence(usage)))
    assert [example[:2] for example in examples] == [
        ("景色はすっかり変わった。", False),
        ("景色はすっかり変えた。", True),
    ]


def test_a_correction_in_another_voice_becomes_no_confusion(usage):
    assert entries_from([Case("", "雨に打った。", (2, 5), ("雨に降られた。",))], usage) == []


def test_a_pair_that_is_right_in_other_sentences_becomes_no_confusion(usage):
    case = Case("", "朝、お茶を作った。", (5, 8), ("朝、お茶を入れた。",))
    assert entries_from([case], usage)
    assert entries_from([case], usage, read_sometimes_right(usage)) == []
