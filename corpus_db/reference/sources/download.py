"""Fetches the archive from the package index, without installing or running any of it."""

import re
import ssl
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TypeVar, cast
from urllib.request import getproxies, proxy_bypass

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

from corpus_db.reference.errors import ArchiveError
from corpus_db.reference.progress import Progress
from corpus_db.reference.sources.archive import Release
from corpus_db.reference.sources.index_settings import IndexSettings

Result = TypeVar("Result")

TIMEOUT = httpx2.Timeout(20, connect=10)
RETRY_DELAYS = (0.25, 1.0, 3.0)
_PASSING_STATUSES = {429, 500, 502, 503, 504}
_LONGEST_RETRY_AFTER = 30
_CREDENTIALS = re.compile(r"(?<=://)[^/@\s]+@")
_FAILURES = (httpx2.HTTPError, httpx2.InvalidURL, LinkCollectError, ArchiveError, OSError, ValueError)


def download(release: Release, destination: Path, settings: IndexSettings, progress: Progress) -> None:
    """Tries every configured source. `destination` appears only once its hash has been verified."""
    indexes = (
        [] if settings.no_index else [settings.index_url or _default_index(), *settings.extra_index_urls]
    )
    sources = [*settings.find_links, *(f"{index.rstrip('/')}/{release.name}/" for index in indexes)]
    unfinished = destination.with_name(f"{destination.name}.part")
    causes = []
    progress("Finding examples and dictionary", 0, None)
    with _connect(settings, indexes) as client:
        for source in sources:
            try:
                link = _retrying(partial(_find, client, source, release.filename))
                _retrying(partial(_save, client, link, unfinished, progress))
                if not release.matches(unfinished):
                    raise ArchiveError("the file it sent has the wrong SHA-256 hash")
                unfinished.replace(destination)
                return
            except _FAILURES as error:
                causes.append(f"{source}: {_describe(error)}")
            finally:
                unfinished.unlink(missing_ok=True)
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
        # The library's own route to a trusted host would go round the proxy.
        trusted = {f"all://{host}": _TrustedHost(settings) for host in settings.trusted_hosts}
        client = PyPIClient(
            trusted_hosts=settings.trusted_hosts,
            mounts=trusted,
            verify=trust,
            timeout=TIMEOUT,
            proxy=_proxy_url(settings.proxy),
            follow_redirects=True,
            event_hooks={"response": [_raise_if_passing]},
        )
    except (*_FAILURES, ImportError) as error:
        cause = _CREDENTIALS.sub("", _describe(error))
        raise ArchiveError(f"the certificate or proxy setting cannot be used: {cause}") from error
    client.auth = MultiDomainBasicAuth(prompting=False, index_urls=indexes)
    return client


def _proxy_url(proxy: str | None) -> str | None:
    return (proxy if "://" in proxy else f"http://{proxy}") if proxy else None


class _TrustedHost(httpx2.BaseTransport):
    """Accepts any certificate, and is otherwise reached like every other host."""

    def __init__(self, settings: IndexSettings) -> None:
        self._settings = settings
        self._routes: dict[str | None, httpx2.HTTPTransport] = {}

    def handle_request(self, request: httpx2.Request) -> httpx2.Response:
        named = {} if proxy_bypass(request.url.netloc.decode()) else getproxies()
        proxy = _proxy_url(self._settings.proxy or named.get(request.url.scheme) or named.get("all"))
        if proxy not in self._routes:
            trust = httpx2.create_ssl_context(verify=False)
            if self._settings.client_certificate:
                trust.load_cert_chain(Path(self._settings.client_certificate).expanduser())
            self._routes[proxy] = httpx2.HTTPTransport(verify=trust, proxy=proxy)
        return self._routes[proxy].handle_request(request)

    def close(self) -> None:
        for route in self._routes.values():
            route.close()


def _raise_if_passing(response: httpx2.Response) -> None:
    if response.status_code in _PASSING_STATUSES:
        response.raise_for_status()


def _retrying(request: Callable[[], Result]) -> Result:
    """A host that cannot be reached at all is not tried again, so that a machine offline starts at once."""
    for delay in RETRY_DELAYS:
        try:
            return request()
        except httpx2.HTTPStatusError as error:
            if error.response.status_code not in _PASSING_STATUSES:
                raise
            with suppress(ValueError):
                delay = max(
                    delay, min(int(error.response.headers.get("Retry-After", "")), _LONGEST_RETRY_AFTER)
                )
        except (httpx2.ReadError, httpx2.ReadTimeout, httpx2.RemoteProtocolError):
            pass
        time.sleep(delay)
    return request()


def _find(client: PyPIClient, source: str, filename: str) -> Link:
    for link in _links(client, source):
        if link.filename == filename:
            return link
    raise ArchiveError(f"it does not list {filename}")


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
    with client.stream("GET", link.normalized, headers={"Accept-Encoding": "identity"}) as response:
        response.raise_for_status()
        total = int(response.headers.get("Content-Length", 0)) or None
        with path.open("wb") as file:
            for block in response.iter_raw(1 << 18):
                file.write(block)
                progress("Downloading examples and dictionary", file.tell(), total)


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
