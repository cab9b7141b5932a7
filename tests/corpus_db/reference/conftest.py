import os
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from corpus_db.home import Home
from corpus_db.reference.building import assembly
from corpus_db.reference.building.build import ensure_reference
from tests.archive import few_figures, write_archive


class FakeIndex(ThreadingHTTPServer):
    """A package index on loopback that holds one archive."""

    def __init__(self, archive):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/simple"
        self.filename = archive.name
        self.content = archive.read_bytes()
        self.requests = []
        self.status = 200
        self.breaks = 0
        """How many downloads to cut short."""
        self.faults = {}
        """For the request of each number, from 1: a status, or "stall"."""
        self.authorization = None

    @property
    def downloads(self):
        return sum(path.startswith("/files/") for path in self.requests)


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        index = self.server
        index.requests.append(self.path)
        if index.authorization and self.headers["Authorization"] != index.authorization:
            self.send_error(401)
        elif (fault := index.faults.get(len(index.requests))) == "stall":
            self.rfile.read()
        elif fault:
            self.send_error(fault)
        elif index.status != 200:
            self.send_error(index.status)
        elif self.path == "/simple/jiten/":
            self._send(f'<a href="../../files/{index.filename}">{index.filename}</a>'.encode(), "text/html")
        elif self.path.startswith("/files/"):
            index.breaks -= 1
            self._send(index.content, "application/gzip", cut=index.breaks >= 0)
        else:
            self.send_error(404)

    def _send(self, body, kind, cut=False):
        self.send_response(200)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body[:100] if cut else body)

    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def published(tmp_path_factory):
    path = tmp_path_factory.mktemp("published") / "jiten-1.1.0.tar.gz"
    return path, write_archive(path)


@pytest.fixture
def archive(published):
    return published[0]


@pytest.fixture
def release(published):
    return published[1]


@pytest.fixture
def index(archive, monkeypatch):
    """The only source that the environment names."""
    for name in list(os.environ):
        if name.upper().startswith(("PIP_", "UV_", "SHIKKURI_")) or name.upper().endswith("_PROXY"):
            monkeypatch.delenv(name)
    monkeypatch.setattr("corpus_db.reference.sources.download.RETRY_DELAYS", (0, 0, 0))
    with FakeIndex(archive) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
        monkeypatch.setenv("UV_NO_CONFIG", "1")
        monkeypatch.setenv("PIP_INDEX_URL", server.url)
        yield server
        server.shutdown()


@pytest.fixture
def new_home(tmp_path):
    return Home(tmp_path / "新しい home #1?")


@pytest.fixture
def ensure(new_home, index, release, reference_path, monkeypatch):
    """`ensure_reference` on a new home."""
    monkeypatch.setattr(assembly, "install_figures", few_figures(reference_path))
    return lambda **options: ensure_reference(new_home, release=release, **options)
