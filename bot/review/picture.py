"""Draws a learner's weeks. Labels are Latin, so Pillow's own font will do. Import it only when needed."""

import io
from collections import Counter
from collections.abc import Sequence

from PIL import Image, ImageDraw, ImageFont

from bot.review.weeks import DAY_NAMES, Week
from corpus_db.japanese.keys import Kind

_SIZE = (720, 620)
_LEFT, _COLUMN, _GAP = 70, 52, 6
_DAYS_TOP, _ROW = 56, 26
_BARS_TITLE, _BARS_FOOT, _TALLEST_BAR = 262, 490, 165
_LEGEND_TOP, _LEGEND_COLUMN = 540, 210
_INK, _FAINT, _PRACTISED, _IDLE = "#222222", "#666666", "#2e7d5b", "#e8e8e8"
# Okabe and Ito's colours, which colour-blind readers can tell apart.
_COLOURS = dict(zip(Kind, ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9"), strict=True))


def draw_weeks(weeks: Sequence[Week]) -> bytes:
    """A PNG."""
    image = Image.new("RGB", _SIZE, "white")
    _draw_days(ImageDraw.Draw(image), weeks)
    _draw_errors(ImageDraw.Draw(image), weeks)
    png = io.BytesIO()
    image.save(png, "PNG")
    return png.getvalue()


def _label(
    pen: ImageDraw.ImageDraw,
    at: tuple[float, float],
    words: str,
    anchor: str = "lm",
    *,
    is_title: bool = False,
) -> None:
    pen.text(at, words, _INK if is_title else _FAINT, ImageFont.load_default(22 if is_title else 16), anchor)


def _draw_days(pen: ImageDraw.ImageDraw, weeks: Sequence[Week]) -> None:
    total = sum(sum(week.practised) for week in weeks)
    _label(pen, (_LEFT, 28), f"Days practised in {len(weeks)} weeks: {total}", is_title=True)
    for row, name in enumerate(DAY_NAMES):
        _label(pen, (_LEFT - 10, _DAYS_TOP + row * _ROW + (_ROW - _GAP) / 2), name, "rm")
    for column, week in enumerate(weeks):
        for row, practised in enumerate(week.practised):
            x, y = _LEFT + column * _COLUMN, _DAYS_TOP + row * _ROW
            cell = (x, y, x + _COLUMN - _GAP, y + _ROW - _GAP)
            pen.rounded_rectangle(cell, 4, _PRACTISED if practised else _IDLE)


def _draw_errors(pen: ImageDraw.ImageDraw, weeks: Sequence[Week]) -> None:
    totals = sum((week.errors for week in weeks), Counter[Kind]())
    _label(pen, (_LEFT, _BARS_TITLE + 10), f"Errors mended: {totals.total():,}", is_title=True)
    unit = _TALLEST_BAR / max(4, *(week.errors.total() for week in weeks))
    for column, week in enumerate(weeks):
        x, top = _LEFT + column * _COLUMN, float(_BARS_FOOT)
        middle = x + (_COLUMN - _GAP) / 2
        for kind in filter(week.errors.__getitem__, Kind):
            bottom, top = top, top - unit * week.errors[kind]
            pen.rectangle((x, top, x + _COLUMN - _GAP, bottom), _COLOURS[kind])
        if week.errors:
            _label(pen, (middle, top - 12), f"{week.errors.total():,}", "mm")
        if column % 2:
            _label(pen, (middle, _BARS_FOOT + 18), f"{week.monday.day} {week.monday:%b}", "mm")
    pen.line((_LEFT, _BARS_FOOT, _LEFT + len(weeks) * _COLUMN - _GAP, _BARS_FOOT), _FAINT)
    for place, kind in enumerate(Kind):
        x, y = _LEFT + place % 3 * _LEGEND_COLUMN, _LEGEND_TOP + place // 3 * 30
        pen.rectangle((x, y, x + 16, y + 16), _COLOURS[kind])
        _label(pen, (x + 24, y + 8), f"{kind.capitalize()}: {totals[kind]:,}")
