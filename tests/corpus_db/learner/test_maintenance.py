import shutil
import sqlite3
from contextlib import closing

import pytest

from corpus_db.learner.database import Database
from corpus_db.learner.errors import StoreDamagedError, StoreError, StoreTooNewError
from corpus_db.learner.learners import find_or_add_learner
from corpus_db.learner.maintenance import SCHEMA, back_up, newest_format, prepare, verify


def query(path, sql):
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        return connection.execute(sql).fetchall()


@pytest.fixture
async def store(tmp_path):
    path = tmp_path / "a folder #1" / "learners.sqlite3"
    database = await Database.open(path)
    await find_or_add_learner(database, "test", "aki")
    await database.close()
    return path


def schema_with(tmp_path, *upgrades):
    schema = shutil.copytree(SCHEMA, tmp_path / "schema")
    for version, sql in enumerate(upgrades, newest_format() + 1):
        (schema / f"v{version}").mkdir()
        (schema / f"v{version}" / "upgrade.sql").write_text(sql)
    return schema


def test_upgrades_run_in_order_once_and_keep_the_data(store, tmp_path):
    schema = schema_with(
        tmp_path,
        "ALTER TABLE learners ADD COLUMN visits INTEGER NOT NULL DEFAULT 1;",
        "UPDATE learners SET visits = visits + 1;\n-- A closing remark.\n",
    )
    prepare(store, schema)
    prepare(store, schema)
    assert query(store, "SELECT user_id, visits FROM learners") == [("aki", 2)]
    assert verify(store, schema) == newest_format() + 2


def test_a_failed_upgrade_leaves_the_old_format_whole(store, tmp_path):
    with pytest.raises(sqlite3.OperationalError):
        prepare(store, schema_with(tmp_path, "DELETE FROM learners;", "DELETE FROM nowhere;"))
    assert verify(store) == newest_format()
    assert query(store, "SELECT user_id FROM learners") == [("aki",)]


async def test_a_newer_format_is_refused(store):
    query(store, f"PRAGMA user_version = {newest_format() + 1}")
    before = store.read_bytes()
    with pytest.raises(StoreTooNewError, match="Upgrade Shikkuri"):
        await Database.open(store)
    assert store.read_bytes() == before


@pytest.mark.parametrize(
    "damage",
    [
        lambda whole: b"not a database" * 100,
        lambda whole: whole[:1],
        lambda whole: whole[:100],
        lambda whole: whole[: len(whole) // 2],
        lambda whole: whole[:8192] + b"\xff" * 8192 + whole[16384:],
    ],
)
async def test_a_damaged_store_is_refused_and_left_alone(store, damage):
    damaged = damage(store.read_bytes())
    store.write_bytes(damaged)
    with pytest.raises(StoreDamagedError, match="Restore a backup"):
        await Database.open(store)
    assert store.read_bytes() == damaged


def test_another_programs_database_is_refused(tmp_path):
    query(tmp_path / "other", "CREATE TABLE notes (words)")
    with pytest.raises(StoreDamagedError, match="not a learner store"):
        prepare(tmp_path / "other")


def test_the_log_of_an_emptied_store_is_kept(store):
    store.write_bytes(b"")
    log = store.with_name(f"{store.name}-wal")
    log.write_bytes(b"all that is left")
    with pytest.raises(StoreDamagedError):
        prepare(store)
    assert log.read_bytes() == b"all that is left"


async def test_a_backup_during_a_write_holds_just_what_was_committed(store, tmp_path):
    database = await Database.open(store)
    await find_or_add_learner(database, "test", "committed")
    async with database.transaction():
        await find_or_add_learner(database, "test", "unfinished")
        back_up(store, tmp_path / "copy")
    await database.close()
    assert verify(tmp_path / "copy") == newest_format()
    assert query(tmp_path / "copy", "SELECT user_id FROM learners") == [("aki",), ("committed",)]


def test_a_backup_never_replaces_a_file(store):
    with pytest.raises(StoreError, match="already exists"):
        back_up(store, store)


def test_a_missing_store_is_not_backed_up(tmp_path):
    with pytest.raises(StoreError, match="nothing to back up"):
        back_up(tmp_path / "missing", tmp_path / "copy")
