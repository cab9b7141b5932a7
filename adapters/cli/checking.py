"""`check`: text in, findings out, as prose or JSON."""

import gc
import sys
from collections.abc import Iterable, Sequence
from io import BufferedIOBase, BytesIO
from itertools import chain, islice
from pathlib import Path
from typing import cast

from adapters.cli.errors import CommandError, warn
from adapters.cli.output import print_json
from adapters.cli.wiring import with_services
from bot.checking.batch import OBJECTS_BETWEEN_COLLECTIONS, check_in_parallel, check_line
from bot.checking.findings import Finding, Fix, Preferences, Sensitivity
from bot.replies import counted
from bot.services import Services
from corpus_db.home import Home
from corpus_db.textfiles import MEGABYTE, read_lines, stream_lines

LONGEST_LINE = 10_000
LARGEST_FILE = 100 * MEGABYTE

_TOO_LONG = f"longer than {LONGEST_LINE:,} characters"


def input_lines(typed: str | None, file: Path | None, encoding: str | None) -> Iterable[str]:
    if typed is not None:
        # Python escapes the bytes of an argument that the locale cannot decode.
        content = (typed.removesuffix("\n") + "\n").encode(errors="surrogateescape")
        return stream_lines(BytesIO(content), "the text")
    if file and file != Path("-"):
        lines = read_lines(file, encoding, largest=LARGEST_FILE)
        # A file that cannot be read is refused before the first run's long build.
        return chain(list(islice(lines, 1)), lines)
    if sys.stdin.isatty():
        warn("Type or paste the text, then press Ctrl+D.")
    return stream_lines(cast(BufferedIOBase, sys.stdin.buffer), "standard input", encoding)


def check(lines: Iterable[str], sensitivity: str, style: str, *, as_json: bool, is_file: bool) -> None:
    preferences = Preferences(Sensitivity(sensitivity), style.lower())
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    if not with_services(
        lambda services: _check(services, lines, preferences, as_json=as_json, is_file=is_file)
    ):
        sys.exit(1)


async def _check(
    services: Services, lines: Iterable[str], preferences: Preferences, *, as_json: bool, is_file: bool
) -> bool:
    """Whether every line could be checked."""
    if preferences.style not in services.usage.styles:
        styles = ", ".join(services.usage.styles)
        raise CommandError(f"There is no style called {preferences.style}. Choose from {styles}.")
    pairs = flagged = refused = 0
    if is_file:
        checked = check_in_parallel(
            services.checker, Home.locate().reference, lines, preferences, LONGEST_LINE
        )
    else:
        checked = (check_line(services.checker, line, preferences, LONGEST_LINE) for line in lines)
    for number, (line, findings) in enumerate(checked, 1):
        if findings is None:
            refused += 1
            warn(f"Line {number:,} is {_TOO_LONG} and was not checked. Split it into shorter lines.")
            if as_json:
                print_json({"text": line, "pairs": [], "error": _TOO_LONG})
            continue
        pairs += len(findings)
        flagged += sum(finding.flagged for finding in findings)
        if as_json:
            print_json({"text": line, "pairs": [await _pair(services, finding) for finding in findings]})
        elif any(finding.flagged for finding in findings):
            _print_doubts(number, line, findings)
    if not as_json:
        print(f"Checked {counted(pairs, 'word pair')}: {flagged or 'none'} flagged.")
    return not refused


async def _pair(services: Services, finding: Finding) -> dict[str, object]:
    return {
        "phrase": finding.phrase,
        "pattern": finding.collocation.pattern.value,
        "spans": finding.pair.spans,
        "count": finding.count,
        "flagged": finding.flagged,
        "suggestions": [await _suggestion(services, fix) for fix in finding.fixes],
    }


async def _suggestion(services: Services, fix: Fix) -> dict[str, object]:
    example = await services.reference.example(fix.collocation)
    return {
        "phrase": fix.phrase,
        "sentence": fix.sentence,
        "count": fix.count,
        "example": example and {"ja": example.ja, "en": example.en, "id": example.id},
    }


def _print_doubts(number: int, line: str, findings: Sequence[Finding]) -> None:
    # Imported here so that --json starts without them.
    from rich import get_console

    from adapters.terminal import draw
    from bot.conversation.checked import FIXES_SHOWN
    from bot.conversation.wording import is_slip, marked
    from bot.lookup.wording import seen
    from bot.replies import bold, lines, text

    for finding in (each for each in findings if each.flagged):
        fixes = [
            text("    ", bold(fix.phrase), f" ({seen(fix.count)})", f": {fix.reason}" if fix.reason else "")
            for fix in finding.fixes[:FIXES_SHOWN]
        ]
        is_count_evidence = not is_slip(finding, finding.fixes[0])
        doubt = text(
            "  ",
            bold(finding.phrase),
            " looks unusual",
            f" ({seen(finding.count)})." if is_count_evidence else ".",
            " Did you mean:",
        )
        draw(get_console(), lines(text(f"{number}: ", marked(line, [finding])), doubt, *fixes, ""))
