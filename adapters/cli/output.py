"""What several commands print."""

import json
from collections.abc import Iterable, Sequence

# JSON allows these raw, but many readers take them for line ends.
_LINE_SEPARATORS = ("\x85", "\u2028", "\u2029")


def print_json(value: object) -> None:
    line = json.dumps(value, ensure_ascii=False)
    for separator in _LINE_SEPARATORS:
        line = line.replace(separator, f"\\u{ord(separator):04x}")
    print(line, flush=True)


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Aligned by the width of each character, and never cut or wrapped."""
    from rich.cells import cell_len

    table = [[str(cell) for cell in row] for row in (header, *rows)]
    widths = [max(map(cell_len, column)) for column in zip(*table, strict=True)]
    for row in table:
        cells = (cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True))
        print("  ".join(cells).rstrip())
