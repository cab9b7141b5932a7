import asyncio
import sqlite3

import pytest

from corpus_db.learner.database import Database
from corpus_db.learner.errors import StoreUnwritableError

ADD = "INSERT INTO learners (platform, user_id) VALUES ('test', ?)"


@pytest.fixture
async def database(tmp_path):
    opened = await Database.open(tmp_path / "learners.sqlite3")
    yield opened
    await opened.close()


async def names(database):
    return [row[0] for row in await database.rows("SELECT user_id FROM learners ORDER BY id")]


async def test_a_failed_transaction_takes_nested_ones_with_it(database):
    with pytest.raises(sqlite3.IntegrityError):
        async with database.transaction():
            async with database.transaction():
                await database.execute(ADD, ["a"])
            await database.execute(ADD, ["a"])
    assert await names(database) == []


async def test_other_tasks_neither_see_nor_share_the_fate_of_a_cancelled_transaction(database):
    begun = asyncio.Event()

    async def never_finishes():
        async with database.transaction():
            await database.execute(ADD, ["unfinished"])
            begun.set()
            await asyncio.Event().wait()

    unfinished = asyncio.create_task(never_finishes())
    await begun.wait()
    others = asyncio.gather(names(database), database.execute(ADD, ["other"]))
    await asyncio.sleep(0)
    unfinished.cancel()
    assert (await others)[0] == []
    assert await names(database) == ["other"]


async def test_a_transaction_is_synced_even_after_a_write_that_was_not(database):
    await database.execute(ADD, ["a"], durable=False)
    async with database.transaction():
        assert (await database.row("PRAGMA synchronous"))[0] == 2


async def test_a_full_disk_stores_nothing_and_the_store_works_afterwards(database):
    await database.rows("PRAGMA max_page_count = 1")
    with pytest.raises(StoreUnwritableError, match="disk space"):
        async with database.transaction():
            await database.execute(ADD, ["small"])
            await database.execute(ADD, ["x" * 100_000])
    await database.rows("PRAGMA max_page_count = 100000")
    await database.execute(ADD, ["later"])
    assert await names(database) == ["later"]


async def test_every_table_with_a_learner_is_erased_with_them(database):
    for (table,) in await database.rows("SELECT name FROM sqlite_master WHERE type = 'table'"):
        if any(
            column["name"] == "learner_id" for column in await database.rows(f"PRAGMA table_info({table})")
        ):
            keys = await database.rows(f"PRAGMA foreign_key_list({table})")
            assert ("learners", "CASCADE") in [(key["table"], key["on_delete"]) for key in keys], table
