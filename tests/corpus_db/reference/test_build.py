import asyncio
import errno
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.reference.building import assembly, condition, sentences
from corpus_db.reference.building.background import complete_reference
from corpus_db.reference.building.condition import Condition, inspect_store
from corpus_db.reference.errors import BuildError
from corpus_db.reference.sources import supply
from corpus_db.reference.store import ReferenceStore
from corpus_db.usage.reader import Usage
from tests.fakes.platform import eventually

MEDICINE = Collocation("薬", Pattern.WO, "飲む")


def leftovers(home):
    return [path.name for path in home.path.rglob("*") if path.name.endswith((".building", ".part"))]


async def examples_in(home):
    store = await ReferenceStore.open(home.reference)
    try:
        return await store.examples(MEDICINE)
    finally:
        await store.close()


async def test_first_run_downloads_and_builds_and_the_next_does_nothing(ensure, new_home, index):
    assert inspect_store(new_home) is Condition.MISSING
    stages = []
    assert ensure(progress=lambda stage, *_: stages.append(stage)) is None
    assert "Downloading examples and dictionary" in stages
    assert inspect_store(new_home) is Condition.READY
    assert await examples_in(new_home)
    assert not leftovers(new_home)

    stages.clear()
    assert ensure(progress=lambda stage, *_: stages.append(stage)) is None
    assert (stages, index.downloads) == ([], 1)


async def test_the_counts_come_first_and_examples_are_added_to_them(
    ensure, new_home, home, index, monkeypatch
):
    assert ensure(needs_examples=False) is None
    assert (inspect_store(new_home), index.requests) == (Condition.NO_EXAMPLES, [])
    monkeypatch.setattr(assembly, "install_figures", None)
    assert ensure(needs_examples=False) is None
    assert ensure() is None
    assert ensure(needs_examples=False) is None
    assert (inspect_store(new_home), leftovers(new_home)) == (Condition.READY, [])
    assert await examples_in(new_home) == await examples_in(home)


async def test_an_open_store_takes_up_examples_added_in_the_background(ensure, new_home, release):
    ensure(needs_examples=False)
    store = await ReferenceStore.open(new_home.reference)
    try:
        counts = store.counts
        assert not await store.sentence_with("薬を")
        assert await complete_reference(new_home, release) is None
        await store.reopen()
        assert store.has_examples and store.level("飲む")
        assert await store.sentence_with("薬を") and await store.dictionary.find("飲む")
        assert await counts.count(MEDICINE) == await store.counts.count(MEDICINE) > 0
    finally:
        await store.close()


async def test_a_failure_in_the_background_is_told(ensure, new_home, index, release):
    ensure(needs_examples=False)
    index.status = 404
    assert "404" in await complete_reference(new_home, release)


async def test_a_background_build_can_be_left_for_next_time(ensure, new_home, index, release):
    ensure(needs_examples=False)
    index.faults = {2: "stall"}
    building = asyncio.create_task(complete_reference(new_home, release))
    await eventually(lambda: index.downloads)
    building.cancel()
    with pytest.raises(asyncio.CancelledError):
        await building
    assert (inspect_store(new_home), leftovers(new_home)) == (Condition.NO_EXAMPLES, [])
    assert ensure() is None


async def test_worker_processes_find_the_same_examples(ensure, new_home, home, monkeypatch):
    monkeypatch.setattr(sentences, "_BATCH", 60)
    ensure()
    assert await examples_in(new_home) == await examples_in(home)


async def test_another_process_reads_the_same_dictionary(ensure, new_home, reference, monkeypatch):
    monkeypatch.setattr(assembly, "_BYTES_WORTH_A_PROCESS", 0)
    monkeypatch.setattr(assembly, "install_entries", None)
    assert ensure() is None
    assert not leftovers(new_home)
    built = await ReferenceStore.open(new_home.reference)
    try:
        assert await built.dictionary.find("飲む") == await reference.dictionary.find("飲む") != []
    finally:
        await built.close()


def test_a_local_archive_needs_no_index(ensure, new_home, index, archive, monkeypatch):
    assert ensure(archive=archive) is None
    new_home.reference.unlink()
    (new_home.downloads / archive.name).write_bytes(b"spoilt")
    monkeypatch.setenv("SHIKKURI_ARCHIVE", str(archive))
    assert ensure() is None
    assert not index.requests


def test_a_bad_local_archive_is_named(ensure, archive, tmp_path):
    assert "Cannot read the archive" in ensure(archive=tmp_path / "nowhere")
    (tmp_path / "cut").write_bytes(archive.read_bytes()[:-9])
    assert "hash is wrong" in ensure(archive=tmp_path / "cut")


async def test_a_failed_download_leaves_the_counts_and_is_tried_again(ensure, new_home, index, monkeypatch):
    monkeypatch.setattr(supply, "QUICK_FAILURE", 600)
    index.status = 503
    warning = ensure()
    assert "503" in warning
    assert "SHIKKURI_ARCHIVE" in warning
    assert inspect_store(new_home) is Condition.NO_EXAMPLES
    assert await examples_in(new_home) == []
    with closing(Usage(new_home.reference)) as usage:
        assert usage.count(MEDICINE) > 10

    built = new_home.reference.stat().st_ino
    assert ensure() == warning
    assert new_home.reference.stat().st_ino == built

    index.status = 200
    assert ensure() is None
    assert await examples_in(new_home)


@pytest.mark.parametrize("mend", ["retry", "other index", "local archive"])
def test_a_slow_failure_is_not_repeated_at_once(ensure, index, archive, monkeypatch, mend):
    monkeypatch.setattr(supply, "QUICK_FAILURE", 0)
    monkeypatch.setattr(supply, "_PAUSE_PER_SECOND_LOST", 10**9)
    index.status = 503
    ensure()
    index.status, index.requests = 200, []
    assert "503" in ensure()
    assert not index.requests
    if mend == "other index":
        monkeypatch.setenv("PIP_INDEX_URL", index.url + "/")
    assert ensure(retry=mend == "retry", archive=archive if mend == "local archive" else None) is None


@pytest.mark.parametrize("damage", ["empty", "truncated", "one byte"])
def test_a_damaged_store_is_rebuilt_without_a_second_download(ensure, new_home, index, damage):
    ensure()
    middle = new_home.reference.stat().st_size // 2
    with new_home.reference.open("r+b") as file:
        if damage == "one byte":
            file.seek(middle)
            flipped = bytes([file.read(1)[0] ^ 1])
            file.seek(middle)
            file.write(flipped)
        else:
            file.truncate(middle if damage == "truncated" else 0)
    assert inspect_store(new_home) is Condition.DAMAGED
    assert ensure() is None
    assert (inspect_store(new_home), index.downloads) == (Condition.READY, 1)


@pytest.mark.parametrize(("name", "value"), [("FORMAT", 999), ("figures_fingerprint", lambda: "recounted")])
async def test_an_upgrade_rebuilds_while_a_reader_keeps_its_store(
    ensure, new_home, index, monkeypatch, name, value
):
    ensure()
    serving = await ReferenceStore.open(new_home.reference)
    monkeypatch.setattr(condition, name, value)
    assert inspect_store(new_home) is Condition.OUTDATED
    assert ensure() is None
    assert (inspect_store(new_home), index.downloads) == (Condition.READY, 1)
    assert await serving.example(MEDICINE)
    await serving.close()


def test_builders_at_once_build_once(ensure, index):
    builds = []
    with ThreadPoolExecutor(3) as pool:
        runs = [pool.submit(ensure, progress=lambda *report: builds.append(report)) for _ in range(3)]
    assert [run.result() for run in runs] == [None] * 3
    assert (builds.count(("Installing counts", 0, None)), index.downloads) == (1, 1)


@pytest.mark.parametrize(
    ("error", "raised"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, "full"), BuildError)],
)
def test_a_build_cut_short_leaves_the_old_store(ensure, new_home, monkeypatch, error, raised):
    def fail(*_):
        raise error

    ensure()
    with monkeypatch.context() as upgrade:
        upgrade.setattr(condition, "FORMAT", 999)
        upgrade.setattr(assembly, "install_examples", fail)
        with pytest.raises(raised):
            ensure()
    assert inspect_store(new_home) is Condition.READY
    assert not leftovers(new_home)


def test_a_killed_build_is_cleared_away_by_the_next(ensure, new_home, release):
    program = f"""
import pathlib, sys
from corpus_db.home import Home
from corpus_db.reference.sources import archive
from corpus_db.reference.building import build
build.ensure_reference(Home(pathlib.Path(sys.argv[1])), release=archive.{release!r})
"""
    with subprocess.Popen([sys.executable, "-c", program, new_home.path]) as builder:
        while builder.poll() is None and not (new_home.path / ".building" / "reference.sqlite3").exists():
            time.sleep(0.01)
        builder.kill()
    assert (inspect_store(new_home), leftovers(new_home)) == (Condition.MISSING, [".building"])
    assert ensure() is None
    assert (inspect_store(new_home), leftovers(new_home)) == (Condition.READY, [])


def test_a_home_that_cannot_be_made(ensure, new_home):
    new_home.path.write_text("a file")
    with pytest.raises(BuildError, match="SHIKKURI_HOME"):
        ensure()
