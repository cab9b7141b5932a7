from pathlib import Path

from corpus_db.home import Home


def test_the_variable_chooses_the_home(monkeypatch):
    monkeypatch.setenv("SHIKKURI_HOME", "~/lessons")
    assert Home.locate().learners.parent == Path.home() / "lessons"


def test_an_empty_variable_means_the_data_folder(monkeypatch):
    monkeypatch.setenv("SHIKKURI_HOME", "")
    assert Home.locate().path.name == "shikkuri"
