"""Reads JMdict from the archive."""

import gzip
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from corpus_db.reference.sources.archive import JMDICT, read_members

ENGLISH = "eng"
_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_COMMON = frozenset({"news1", "ichi1", "spec1", "spec2", "gai1"})
_ENTITY = re.compile(rb"&(?!(?:amp|lt|gt|quot|apos);)([\w-]+);")
_FOREIGN_SENSE = re.compile(rb'<sense>\s*<gloss xml:lang="(?!eng)[^<]*(?:<(?!/sense>)[^<]*)*</sense>')
_ENTRY_END = b"</entry>"


class EntryForm(NamedTuple):
    """A spelling or a reading."""

    text: str
    priorities: tuple[str, ...]
    """The word lists that hold it: ichi1, news2, nf35."""
    only_for: tuple[str, ...] = ()
    """The spellings that a reading is limited to."""

    @property
    def is_common(self) -> bool:
        return not _COMMON.isdisjoint(self.priorities)


class Sense(NamedTuple):
    glosses: tuple[str, ...]
    language: str
    """eng, ger, dut, fre, rus, spa, hun, slv or swe. Only English senses carry the fields below."""
    parts_of_speech: tuple[str, ...]
    """JMdict's codes: n, v5m, vt, vi, vs, adj-i, exp."""
    tags: tuple[str, ...]
    """JMdict's codes: uk, hon, hum, id, arch, vulg."""
    only_for: tuple[str, ...] = ()
    """The spellings or readings that it is limited to."""
    fields: tuple[str, ...] = ()
    """The subjects or dialects that it belongs to: sumo, Buddh, ksb."""


class Entry(NamedTuple):
    id: int
    spellings: tuple[EntryForm, ...]
    """Empty for a word written only in kana."""
    readings: tuple[EntryForm, ...]
    senses: tuple[Sense, ...]

    @property
    def is_common(self) -> bool:
        return any(form.is_common for form in self.spellings + self.readings)

    @property
    def glosses(self) -> Mapping[str, list[str]]:
        """By language, in the order of the senses."""
        by_language: dict[str, list[str]] = {}
        for sense in self.senses:
            by_language.setdefault(sense.language, []).extend(sense.glosses)
        return by_language


def read_entries(archive_path: Path, english_only: bool = False) -> Iterator[Entry]:
    """Streams every entry, in constant memory. English alone is quicker."""
    for _, member in read_members(archive_path, JMDICT):
        with gzip.open(member) as xml:
            unread = b""
            while block := xml.read(1 << 18):
                whole, end, unread = (unread + block).rpartition(_ENTRY_END)
                if end:
                    entries = whole[whole.index(b"<entry>") :] + end
                    yield from _parse(_FOREIGN_SENSE.sub(b"", entries) if english_only else entries)
        return


def _parse(entries: bytes) -> Iterator[Entry]:
    # Codes are written as entities, which a parser would expand into long descriptions.
    for entry in ElementTree.fromstring(b"<entries>%s</entries>" % _ENTITY.sub(rb"\1", entries)):
        yield Entry(
            int(entry.findtext("ent_seq", "0")),
            tuple(EntryForm(k.findtext("keb", ""), _texts(k, "ke_pri")) for k in entry.findall("k_ele")),
            tuple(
                EntryForm(r.findtext("reb", ""), _texts(r, "re_pri"), _texts(r, "re_restr"))
                for r in entry.findall("r_ele")
            ),
            tuple(_senses(entry)),
        )


def _senses(entry: ElementTree.Element) -> Iterator[Sense]:
    for sense in entry.findall("sense"):
        if not (glosses := _texts(sense, "gloss")):
            continue
        language = sense.findall("gloss")[0].get(_LANGUAGE, ENGLISH)
        if language == ENGLISH:
            only_for = _texts(sense, "stagk") + _texts(sense, "stagr")
            fields = _texts(sense, "field") + _texts(sense, "dial")
            yield Sense(glosses, language, _texts(sense, "pos"), _texts(sense, "misc"), only_for, fields)
        else:
            yield Sense(glosses, language, (), ())


def _texts(parent: ElementTree.Element, tag: str) -> tuple[str, ...]:
    return tuple([child.text for child in parent.findall(tag) if child.text])
