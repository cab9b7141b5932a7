import pytest

from bot.conversation.essays import LARGEST_UNPACKED, LARGEST_UPLOAD, LONGEST_ESSAY
from bot.events import Upload, UploadError
from tests.bot.chatting import MEDICINE, Person
from tests.documents import with_part, word_file, workbook


def upload(name, content, size=None):
    async def read():
        if content is None:
            raise UploadError("404")
        return content

    return Upload(name, size or len(content), read)


async def test_a_long_essay_is_answered_a_few_paragraphs_at_a_time(tutor):
    aki = Person(tutor)
    essay = f"本を読みました。\r\n\r\n{MEDICINE}\r\n".encode("cp932") * 5
    first = await aki.send("", upload=upload("作文.TXT", essay))
    assert first.startswith(f"Paragraph 2 of 10\n{MEDICINE}")
    assert first.endswith("I checked paragraphs 1 to 8 of 10: 4 with something to look at, above.")
    rest = await aki.tap("Check the other 2")
    assert rest.startswith("Paragraph 10 of 10\n") and "I miss some errors" in rest


async def test_a_file_may_be_captioned_with_the_command(tutor):
    answer = await Person(tutor).send("/check", upload=upload("a.txt", MEDICINE.encode()))
    assert "薬を飲む" in answer


async def test_a_clean_essay_is_not_called_correct(tutor):
    answer = await Person(tutor).send("please check", upload=upload("a.docx", word_file("本を読みました。")))
    assert answer.startswith("I checked 1 paragraph: nothing to flag.") and "I miss some errors" in answer


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        (upload("a.pdf", None, 9), ".txt and .docx"),
        (upload("a.txt", None, LARGEST_UPLOAD + 1), "limit of 5 MB"),
        (upload("a.txt", None, 9), "couldn't download"),
        (upload("a.txt", "あ。".encode() * LONGEST_ESSAY), "20,000 characters"),
        (upload("a.txt", b"????????"), "question marks"),
        (upload("a.txt", b""), "no Japanese"),
        (upload("a.txt", b"%PDF-1.7"), "is a PDF"),
        (upload("a.docx", workbook()), "is a spreadsheet"),
        (upload("a.docx", with_part(word_file(), "word/document.xml", bytes(LARGEST_UNPACKED))), "unpacked"),
    ],
)
async def test_a_file_that_cannot_be_checked_says_why(tutor, file, cause):
    assert cause in await Person(tutor).send("", upload=file)
