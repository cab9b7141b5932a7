"""Time zones as people type them: Asia/Tokyo, tokyo, Japan, JST, 日本, UTC+9."""

import re
import unicodedata
from collections import defaultdict
from datetime import timedelta, timezone, tzinfo
from difflib import get_close_matches
from functools import cache
from importlib.resources import files
from zoneinfo import ZoneInfo

OFFSET = re.compile(r"(?:utc|gmt)?\s*([+-])\s*([0-9]{1,2})(?::?([0-5][0-9])|\.(5))?", re.IGNORECASE)

# Names that the time zone database lacks, or reads as fixed offsets where people mean their local time.
_ALIASES = {
    "UTC": "utc, gmt, z",
    "Asia/Tokyo": "jst, osaka, kyoto, nagoya, fukuoka, sapporo, yokohama, 日本, 東京, 大阪, 京都",
    "Asia/Seoul": "kst, korea, south korea, 韓国, ソウル",
    "Asia/Shanghai": "cst, china, beijing, shenzhen, guangzhou, 中国, 北京, 上海",
    "Asia/Taipei": "cst, 台湾, 台北",
    "Asia/Hong_Kong": "hkt, 香港",
    "Asia/Singapore": "sgt, シンガポール",
    "Asia/Manila": "pht",
    "Asia/Bangkok": "ict, タイ",
    "Asia/Ho_Chi_Minh": "vietnam, hanoi, ho chi minh city, ベトナム, ハノイ",
    "Asia/Jakarta": "wib",
    "Asia/Kuala_Lumpur": "malaysia",
    "Asia/Kolkata": "ist, delhi, new delhi, mumbai, bangalore, インド",
    "Asia/Jerusalem": "ist",
    "Asia/Dhaka": "bst",
    "Europe/Dublin": "ist",
    "Europe/London": "bst, uk, united kingdom, britain, england, scotland, ロンドン, イギリス",
    "Europe/Berlin": "cet, cest, germany, munich, ドイツ",
    "Europe/Paris": "パリ, フランス",
    "Europe/Madrid": "barcelona",
    "Europe/Athens": "eet, eest",
    "Europe/Moscow": "msk",
    "America/New_York": "est, edt, et, eastern, nyc, boston, miami, us, usa, ニューヨーク",
    "America/Chicago": "cst, cdt, ct, central, dallas, houston, us, usa",
    "America/Denver": "mst, mdt, mt, mountain, us, usa",
    "America/Phoenix": "mst, arizona",
    "America/Los_Angeles": "pst, pdt, pt, pacific, la, california, san francisco, seattle, us, usa",
    "America/Sao_Paulo": "brt, rio de janeiro",
    "Pacific/Honolulu": "hst, hawaii, ハワイ",
    "Australia/Sydney": "aest, aedt, シドニー",
    "Australia/Brisbane": "aest",
    "Australia/Perth": "awst",
    "Pacific/Auckland": "nzst, nzdt, wellington, new zealand",
}


def zone_named(name: str) -> tzinfo:
    """The zone for a name that `zones_meant` gave."""
    offset = _offset(name)
    return ZoneInfo(name) if offset is None else timezone(offset)


def zones_meant(typed: str) -> list[str]:
    """Every zone that the words may mean: several if they are ambiguous, none if they are unknown."""
    offset = _offset(typed.strip())
    if offset is None:
        return list(_names().get(_key(typed), ()))
    return [str(timezone(offset))] if timedelta(hours=-12) <= offset <= timedelta(hours=14) else []


def zones_spelt_like(typed: str) -> list[str]:
    close = get_close_matches(_key(typed), _names(), n=3, cutoff=0.75)
    return list(dict.fromkeys(zone for name in close for zone in _names()[name]))


def _offset(name: str) -> timedelta | None:
    match = OFFSET.fullmatch(name)
    if not match:
        return None
    sign, hours, minutes, half = match.groups()
    return timedelta(hours=int(hours), minutes=30 if half else int(minutes or 0)) * int(f"{sign}1")


def _key(name: str) -> str:
    unaccented = re.sub("[\u0300-\u036f.]", "", unicodedata.normalize("NFKD", name.casefold()))
    spaced = " ".join(re.sub(r"[_()]|-(?![0-9])", " ", unaccented).split())
    return re.sub(r"( standard)? time( ?zone)?$|時間$", "", spaced)


def _table(name: str) -> list[list[str]]:
    rows = files("tzdata").joinpath(name).read_text(encoding="utf-8").splitlines()
    return [row.split("\t") for row in rows if row and not row.startswith("#")]


@cache
def _names() -> dict[str, list[str]]:
    countries, cities, aliases = (defaultdict[str, list[str]](list) for _ in range(3))
    country_names = {row[0]: row[1] for row in _table("zoneinfo/iso3166.tab")}
    for code, _, zone, *_ in _table("zoneinfo/zone.tab"):
        countries[_key(country_names[code])].append(zone)
        cities[_key(zone.rpartition("/")[2])].append(zone)
    for zone, names in _ALIASES.items():
        for name in names.split(", "):
            aliases[_key(name)].append(zone)
    for zones in countries.values():
        zones.sort(key=lambda zone: zone not in _ALIASES)
    every_zone = [zone for (zone,) in _table("zones") if "/" in zone]
    former_cities = {_key(zone.rpartition("/")[2]): [zone] for zone in every_zone}
    return former_cities | countries | cities | {_key(zone): [zone] for zone in every_zone} | aliases
