import csv
import gzip
from pathlib import Path

import pytest

from tests.archive import few_figures

TABLE = "Week 3\nlearner;corrected\n薬を食べました。;薬を飲みました。\n\n本を読む。;本を読む。\n"


@pytest.fixture
def taught(shikkuri):
    Path("class.csv").write_bytes(TABLE.encode("cp932"))
    return shikkuri("learn", "class.csv")


def test_learn_says_what_it_learnt_and_skipped_and_counts_a_file_once(shikkuri, taught):
    assert taught.out.splitlines() == [
        "Read 2 rows. Learnt 1 correction.",
        "  薬を食べる → 薬を飲む",
        "Skipped 1 row: the two sentences are the same (line 5).",
    ]
    assert "Learnt 0 corrections; 1 imported before" in shikkuri("learn", "class.csv").out
    assert [each["taught"] for each in shikkuri("confusions", "--json").objects] == [1]


def test_confusions_are_listed_exported_and_removed(shikkuri, taught):
    assert "薬を食べる  薬を飲む" in shikkuri("confusions").out
    assert "薬を食べる  薬を飲む" in shikkuri("confusions", "--top", 5).out
    shikkuri("confusions", "--export", "out.csv")
    header, row = csv.reader(Path("out.csv").read_text("utf-8-sig").splitlines())
    assert (header[:2], row[:2]) == (["written", "meant"], ["薬を食べる", "薬を飲む"])
    assert (
        "Nothing was learnt" in shikkuri("confusions", "--remove", "薬を食べる", "--fix", "薬を塗る").refusal
    )
    assert shikkuri("confusions", "--remove", "薬を食べる").status == 0
    assert shikkuri("confusions", "--json").objects == []


def test_columns_are_validated(shikkuri, taught):
    assert "two different column numbers" in shikkuri("learn", "class.csv", "--columns", "1,1").refusal


def test_sampled_drills_have_the_documented_shape_and_follow_the_seed(shikkuri):
    items = shikkuri("drill", "--sample", 2, "--json", "--seed", 1).objects
    assert len(items) == 2
    for item in items:
        assert list(item) == [
            "phrase",
            "sentence",
            "translation",
            "options",
            "answer",
            "id",
            "kind",
            "reading",
        ]
        assert len(set(item["options"])) == 4 and item["answer"] in item["options"]
    assert shikkuri("drill", "--sample", 2, "--json", "--seed", 1).objects == items


def test_a_test_is_made_from_a_teachers_text(shikkuri):
    Path("story").write_text(
        "朝、シャワーを浴びました。それから薬を飲みました。黒い靴を履きました。", "euc_jp"
    )
    result = shikkuri("drill", "--from", "story")
    assert result.status == 0 and "Answer" in result.out
    Path("story").write_text("Hello.")
    assert "no collocation" in shikkuri("drill", "--from", "story").refusal


def test_an_added_style_is_counted_listed_and_removed(shikkuri, reference_path, monkeypatch):
    monkeypatch.setattr("corpus_db.reference.building.assembly.install_figures", few_figures(reference_path))
    Path("texts").mkdir()
    Path("texts/a.gz").write_bytes(gzip.compress("薬を飲んだ。\n".encode("cp932") * 2))
    Path("texts/b.txt").write_text("薬を飲みます。", "utf-16")
    assert "Counted 3 pairs" in shikkuri("corpus", "add", "clinic", "texts", "texts/b.txt").out
    assert "clinic" in shikkuri("corpus", "list").out
    [checked] = shikkuri("check", "--json", "--style", "clinic", "薬を飲む").objects
    assert checked["pairs"][0]["count"] == 3
    assert shikkuri("corpus", "remove", "clinic").status == 0
    assert "No style has been added" in shikkuri("corpus", "list").out


def test_a_bad_file_stops_a_corpus_before_it_is_counted(shikkuri, home):
    Path("good").write_bytes("薬を飲む".encode())
    Path("bad").write_bytes(b"%PDF-1.7")
    assert "bad is a PDF" in shikkuri("corpus", "add", "clinic", "good", "bad").refusal
    assert not home.styles.exists()
