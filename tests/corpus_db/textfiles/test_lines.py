import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus_db.textfiles import TextFileError, read_lines, stream_lines

LINES = ["私は毎朝薬を食べました。", "", "Ｔシャツを着る ﾃﾞｽ", "OK"]
ENCODINGS = [
    "utf-8",
    "utf-8-sig",
    "utf-16",
    "utf-16-le",
    "utf-16-be",
    "utf-32",
    "cp932",
    "euc_jp",
    "iso2022_jp_ext",
]


@pytest.fixture
def read(tmp_path):
    def reading(content, *args, **options):
        path = tmp_path / "text"
        path.write_bytes(content)
        return list(read_lines(path, *args, **options))

    return reading


class Pipe(io.BufferedIOBase):
    def __init__(self, *blocks):
        self.blocks = list(blocks)

    def read1(self, size=-1):
        return self.blocks.pop(0) if self.blocks else b""


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return content.getvalue()


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_encoding_and_line_end_reads_alike(read, encoding, end):
    assert read(end.join(LINES).encode(encoding)) == LINES
    assert read((end.join(LINES) + end).encode(encoding)) == LINES


@pytest.mark.parametrize("encoding", [*ENCODINGS, "gb18030"])
@pytest.mark.parametrize("line", ["薬を飲む", "かさをさす", "コーヒーを入れる", "宿題を作りました。"])
def test_a_single_short_line_is_enough(read, line, encoding):
    assert read(line.encode(encoding)) == [line]


def test_the_encoding_may_show_only_after_much_ascii(read):
    assert read(("id\n" * 100_000 + "薬を飲む\n").encode("euc_jp"))[-2:] == ["id", "薬を飲む"]


def test_windows_characters_are_read_even_when_shift_jis_is_named(read):
    assert read("①髙橋".encode("cp932"), "Shift-JIS") == ["①髙橋"]


def test_an_ambiguous_file_asks_for_its_encoding(read):
    content = "ｸｽﾘｸｽﾘ".encode("cp932")
    with pytest.raises(TextFileError, match=r"Shift_JIS or EUC-JP.*--encoding"):
        read(content)
    assert read(content, "shift_jis") == ["ｸｽﾘｸｽﾘ"]


def test_joined_files_lose_their_byte_order_marks(read):
    assert read("薬\n".encode("utf-8-sig") * 2) == ["薬", "薬"]


@pytest.mark.parametrize("good", [3, 20_000])
def test_a_bad_byte_is_reported_with_its_line(read, good):
    with pytest.raises(TextFileError, match=f"Line {good + 1:,} of .* is not valid UTF-8"):
        read("薬を飲みました。\n".encode() * good + b"\xff\n")


@pytest.mark.parametrize(
    "pack", [gzip.compress, bz2.compress, lzma.compress, lambda text: zipped({"a": text})]
)
def test_compression_is_recognised_by_content(read, pack):
    content = pack("\n".join(LINES * 50).encode("cp932"))
    assert read(content) == LINES * 50
    with pytest.raises(TextFileError, match="damaged or cut short"):
        read(content[:-20])


def test_each_member_of_a_zip_has_its_own_encoding(read):
    members = {"a": "薬を飲む".encode("cp932"), "__MACOSX/._a": b"\0\5", "b": "傘をさす".encode()}
    assert read(zipped(members)) == ["薬を飲む", "傘をさす"]


def tarred():
    content = io.BytesIO()
    with tarfile.open(fileobj=content, mode="w:gz") as archive:
        archive.addfile(tarfile.TarInfo("a"))
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"%PDF-1.7", "a PDF"),
        (zipped({"[Content_Types].xml": ""}), "a spreadsheet"),
        (tarred(), "a tar archive"),
        (bytes(range(256)) * 4, "not text"),
    ],
    ids=["pdf", "xlsx", "tar", "binary"],
)
def test_what_is_not_text_is_named(read, content, cause):
    with pytest.raises(TextFileError, match=cause):
        read(content)


def test_a_missing_file_a_folder_and_an_unknown_encoding_are_named(read, tmp_path):
    for path in (tmp_path / "absent", tmp_path):
        with pytest.raises(TextFileError, match="Cannot read"):
            list(read_lines(path))
    with pytest.raises(TextFileError, match="Unknown encoding"):
        read(b"a", "base64")


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_the_size_limit_counts_uncompressed_bytes(read, pack):
    assert len(read(pack(b"a\n" * 500), largest=1000)) == 500
    with pytest.raises(TextFileError, match="over the limit"):
        read(pack(b"a\n" * 501), largest=1000)


def test_an_endless_line_is_split_between_sentences(read):
    text = "薬を飲みました。" * 20_000
    lines = read(text.encode(), split_at=100)
    assert "".join(lines) == text
    assert all(len(line) <= 100 and line.endswith("。") for line in lines)


def test_a_pipe_gives_each_line_before_reading_the_next():
    pipe = Pipe(b"/help\n", "薬を飲む\n".encode(), b"1\n")
    lines = stream_lines(pipe, "pipe")
    assert (next(lines), next(lines), len(pipe.blocks)) == ("/help", "薬を飲む", 1)


@settings(derandomize=True, deadline=None)
@given(
    st.lists(st.text(st.characters(codec="utf-8", exclude_characters="\r\n\0\x1b\ufeff"))), st.integers(1, 9)
)
def test_any_text_survives_however_it_is_cut_into_blocks(lines, size):
    content = "".join(f"{line}\r\n" for line in lines).encode()
    pipe = Pipe(*(content[at : at + size] for at in range(0, len(content), size)))
    assert list(stream_lines(pipe, "pipe")) == lines


@settings(derandomize=True, deadline=None)
@given(st.binary())
def test_any_bytes_give_lines_or_a_message(content):
    try:
        assert not any("\n" in line for line in stream_lines(Pipe(content), "pipe"))
    except TextFileError as error:
        assert "pipe" in str(error)
