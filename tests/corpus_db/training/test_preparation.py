"""Preparing the corpus, from small repositories laid out like the real ones."""

import gzip
import json
import lzma
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus_db.training.preparation.cleaning import sentences
from corpus_db.training.preparation.origins import read_origins
from corpus_db.training.preparation.preparing import prepare_corpus
from corpus_db.training.sources import read_sources

ROOT = Path(__file__).parents[3]
ORIGINS = {origin.name: origin for origin in read_origins()}
A, B, OTHER = "青い急須を棚に戻した。", "縁側で猫が眠っています。", "これは本文ではない。"


def as_json(*values):
    return "\n".join(json.dumps(value, ensure_ascii=False) for value in values)


SAMPLES = {
    "tatoeba": {
        "public/data/tatoeba/examples-0.json": as_json([{"japanese": A, "english": "x"}, {"japanese": B}]),
        "public/data/tatoeba/index-0.json": as_json({"japanese": OTHER}),
    },
    "real-persona-chat": {
        "real_persona_chat/dialogues/00001.json": as_json({"utterances": [{"text": A + B}]}),
        "llm_dialogue_system/model.json": as_json({"utterances": [{"text": OTHER}]}),
    },
    "asdc": {
        "data/main/dialog/json/001.json": as_json({"meta": {"memo": OTHER}, "utterances": [{"text": A}]}),
        "data/vanilla/a.jsonl": as_json({"utterances": [{"text": A}]}, {"utterances": [{"text": B}]}),
    },
    "jcommonsense-morality": {"data/data_test.csv": f',sent,label\n0,{A},1\n1,"{B}",0\n'},
    "dcsg-ja": {"graph.jsonl": as_json([{"status_id": 1, "cause": [A], "effect": [], "reaction": [B]}])},
    "jethics": {
        "samples/role_test.csv": f",role,duty,label\n0,{A},{B},1\n",
        "samples/virtue_test.csv": f",sentence,trait,label\n0,{A},{OTHER},1\n",
    },
    "youcook2-jp": {
        "youcookii_translations_ja_train.json": as_json({"x": {"notes": [{"sentence": A}, {"sentence": B}]}})
    },
    "quasi-reviews": {"data/text/hotel/1.txt": f"{A}\r\n\r\n{B}\r\n"},
    "jmrd": {"data/test.json": as_json([{"dialog": [{"text": A, "content": OTHER}, {"text": B}]}])},
    "jglue": {
        "datasets/jsquad/valid.json": as_json({"data": [{"context": f"急須 [SEP] {A}"}]}),
        "datasets/jsts/valid.json": as_json({"sentence1": A, "sentence2": B}, {"choice0": OTHER}),
    },
    "jsick": {"jsick/jsick.tsv": f'sentence_A_En\tsentence_A_Ja\tsentence_B_Ja\n"open\t{A}\t{B}\n'},
    "ami": {"dev.json": as_json([{"conversation": [{"ja_sentence": A + B, "en_sentence": "x"}]}])},
    "common-voice": {"server/data/ja/sentence-collector.txt": f"\ufeff{A}\nOK\n{B}"},
    "kyoto-wiki": {
        "wiki_corpus_2.01/A/A1.xml": f"<art><tit><j>{OTHER}</j></tit><par><sen><j>{A}</j><cmt>{OTHER}</cmt>"
        f"</sen><sen><j>{B}</j></sen></par></art>"
    },
    "jaquad": {"data/dev/0.json": as_json({"title": OTHER, "context": A, "qas": [{"question": B}]})},
    "wikinews": {"full-articles/origin.tsv.gz": f"id\tarticle\theadline\n0\t{' '.join(A + B)}\t{OTHER}\n"},
    "wikipedia-annotated": {"org/wiki0/1.org": f"# S-ID:1 {OTHER}\n{A}\n# S-ID:2\n{B}\n"},
    "ner-wikipedia": {"ner.json": as_json([{"text": A, "entities": [{"name": OTHER}]}, {"text": B}])},
}


@pytest.fixture(autouse=True)
def local_git_only(monkeypatch):
    monkeypatch.setenv("GIT_ALLOW_PROTOCOL", "file")
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", "/dev/null")


def git(folder, *arguments):
    command = ("git", "-C", folder, "-c", "user.name=test", "-c", "user.email=test@example.invalid")
    return subprocess.run((*command, *arguments), check=True, capture_output=True, text=True).stdout.strip()


def publish(name, folder, files=None):
    """The origin of that name, pinned to a new commit of `files`."""
    for path, text in (files or SAMPLES[name]).items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(gzip.compress(text.encode()) if path.endswith(".gz") else text.encode())
    for arguments in (("init",), ("add", "."), ("commit", "-m", "sample")):
        git(folder, *arguments)
    return replace(ORIGINS[name], commit=git(folder, "rev-parse", "HEAD"))


def lines(corpus, name):
    return lzma.decompress((corpus / f"{name}.txt.xz").read_bytes()).decode().splitlines()


@pytest.mark.parametrize("name", ORIGINS)
def test_each_source_gives_its_sentences_once_in_the_form_that_is_counted(name, tmp_path):
    origin = publish(name, tmp_path / name)
    assert prepare_corpus([origin], tmp_path, tmp_path / "corpus") == []
    (source,) = read_sources(tmp_path / "corpus")
    assert (source.name, source.register, source.kept + source.set_aside) == (name, origin.register, [A, B])


def test_the_pinned_commit_is_fetched_and_read_and_not_the_newest(tmp_path):
    host, published = tmp_path / "host", tmp_path / "host" / ORIGINS["ami"].github
    origin = publish("ami", published)
    publish("ami", published, {"dev.json": as_json({"ja_sentence": OTHER})})
    assert not prepare_corpus([origin], tmp_path / "clones", tmp_path, host=host.as_uri())
    assert not prepare_corpus([origin], tmp_path / "clones", tmp_path, host=(tmp_path / "gone").as_uri())
    assert lines(tmp_path, "ami") == [A, B]


def test_a_source_that_fails_spoils_neither_the_others_nor_an_earlier_run(tmp_path, caplog):
    origins = [publish(name, tmp_path / name) for name in ("ami", "jsick")]
    origins += [ORIGINS["jmrd"], publish("jaquad", tmp_path / "jaquad", {"moved.json": "{}"})]
    assert prepare_corpus(origins, tmp_path, tmp_path, only=["ami"]) == []
    assert prepare_corpus(origins, tmp_path, tmp_path, only=["jmrd", "jaquad", "jsick"]) == ["jmrd", "jaquad"]
    assert [source.name for source in read_sources(tmp_path)] == ["ami", "jsick"]
    assert "is not a clone of ku-nlp/JMRD" in caplog.text
    assert "jaquad: no sentence" in caplog.text


def test_a_damaged_or_absent_file_is_named_and_left_out(tmp_path, caplog):
    files = SAMPLES["ami"] | {"test.json": "[{", "train.json": as_json({"ja_sentence": OTHER})}
    origin = publish("ami", tmp_path / "ami", files)
    blob = git(tmp_path / "ami", "rev-parse", "HEAD:train.json")
    (tmp_path / "ami" / ".git" / "objects" / blob[:2] / blob[2:]).unlink()
    assert not prepare_corpus([origin], tmp_path, tmp_path)
    assert lines(tmp_path, "ami") == [A, B]
    assert "test.json cannot be read" in caplog.text
    assert "lacks train.json" in caplog.text


def test_the_script_says_how_to_get_missing_clones(tmp_path):
    script = (sys.executable, ROOT / "scripts" / "prepare_corpus.py")
    done = subprocess.run((*script, tmp_path, tmp_path, "--only", "ami"), capture_output=True, text=True)
    assert (done.returncode, done.stderr.splitlines()[-1]) == (
        1,
        "Not prepared: ami. --fetch gets missing clones.",
    )


@pytest.mark.parametrize(
    ("source", "passage", "expected"),
    [
        (
            "ami",
            "「寒い。帰ろう。」と言った。本当？！　うん",
            ["「寒い。帰ろう。」と言った。", "本当？！", "うん"],
        ),
        ("ami", "「閉じない。次の文。", ["「閉じない。", "次の文。"]),
        ("wikinews", "New York で 7 . 1 度 だっ た。", ["New Yorkで7.1度だった。"]),
    ],
)
def test_a_passage_is_divided_into_sentences(source, passage, expected):
    assert list(sentences(source, passage)) == expected


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.text("あ猫a 　\n\r。！?「」『』）"))
def test_dividing_loses_no_japanese_and_makes_single_lines(passage):
    found = list(sentences("ami", passage))
    assert [each for each in "".join(found) if each in "あ猫"] == [each for each in passage if each in "あ猫"]
    assert all(each.splitlines() == [each.strip()] for each in found)


def test_every_source_is_credited_at_its_commit():
    credits = (ROOT / "docs" / "corpus.md").read_text("utf-8")
    assert all(f"{origin.github}/tree/{origin.commit}" in credits for origin in ORIGINS.values())
