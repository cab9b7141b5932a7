"""A small model-written archive, laid out like the real one."""

import gzip
import hashlib
import io
import sqlite3
import tarfile
import tempfile
from contextlib import closing
from pathlib import Path

from corpus_db.reference.building.assembly import assemble
from corpus_db.reference.sources.archive import JITEN
from corpus_db.reference.store import read_only_uri


def build_test_reference(path):
    """Writes a complete reference store to this file."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        archive = Path(folder) / JITEN.filename
        write_archive(archive)
        assemble(path, archive)
    return path


def few_figures(reference_path):
    """Stands in for `install_figures` where a test builds store after store: only 薬 and 飲む are copied."""

    def install(connection, scratch):
        with closing(sqlite3.connect(read_only_uri(reference_path), uri=True)) as full:
            for (statement,) in full.execute("SELECT sql FROM sqlite_master WHERE name GLOB 'usage_*'"):
                connection.execute(statement)
            words = "WHERE lemma IN ('薬', '飲む')"
            for table, which in (
                ("styles", ""),
                ("words", words),
                ("partners", f"{words} AND style = 'all'"),
            ):
                for row in full.execute(f"SELECT * FROM usage_{table} {which}"):
                    connection.execute(f"INSERT INTO usage_{table} VALUES ({', '.join('?' * len(row))})", row)

    return install


def all_figures(reference_path):
    """Stands in for `install_figures` with a copy of what it makes, which is much quicker."""

    def install(connection, scratch):
        with closing(sqlite3.connect(read_only_uri(reference_path), uri=True)) as full:
            full.backup(connection)
        others = "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'usage_*'"
        for (table,) in connection.execute(others).fetchall():
            connection.execute(f"DROP TABLE {table}")

    return install


def write_archive(path):
    """Returns the release that the written archive passes for."""
    sentences = _rows("sentences.tsv")
    words = _rows("words.tsv")
    members = {
        "sentences/SENTENCES": "".join(
            f"{number}\t{ja}\t{en}\t-\t-\t-\t-\t-\t-\n" for number, (ja, en) in enumerate(sentences, 1)
        ).encode(),
        "jmdict/jmdict.xml.gz": gzip.compress(_jmdict(words).encode()),
    }
    for level in "12345":
        listed = "".join(f"{word[0]}\n" for word in words if word[3] == level)
        members[f"jlpt/N{level}-vocab-eng"] = listed.encode()
    with tarfile.open(path, "w:gz") as archive:
        for name, content in members.items():
            member = tarfile.TarInfo(f"jiten-1.1.0/jiten/res/{name}")
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return JITEN._replace(sha256=hashlib.sha256(path.read_bytes()).hexdigest())


def _rows(name):
    lines = Path(__file__).with_name(name).read_text("utf-8").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


def _jmdict(words):
    entries = "\n".join(_entry(number, *word) for number, word in enumerate(words, 1))
    return (
        f'<?xml version="1.0"?>\n<!DOCTYPE JMdict [\n<!ENTITY n "noun">\n]>\n<JMdict>\n{entries}\n</JMdict>\n'
    )


def _entry(number, spelling, reading, parts_of_speech, level, senses, tag=""):
    common = "<{0}_pri>ichi1</{0}_pri>" if level != "0" else ""
    xml = f"<entry><ent_seq>{number}</ent_seq>"
    if spelling != reading:
        xml += f"<k_ele><keb>{spelling}</keb>{common.format('ke')}</k_ele>"
    xml += f"<r_ele><reb>{reading}</reb>{common.format('re')}</r_ele>"
    codes = "".join(f"<pos>&{code};</pos>" for code in parts_of_speech.split(","))
    codes += f"<misc>&{tag};</misc>" if tag else ""
    for sense in senses.split(" / "):
        glosses = "".join(f"<gloss>{gloss}</gloss>" for gloss in sense.split("; "))
        xml += f"<sense>{codes}{glosses}</sense>"
    if spelling == "飲む":
        xml += '<sense><gloss xml:lang="ger">trinken</gloss></sense>'
    return xml + "</entry>"
