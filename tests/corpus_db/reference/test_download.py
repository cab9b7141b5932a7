import base64
import os
import socket

import pytest

from corpus_db.reference.errors import ArchiveError
from corpus_db.reference.progress import silent
from corpus_db.reference.sources.download import download
from corpus_db.reference.sources.index_settings import IndexSettings, read_index_settings
from tests.fakes.proxy import FakeProxy

NO_FILES = {"PIP_CONFIG_FILE": os.devnull, "UV_NO_CONFIG": "1"}


@pytest.fixture
def fetch(index, release, tmp_path):
    def fetch(progress=silent, **settings):
        download(release, tmp_path / "got", IndexSettings(**{"index_url": index.url, **settings}), progress)
        return (tmp_path / "got").read_bytes()

    return fetch


def test_downloads_with_progress(fetch, index):
    reports = []
    assert fetch(lambda *report: reports.append(report)) == index.content
    assert reports[-1][1:] == (len(index.content), len(index.content))


def test_a_file_with_the_wrong_hash_is_not_kept(fetch, index, tmp_path):
    index.content += b"!"
    with pytest.raises(ArchiveError, match="wrong SHA-256"):
        fetch()
    assert not list(tmp_path.iterdir())


def test_a_broken_connection_is_tried_again_but_not_for_ever(fetch, index):
    index.breaks = 2
    assert fetch() == index.content
    index.breaks = 10
    with pytest.raises(ArchiveError, match="broke off"):
        fetch()


@pytest.mark.parametrize("status", [403, 404, 503])
def test_a_refusal_is_named(fetch, index, status):
    index.status = status
    with pytest.raises(ArchiveError, match=str(status)):
        fetch()


@pytest.mark.parametrize("fault", [429, 503, "stall"])
def test_a_passing_fault_of_the_page_or_the_file_is_tried_again(fetch, index, fault, monkeypatch):
    monkeypatch.setattr("corpus_db.reference.sources.download.TIMEOUT", 0.5)
    index.faults = {1: fault, 3: fault}
    assert fetch() == index.content
    assert index.downloads >= 2


def test_a_lasting_refusal_is_not_tried_again(fetch, index):
    index.faults = {2: 403}
    with pytest.raises(ArchiveError, match="403"):
        fetch()
    assert index.downloads == 1


@pytest.mark.parametrize("trusted", [(), ("127.0.0.1",)])
@pytest.mark.parametrize("named_by", ["pip", "http_proxy", "all_proxy", "no_proxy"])
def test_the_proxy_is_used_for_a_trusted_host_as_for_any(fetch, index, trusted, named_by, monkeypatch):
    with FakeProxy() as proxy:
        if named_by == "no_proxy":
            monkeypatch.setenv("http_proxy", proxy.url)
            monkeypatch.setenv("no_proxy", "127.0.0.1")
        elif named_by != "pip":
            monkeypatch.setenv(named_by, proxy.url)
        assert fetch(trusted_hosts=trusted, proxy=proxy.url if named_by == "pip" else None) == index.content
    assert proxy.paths == ([] if named_by == "no_proxy" else index.requests)


def test_an_index_without_that_version(fetch, index):
    index.filename = "jiten-1.0.0.tar.gz"
    with pytest.raises(ArchiveError, match=r"does not list jiten-1\.1\.0"):
        fetch()


def test_an_unreachable_index_is_named_and_the_next_is_tried(fetch, index):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{deaf.getsockname()[1]}/simple"
        with pytest.raises(ArchiveError, match="cannot connect"):
            fetch(index_url=url)
        assert fetch(index_url=url, extra_index_urls=(index.url,)) == index.content


def test_a_password_is_sent_and_never_shown(fetch, index):
    index.authorization = "Basic " + base64.b64encode(b"me:right").decode()
    assert fetch(index_url=index.url.replace("//", "//me:right@")) == index.content
    with pytest.raises(ArchiveError, match="401") as failure:
        fetch(index_url=index.url.replace("//", "//me:mistyped@"))
    assert "mistyped" not in str(failure.value)


def test_a_folder_of_packages_needs_no_index(fetch, index, archive):
    assert fetch(find_links=(str(archive.parent),), no_index=True) == index.content
    with pytest.raises(ArchiveError, match="switched off"):
        fetch(no_index=True)
    assert not index.requests


def test_a_missing_certificate_file_is_named(fetch, tmp_path):
    with pytest.raises(ArchiveError, match="certificate"):
        fetch(certificates=str(tmp_path / "none.pem"))


def test_with_no_settings_the_library_chooses_the_index():
    assert read_index_settings(NO_FILES) == IndexSettings()


@pytest.mark.parametrize("name", ["PIP_INDEX_URL", "UV_DEFAULT_INDEX", "UV_INDEX_URL"])
def test_a_variable_names_the_index(name):
    assert read_index_settings({**NO_FILES, name: "file:///a"}).index_url == "file:///a"


def test_pip_file_is_read_and_a_variable_overrides_it(tmp_path):
    file = tmp_path / "pip.conf"
    file.write_text("[global]\nindex_url = file:///a%20b\nextra-index-url =\n  file:///c\n  file:///d\n")
    environ = {**NO_FILES, "PIP_CONFIG_FILE": str(file)}
    assert read_index_settings(environ).index_url == "file:///a%20b"
    assert read_index_settings(environ).extra_index_urls == ("file:///c", "file:///d")
    assert read_index_settings({**environ, "PIP_INDEX_URL": "file:///e"}).index_url == "file:///e"


def test_uv_file_is_read(tmp_path):
    file = tmp_path / "uv.toml"
    file.write_text('[[index]]\nurl = "file:///a"\n[[index]]\nurl = "file:///b"\ndefault = true\n')
    settings = read_index_settings({**NO_FILES, "UV_CONFIG_FILE": str(file)})
    assert (settings.index_url, settings.extra_index_urls) == ("file:///b", ("file:///a",))
