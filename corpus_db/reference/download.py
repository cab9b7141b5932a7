"""Fetches the archive from the package index, without installing or running any of it."""

import re
import ssl
from collections.abc import Iterator
from pathlib import Path
from typing import cast

import httpx2
from unearth import Link, PackageFinder
from unearth.auth import MultiDomainBasicAuth
from unearth.collector import (
    LinkCollectError,
    collect_links_from_location,
    fetch_page,
    parse_html_page,
    parse_json_response,
)
from unearth.fetchers import Fetcher, PyPIClient

from corpus_db.reference.archive import Release
from corpus_db.reference.errors import ArchiveError
from corpus_db.reference.index_settings import IndexSettings
from corpus_db.reference.progress import Progress

_TIMEOUT = httpx2.Timeout(60, connect=10)
_ATTEMPTS = 3
_CREDENTIALS = re.compile(r"(?<=://)[^/@\s]+@")
_FAILURES = (httpx2.HTTPError, httpx2.InvalidURL, LinkCollectError, ArchiveError, OSError, ValueError)


def download(release: Release, destination: Path, settings: IndexSettings, progress: Progress) -> None:
    """Tries every configured source. `destination` appears only once its hash has been verified."""
    indexes = (
        [] if settings.no_index else [settings.index_url or _default_index(), *settings.extra_index_urls]
    )
    sources = [*settings.find_links, *(f"{index.rstrip('/')}/{release.name}/" for index in indexes)]
    partial = destination.with_name(f"{destination.name}.part")
    causes = []
    progress("Finding examples and dictionary", 0, None)
    with _connect(settings, indexes) as client:
        for source in sources:
            try:
                link = next(
                    (link for link in _links(client, source) if link.filename == release.filename), None
                )
                if link is None:
                    raise ArchiveError(f"it does not list {release.filename}")
                _save(client, link, partial, progress)
                if not release.matches(partial):
                    raise ArchiveError("the file it sent has the wrong SHA-256 hash")
                partial.replace(destination)
                return
            except _FAILURES as error:
                causes.append(f"{source}: {_describe(error)}")
            finally:
                partial.unlink(missing_ok=True)
    # The main index says most about what went wrong; other sources seldom hold the archive at all.
    main = (
        [*causes[len(settings.find_links) :][:1]]
        or causes
        or ["the package index is switched off (no-index)"]
    )
    raise ArchiveError(_CREDENTIALS.sub("", "; ".join(main)))


def _default_index() -> str:
    return PackageFinder().sources[0]["url"]


def _connect(settings: IndexSettings, indexes: list[str]) -> PyPIClient:
    try:
        trust = httpx2.create_ssl_context()
        if settings.certificates:
            path = Path(settings.certificates).expanduser()
            folder, file = (path, None) if path.is_dir() else (None, path)
            trust = ssl.create_default_context(cafile=file, capath=folder)
        if settings.client_certificate:
            trust.load_cert_chain(Path(settings.client_certificate).expanduser())
        proxy = settings.proxy and (settings.proxy if "://" in settings.proxy else f"http://{settings.proxy}")
        client = PyPIClient(
            trusted_hosts=settings.trusted_hosts,
            verify=trust,
            timeout=_TIMEOUT,
            proxy=proxy or None,
            follow_redirects=True,
        )
    except (*_FAILURES, ImportError) as error:
        cause = _CREDENTIALS.sub("", _describe(error))
        raise ArchiveError(f"the certificate or proxy setting cannot be used: {cause}") from error
    client.auth = MultiDomainBasicAuth(prompting=False, index_urls=indexes)
    return client


def _links(client: PyPIClient, source: str) -> Iterator[Link]:
    location = Link(source) if "://" in source else Link.from_path(Path(source).expanduser().absolute())
    fetcher = cast(Fetcher, client)
    if location.is_file:
        yield from collect_links_from_location(fetcher, location, expand=True)
    elif location.filename.endswith(".tar.gz"):
        yield location
    else:
        # The library's own search only logs why a page failed, and the operator needs the cause.
        page = fetch_page(fetcher, location)
        yield from parse_json_response(page) if "json" in page.content_type else parse_html_page(page)


def _save(client: PyPIClient, link: Link, path: Path, progress: Progress) -> None:
    for attempts_left in reversed(range(_ATTEMPTS)):
        try:
            with client.stream("GET", link.normalized, headers={"Accept-Encoding": "identity"}) as response:
                response.raise_for_status()
                total = int(response.headers.get("Content-Length", 0)) or None
                with path.open("wb") as file:
                    for block in response.iter_raw(1 << 18):
                        file.write(block)
                        progress("Downloading examples and dictionary", file.tell(), total)
            return
        except (httpx2.ReadError, httpx2.RemoteProtocolError):
            if not attempts_left:
                raise


def _describe(error: Exception) -> str:
    match error:
        case httpx2.TimeoutException():
            return "the connection timed out"
        case httpx2.HTTPStatusError(response=response):
            return f"the server answered {response.status_code} {response.reason_phrase}"
        case httpx2.ConnectError():
            return f"cannot connect ({error})"
        case httpx2.ReadError() | httpx2.RemoteProtocolError():
            return "the connection broke off"
    return str(error) or type(error).__name__
