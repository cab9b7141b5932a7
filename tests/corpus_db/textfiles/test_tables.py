import pytest

from corpus_db.textfiles import TextFileError, read_corrections, safe_cell, write_table

PAIRS = [("薬を食べた。", "薬を飲んだ。"), ("靴を着る。", "靴をはく。")]


@pytest.fixture
def read(tmp_path):
    def reading(text, **options):
        path = tmp_path / "table.csv"
        path.write_bytes(text.encode("cp932"))
        [table] = read_corrections(path, **options)
        return table.rows

    return reading


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize(
    ("above", "row"),
    [
        ("", "{}|{}"),
        ("", '"{}"|"{}"'),
        ("", " {} | {} ||"),
        ("", "{}|{}\n\n|"),
        ("", "|7|{}|{}|N4"),
        ("learner|corrected\n", "{}|{}"),
        ("Class 3, spring; week 2\n\nfoo|bar\n", "{}|{}"),
        ("春の作文|\n誤文|訂正文\n", "{}|{}"),
        ("Correction|Original sentence\n", "{1}|{0}"),
        ("模範解答|生徒の解答\n", "{1}|{0}"),
        ("正|誤\n", "{1}|{0}"),
        ("Model answer|Student's answer\n", "{1}|{0}"),
        ("Student|Sentence|Correction|Note\n", "さくら|{}|{}|よくある"),
    ],
)
def test_tables_read_alike_however_they_are_laid_out(read, delimiter, above, row):
    text = above + "\r\n".join(row.format(*pair) for pair in PAIRS)
    assert [found[1:] for found in read(text.replace("|", delimiter))] == PAIRS


def test_excel_may_declare_the_delimiter(read):
    assert read("sep=|\n薬を食べた|薬を飲んだ") == [(2, "薬を食べた", "薬を飲んだ")]


def test_rows_are_numbered_by_their_line_and_short_ones_are_kept(read):
    text = '\n"はい, 薬を\n食べた",薬を飲んだ\n\n靴を着る\n'
    assert read(text) == [(2, "はい, 薬を\n食べた", "薬を飲んだ"), (5, "靴を着る", "")]


def test_commas_inside_sentences_do_not_outvote_tabs(read):
    assert read("はい,食べた\tはい,飲んだ") == [(1, "はい,食べた", "はい,飲んだ")]


def test_a_stray_quotation_mark_is_text_between_tabs_but_an_error_in_csv(read):
    assert read('"薬を食べた\t薬を飲んだ\n靴を着る\t靴をはく')[1] == (2, "靴を着る", "靴をはく")
    with pytest.raises(TextFileError, match=r"line 2 .* quotation marks"):
        read('靴を着る,靴をはく\n"薬を食べた,薬を飲んだ\n')


def test_three_japanese_columns_must_be_told_apart(read):
    with pytest.raises(TextFileError, match=r"Columns 1, 2, 3 .* --columns"):
        read("さくら,靴を着る,靴をはく")
    assert read("さくら,靴を着る,靴をはく", columns=(1, 2)) == [(1, "靴を着る", "靴をはく")]
    with pytest.raises(TextFileError, match="only 3 columns"):
        read("さくら,靴を着る,靴をはく", columns=(1, 3))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no rows"),
        ("learner,corrected", "no rows"),
        ("靴を着る", "two columns"),
        ("???,???", "CSV UTF-8"),
    ],
)
def test_an_unusable_table_names_the_cause(read, text, cause):
    with pytest.raises(TextFileError, match=cause):
        read(text)


@pytest.mark.parametrize("cell", ["=1+1", "+1", "-1", "@A1", " =1", "\t1", "\r1", "＝1"])
def test_a_formula_is_exported_as_text(cell):
    assert safe_cell(cell) == f"'{cell}"


def test_an_export_opens_in_excel_and_replaces_nothing(tmp_path):
    path = tmp_path / "out.tsv"
    write_table(path, [("薬", "=1", -3)])
    with pytest.raises(TextFileError, match="already exists"):
        write_table(path, [])
    assert path.read_bytes() == "薬\t'=1\t-3\r\n".encode("utf-8-sig")
