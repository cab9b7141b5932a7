import gzip
from contextlib import closing

import pytest

from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.reference.building import condition
from corpus_db.reference.building.condition import Condition, inspect_store
from corpus_db.reference.building.style_files import StyleSummary, read_counts, style_path, write_style
from corpus_db.reference.building.styles import add_style, list_styles, remove_style
from corpus_db.reference.errors import StyleError
from corpus_db.usage.reader import Usage

POUND = Collocation("餅", Pattern.WO, "焼く")


def count_in(home, style):
    with closing(Usage(home.reference)) as usage:
        return usage.in_style(style).count(POUND) if style in usage.styles else None


def saved_style(home, count):
    home.styles.mkdir(parents=True, exist_ok=True)
    write_style(path := style_path(home, "cooking"), StyleSummary("cooking", 1, count, 1), [(*POUND, count)])
    return path


def test_counts_add_up_across_batches(new_home):
    lines = (line for _ in range(5000) for line in ("餅を焼いた。", " "))
    assert add_style(new_home, "Ｃooking", lines) == StyleSummary("cooking", 5000, 5000, 1)
    assert list_styles(new_home) == [StyleSummary("cooking", 5000, 5000, 1)]
    assert list(read_counts(style_path(new_home, "cooking"))) == [(POUND, 5000)]


def test_a_style_survives_a_rebuild_and_an_upgrade(ensure, new_home, monkeypatch):
    saved_style(new_home, 7)
    ensure()
    new_home.reference.unlink()
    monkeypatch.setattr(condition, "FORMAT", 999)
    ensure()
    assert count_in(new_home, "cooking") == 7


def test_adding_replacing_and_removing_need_no_archive(ensure, new_home, index, archive):
    ensure()
    (new_home.downloads / archive.name).unlink()
    for count in (7, 8):
        saved_style(new_home, count)
        assert inspect_store(new_home) is Condition.OUTDATED
        assert ensure() is None
        assert count_in(new_home, "cooking") == count
    remove_style(new_home, "cooking")
    assert ensure() is None
    assert (count_in(new_home, "cooking"), inspect_store(new_home), index.downloads) == (
        None,
        Condition.READY,
        1,
    )


def test_a_failed_count_keeps_the_old_style(new_home):
    def unreadable():
        yield "餅を焼いた。"
        raise OSError("unplugged")

    before = saved_style(new_home, 7).read_bytes()
    for lines, cause in ((["hello"], "No Japanese"), (unreadable(), "unplugged")):
        with pytest.raises(StyleError, match=cause):
            add_style(new_home, "cooking", lines)
    assert style_path(new_home, "cooking").read_bytes() == before


@pytest.mark.parametrize(
    ("spoil", "warning"),
    [
        (lambda content: b"junk", "cannot be read"),
        (lambda content: content[:-8] + bytes(8), "cannot be read"),
        (lambda content: gzip.compress(b'{"format": 2}\n'), "newer"),
    ],
)
def test_an_unreadable_style_is_reported_and_left_alone(ensure, new_home, spoil, warning):
    path = saved_style(new_home, 7)
    path.write_bytes(content := spoil(path.read_bytes()))
    assert warning in ensure()
    assert (count_in(new_home, "cooking"), path.read_bytes()) == (None, content)


@pytest.mark.parametrize("name", ["", "all", "Written", "../up", "two words", ":loose", "x" * 37, "あ" * 13])
def test_bad_names_are_refused(new_home, name):
    with pytest.raises(StyleError, match="name"):
        add_style(new_home, name, ["餅を焼いた。"])


def test_removing_an_unknown_style_lists_the_known(new_home):
    saved_style(new_home, 7)
    with pytest.raises(StyleError, match="Added styles: cooking"):
        remove_style(new_home, "coking")
