"""Files as people save them."""

import io
import zipfile

import docx
import openpyxl
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls


def word_file(*paragraphs):
    """A paragraph that starts with < is Word's own markup."""
    document = docx.Document()
    for paragraph in paragraphs:
        if paragraph.startswith("<"):
            document.element.body.sectPr.addprevious(parse_xml(f"<w:p {nsdecls('w')}>{paragraph}</w:p>"))
        else:
            document.add_paragraph(paragraph)
    document.save(content := io.BytesIO())
    return content.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


def with_part(package, name, content):
    with zipfile.ZipFile(io.BytesIO(package)) as old:
        parts = {part: old.read(part) for part in old.namelist()} | {name: content}
    with zipfile.ZipFile(changed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as new:
        for part, data in parts.items():
            new.writestr(part, data)
    return changed.getvalue()
