import gzip

import pytest

from corpus_db.textfiles import MEGABYTE, TextFileError, passages, read_corrections, read_prose
from tests.documents import with_part, word_file, workbook


@pytest.fixture
def read(tmp_path):
    def reading(content, name="file", **options):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return list(read_prose(tmp_path / name, **options))

    return reading


def run(text):
    return f"<w:r><w:t>{text}</w:t></w:r>"


def test_a_word_file_is_read_as_it_looks_with_changes_accepted(read):
    ruby = f"<w:r><w:ruby><w:rt>{run('くすり')}</w:rt><w:rubyBase>{run('薬')}</w:rubyBase></w:ruby></w:r>"
    changed = f"<w:del><w:r><w:delText>食べた</w:delText></w:r></w:del><w:ins>{run('飲んだ')}</w:ins>"
    content = word_file("作文", "", ruby + run("を") + changed, "一\n二")
    assert read(content, encoding="shift_jis") == ["作文", "", "薬を飲んだ", "一\n二"]


def test_pictures_do_not_count_as_unpacked_size(read):
    content = with_part(word_file("薬"), "word/media/image1.png", bytes(3 * MEGABYTE))
    assert read(content, largest=2 * MEGABYTE) == ["薬"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (with_part(word_file(), "word/document.xml", b" " * 3 * MEGABYTE), "2 MB when unpacked"),
        (with_part(word_file(), "word/document.xml", b"<w:"), "damaged"),
        (word_file("薬")[:-100], "damaged or cut short"),
        (workbook(), "is a spreadsheet"),
    ],
    ids=["bomb", "markup", "short", "xlsx"],
)
def test_a_bad_document_is_refused_with_the_cause(read, content, cause):
    with pytest.raises(TextFileError, match=cause):
        read(content, largest=2 * MEGABYTE)


def test_a_page_gives_its_paragraphs(read):
    page = """<!DOCTYPE html><title>題</title><style>p{}</style><script>"<p>猫"</script><!-- 犬 -->
    <p><ruby>薬<rp>(<rt>くすり<rp>)</ruby>を
       <b>飲む</b>&#12290;<br>A &amp;
       B<li>本"""
    assert (
        read(page.encode("cp932"))
        == read(gzip.compress(page.encode()))
        == ["題", "薬を飲む。", "A & B", "本"]
    )
    assert read("<p>薬</p>", "part.html") == ["薬"]


@pytest.mark.parametrize(
    "subtitles",
    [
        "\n\n1\r\n00:00:01,000 --> 00:00:02,000\r\n{\\an8}<i>薬を</i>\r\n飲む\r\n\r\n"
        "2\n0:00:03,5 --> 0:00:04,0\n本\n",
        "\ufeffWEBVTT 字幕\n\n場面\n00:01.000 --> 00:02.000 line:0\n"
        "<v 母><ruby>薬<rt>くすり</rt></ruby>を\n<00:01.500>飲む\n\n\n00:03.000 --> 00:04.000\n本",
    ],
    ids=["srt", "vtt"],
)
def test_subtitles_give_each_cue_on_its_own_line_number(read, subtitles):
    assert {at: line for at, line in enumerate(read(subtitles), 1) if line} == {5: "薬を\n飲む", 10: "本"}


def test_passages_keep_every_line():
    lines = ["題", "", "薬を", "飲む。」", "本を", "あ" * 9, "読む"]
    assert list(passages(lines, 10)) == ["題", "", "薬を\n飲む。」", "本を", "あ" * 9, "読む"]


def test_every_sheet_with_sentences_is_read(tmp_path):
    (tmp_path / "book").write_bytes(
        workbook(
            notes=[["ここに書く"]],
            one=[["Week 1"], [], ["No", "模範解答", "生徒の解答"], [1, "薬を飲む", "薬を食べる"]],
            two=[[None, "靴を着る", "靴をはく"]],
        )
    )
    one, two = read_corrections(tmp_path / "book")
    assert (one.rows, one.is_order_stated) == ([(4, "薬を食べる", "薬を飲む")], True)
    assert (two.rows, two.is_order_stated) == ([(1, "靴を着る", "靴をはく")], False)
