import platform

import pytest

from adapters.cli.footprint import mapped_bytes, release_large_files
from corpus_db.japanese.tokens import tokenize


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="needs Linux with glibc")
def test_released_dictionary_pages_come_back_unchanged():
    text = "私は毎朝薬を飲んで、電車で会社へ行きます。"
    tokens, mapped = tokenize(text), mapped_bytes()
    release_large_files()
    assert mapped_bytes() < mapped
    assert tokenize(text) == tokens
