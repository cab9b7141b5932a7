"""Where the user's pip or uv looks for packages, and how it connects."""

import configparser
import os
import re
import sys
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

import platformdirs

_SYNONYMS = {"default-index": "index-url", "allow-insecure-host": "trusted-host", "offline": "no-index"}
_UV_VARIABLES = {
    "UV_INDEX_URL": "index-url",
    "UV_DEFAULT_INDEX": "index-url",
    "UV_EXTRA_INDEX_URL": "extra-index-url",
    "UV_INDEX": "extra-index-url",
    "UV_FIND_LINKS": "find-links",
    "UV_INSECURE_HOST": "trusted-host",
    "UV_OFFLINE": "no-index",
}
_INDEX_NAME = re.compile(r"(?<!\S)[\w.-]+=")


@dataclass(frozen=True, slots=True)
class IndexSettings:
    index_url: str | None = None
    """None for the client library's default."""
    extra_index_urls: tuple[str, ...] = ()
    find_links: tuple[str, ...] = ()
    no_index: bool = False
    trusted_hosts: tuple[str, ...] = ()
    certificates: str | None = None
    client_certificate: str | None = None
    proxy: str | None = None


def read_index_settings(environ: Mapping[str, str] = os.environ) -> IndexSettings:
    """Variables override files, and pip's settings override uv's."""
    options = {
        **_uv_files(environ),
        **_pip_files(environ),
        **{
            key: _INDEX_NAME.sub("", environ[name])
            for name, key in _UV_VARIABLES.items()
            if environ.get(name)
        },
        **{_option(name[4:]): value for name, value in environ.items() if name.startswith("PIP_") and value},
    }
    return IndexSettings(
        index_url=options.get("index-url", "").strip() or None,
        extra_index_urls=tuple(options.get("extra-index-url", "").split()),
        find_links=tuple(options.get("find-links", "").split()),
        no_index=options.get("no-index", "").lower() in {"1", "true", "yes", "on"},
        trusted_hosts=tuple(options.get("trusted-host", "").split()),
        certificates=options.get("cert") or environ.get("REQUESTS_CA_BUNDLE"),
        client_certificate=options.get("client-cert"),
        proxy=options.get("proxy"),
    )


def _option(name: str) -> str:
    name = name.lower().replace("_", "-")
    return _SYNONYMS.get(name, name)


def _config_folders(environ: Mapping[str, str]) -> Iterator[Path]:
    """From the system's to the user's own."""
    yield from map(Path, platformdirs.site_config_dir(multipath=True).split(os.pathsep))
    yield platformdirs.user_config_path(roaming=True)
    yield Path(environ.get("XDG_CONFIG_HOME") or Path.home() / ".config")


def _pip_files(environ: Mapping[str, str]) -> dict[str, str]:
    chosen = environ.get("PIP_CONFIG_FILE", "")
    if chosen == os.devnull:
        return {}
    name = "pip.ini" if os.name == "nt" else "pip.conf"
    *system, user, xdg = (folder / "pip" for folder in _config_folders(environ))
    folders = [*system, Path("/etc"), Path.home() / ".pip", user, xdg, Path(sys.prefix)]
    options: dict[str, str] = {}
    for path in [*(folder / name for folder in folders), Path(chosen)]:
        parser = configparser.RawConfigParser()
        try:
            parser.read(path, encoding="utf-8-sig")
        except (configparser.Error, UnicodeError):
            continue
        for section in filter(parser.has_section, ("global", "install", "download")):
            options.update((_option(key), value) for key, value in parser.items(section))
    return options


def _uv_files(environ: Mapping[str, str]) -> dict[str, str]:
    if chosen := environ.get("UV_CONFIG_FILE"):
        paths = [Path(chosen)]
    elif environ.get("UV_NO_CONFIG"):
        paths = []
    else:
        paths = [folder / "uv" / "uv.toml" for folder in (Path("/etc"), *_config_folders(environ))]
    options: dict[str, str] = {}
    for path in paths:
        try:
            table = tomllib.loads(path.read_text("utf-8"))
        except (OSError, ValueError):
            continue
        for key, value in {**table, **table.get("pip", {})}.items():
            options[_option(key)] = " ".join(map(str, value)) if isinstance(value, list) else str(value)
        for index in table.get("index", []):
            if index.get("default"):
                options["index-url"] = index.get("url", "")
            else:
                options["extra-index-url"] = f"{options.get('extra-index-url', '')} {index.get('url', '')}"
    return options
