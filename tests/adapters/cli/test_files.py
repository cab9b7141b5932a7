from pathlib import Path

import pytest

from tests.documents import word_file, workbook

ROWS = [("薬を食べました。", "薬を飲みました。"), ("靴を着ました。", "靴を履きました。")]


@pytest.mark.parametrize(
    ("content", "line"),
    [
        (word_file("作文", "薬を食べました。"), 2),
        ("<html><p>薬を<b>食べ</b>ました。".encode(), 1),
        ("1\n00:00:01,000 --> 00:00:02,000\n薬を\n食べました\n".encode(), 3),
    ],
    ids=["docx", "html", "srt"],
)
def test_documents_are_checked(shikkuri, content, line):
    Path("essay").write_bytes(content)
    out = shikkuri("check", "--file", "essay").out
    assert out.startswith(f"{line}: 【薬】を") and out.endswith("1 flagged.\n")


def test_a_test_is_made_from_a_document_without_its_readings(shikkuri):
    Path("story").write_bytes(
        word_file("朝、シャワーを浴《あ》びました。それから｜薬《くすり》を飲みました。")
    )
    items = shikkuri("drill", "--from", "story", "--json").objects
    assert items and not any("《" in item["sentence"] for item in items)


def test_reflow_joins_a_broken_sentence_and_keeps_line_numbers(shikkuri):
    text = "本を\n読む。\n\n私は毎朝\n薬を食\nべました。"
    assert "none flagged" in shikkuri("check", stdin=text).out
    assert shikkuri("check", "--reflow", stdin=text).out.startswith("5: ")
    checked = shikkuri("check", "--reflow", "--json", stdin=text).objects
    assert [each["line"] for each in checked] == [1, 3, 4]
    assert checked[2]["findings"][0]["suggestions"][0]["sentence"] == "私は毎朝\n薬を飲み\nました。"


def test_text_without_japanese_gets_no_all_clear(shikkuri):
    assert "become question marks" in shikkuri("check", stdin="??????\n").out
    result = shikkuri("check", "--json", "hello")
    assert "no Japanese" in result.err and len(result.objects) == 1


def test_a_long_file_shows_progress_and_a_count_by_kind(shikkuri, monkeypatch):
    monkeypatch.setattr("adapters.cli.progress._LINES_IN_A_LOG", 2)
    Path("essay").write_text("薬を食べた。\n名前を書きてください。\n\n", "utf-8")
    result = shikkuri("check", "--json", "--file", "essay")
    progress, count = result.err.splitlines()
    assert progress == "Checked 2 lines…" and count.endswith("1 flagged. Other errors: 1 conjugation.")


@pytest.mark.parametrize(
    "rows", [[("模範解答", "生徒の解答"), *(row[::-1] for row in ROWS)], [("A", "B"), *ROWS]]
)
def test_a_workbook_is_learnt_the_right_way_round(shikkuri, rows):
    Path("class.xlsx").write_bytes(workbook(week=rows))
    assert "薬を食べる → 薬を飲む" in shikkuri("learn", "class.xlsx").out


@pytest.mark.parametrize(
    ("rows", "problem"),
    [([row[::-1] for row in ROWS], "look reversed"), ([ROWS[0][::-1], ROWS[1]], "either way")],
)
def test_doubtful_columns_stop_the_import(shikkuri, rows, problem):
    Path("class.csv").write_text("\n".join(map(",".join, [("A", "B"), *rows])), "utf-8")
    refusal = shikkuri("learn", "class.csv").refusal
    assert problem in refusal and "--columns 2,1" in refusal
    assert shikkuri("confusions", "--json").objects == []
    assert "薬を食べる → 薬を飲む" in shikkuri("learn", "class.csv", "--columns", "2,1").out
