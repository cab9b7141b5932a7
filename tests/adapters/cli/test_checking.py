import gzip
from pathlib import Path

import pytest

from adapters.cli import checking

MISTAKE = "薬を食べました。"


def test_json_has_the_documented_shape(shikkuri):
    [checked] = shikkuri("check", "--json", MISTAKE).objects
    assert list(checked) == ["text", "pairs", "findings"]
    [pair] = checked["pairs"]
    best = pair.pop("suggestions")[0]
    assert pair.pop("count") < best["count"]
    assert pair == {
        "phrase": "薬を食べる",
        "pattern": "noun-を-verb",
        "spans": [[0, 1], [2, 7]],
        "flagged": True,
    }
    assert list(best) == ["phrase", "sentence", "count", "example"]
    assert (best["phrase"], best["sentence"]) == ("薬を飲む", "薬を飲みました。")
    assert list(best["example"]) == ["ja", "en", "id"]


def test_findings_hold_every_kind_in_text_order(shikkuri):
    text = f"名前を書きてください。{MISTAKE}"
    ending, pair = shikkuri("check", "--json", text).objects[0]["findings"]
    reason = "The て-form of 書く is 書いて."
    assert ending == {
        "kind": "conjugation",
        "rule": "te-form",
        "spans": [[3, 6]],
        "message": reason,
        "suggestions": [{"phrase": "書いて", "sentence": text.replace("書き", "書い"), "reason": reason}],
    }
    assert (pair["kind"], pair["spans"]) == ("collocation", [[11, 12], [13, 18]])


@pytest.mark.parametrize("kind", ["collocation", "conjugation"])
def test_only_one_kind_can_be_asked_for(shikkuri, kind):
    [checked] = shikkuri("check", "--json", "--only", kind, f"名前を書きてください。{MISTAKE}").objects
    assert [finding["kind"] for finding in checked["findings"]] == [kind]


def test_a_slip_of_structure_is_still_a_flagged_pair(shikkuri):
    [pair] = shikkuri("check", "--json", "赤いの車です。").objects[0]["pairs"]
    assert (pair["phrase"], pair["pattern"], pair["flagged"]) == ("赤いの車", "adjective-noun", True)
    assert pair["suggestions"][0]["sentence"] == "赤い車です。"


def test_an_unflagged_pair_is_listed_without_suggestions(shikkuri):
    [checked] = shikkuri("check", "--json", "😀 薬を飲む").objects
    [pair] = checked["pairs"]
    assert (pair["flagged"], pair["suggestions"], pair["spans"]) == (False, [], [[2, 3], [4, 6]])


def test_every_source_gives_one_object_for_each_line(shikkuri):
    lines = [MISTAKE, "", " hello\u2028world ", "薬を飲む"]
    text = "\r\n".join(lines) + "\r\n"
    Path("essay.gz").write_bytes(gzip.compress(text.encode("utf-16")))
    from_argument = shikkuri("check", "--json", text).objects
    assert [each["text"] for each in from_argument] == lines
    assert shikkuri("check", "--json", stdin=text).objects == from_argument
    assert shikkuri("check", "--json", "--file", "essay.gz").objects == from_argument


def test_an_argument_is_read_whatever_the_locale(shikkuri):
    undecoded = MISTAKE.encode().decode("ascii", "surrogateescape")
    assert shikkuri("check", "--json", undecoded).objects[0]["text"] == MISTAKE
    assert shikkuri("check", "--json", "").objects == [{"text": "", "pairs": [], "findings": []}]


def test_a_line_over_the_limit_is_refused_in_its_place(shikkuri):
    result = shikkuri("check", "--json", stdin="あ" * (checking.LONGEST_LINE + 1) + f"\n{MISTAKE}")
    assert "Line 1 is longer than 10,000 characters" in result.refusal
    refused, checked = result.out.splitlines()
    assert '"error"' in refused and '"flagged": true' in checked


def test_a_file_over_the_limit_is_refused_before_any_output(shikkuri, monkeypatch):
    monkeypatch.setattr(checking, "LARGEST_FILE", 10)
    Path("essay").write_bytes(MISTAKE.encode())
    result = shikkuri("check", "--file", "essay")
    assert "over the limit" in result.refusal and not result.out


def test_prose_names_the_line_the_pair_and_the_fix(shikkuri):
    result = shikkuri("check", stdin=f"本を読む。\n{MISTAKE}")
    assert result.status == 0
    assert result.out.startswith("2: 【薬】を【食べました】。\n  薬を食べる looks unusual")
    assert "\n    薬を飲む (seen " in result.out
    assert result.out.endswith("Checked 2 word pairs: 1 flagged.\n")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(["--file", "absent"], "Cannot read absent"), (["--style", "poetic", "薬"], "Choose from all")],
)
def test_a_bad_request_gets_one_line(shikkuri, arguments, cause):
    assert cause in shikkuri("check", *arguments).refusal


def test_a_damaged_learner_store_is_refused_and_left_alone(shikkuri, home):
    home.learners.write_bytes(b"damaged" * 1000)
    assert "is damaged" in shikkuri("check", MISTAKE).refusal
    assert home.learners.read_bytes() == b"damaged" * 1000


def test_a_long_file_checked_on_all_cores_keeps_its_order_and_its_findings(shikkuri, tmp_path):
    content = "".join(f"{number}番の{MISTAKE}\n本を読む。\n\n" for number in range(600))
    (tmp_path / "long.txt").write_text(content, encoding="utf-8")
    singly = [shikkuri("check", "--json", line).objects[0] for line in content.splitlines()[:2]]
    together = shikkuri("check", "--json", "--file", tmp_path / "long.txt").objects
    assert [each["text"] for each in together] == content.splitlines()
    assert together[:2] == singly
    assert all(each["pairs"][-1]["flagged"] for each in together[::3])
