import hashlib
import shutil
from pathlib import Path

import pytest
from filelock import FileLock

from bot.checking.checker import Checker
from bot.services import open_services
from bot.tutor import Tutor
from corpus_db.home import Home
from corpus_db.reference.store import ReferenceStore
from corpus_db.usage.figures import figures_fingerprint
from corpus_db.usage.reader import Usage
from tests.archive import build_test_reference

ROOT = Path(__file__).parent.parent


def _fingerprint_of_inputs():
    digest = hashlib.sha256(figures_fingerprint().encode())
    for folder in ("corpus_db/japanese", "corpus_db/reference", "corpus_db/usage", "tests/archive"):
        for path in sorted((ROOT / folder).rglob("*.*")):
            if path.suffix != ".pyc":
                digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


@pytest.fixture(scope="session")
def reference_path():
    """A store of the shipped figures and the small test archive, kept until its inputs change."""
    folder = ROOT / ".cache" / "test-stores"
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{_fingerprint_of_inputs()}.sqlite3"
    with FileLock(folder / "lock"):
        if not path.exists():
            for outdated in sorted(folder.glob("*.sqlite3"), key=lambda store: store.stat().st_mtime)[:-3]:
                outdated.unlink()
            (folder / "unfinished").unlink(missing_ok=True)
            build_test_reference(folder / "unfinished").rename(path)
    return path


@pytest.fixture
def home(tmp_path, reference_path):
    """Its reference store is a link to the shared one: a test that damages it needs `own_home`."""
    home = Home(tmp_path / "home")
    home.path.mkdir()
    home.reference.symlink_to(reference_path)
    return home


@pytest.fixture
def own_home(home, reference_path):
    home.reference.unlink()
    shutil.copy(reference_path, home.reference)
    yield home
    home.reference.unlink(missing_ok=True)


@pytest.fixture(scope="session")
def usage(reference_path):
    usage = Usage(reference_path)
    yield usage
    usage.close()


@pytest.fixture(scope="session")
def shared_checker(usage):
    """For tests that teach it nothing."""
    return Checker(usage)


@pytest.fixture
def checker(usage):
    return Checker(usage)


@pytest.fixture
async def reference(reference_path):
    store = await ReferenceStore.open(reference_path)
    yield store
    await store.close()


@pytest.fixture
async def services(home):
    async with open_services(home) as services:
        yield services


@pytest.fixture
def tutor(services):
    return Tutor(services)
