"""`check`: text in, findings out, as prose or JSON."""

import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from io import BufferedIOBase, BytesIO
from itertools import chain, islice
from pathlib import Path
from typing import cast

from adapters.cli.errors import CommandError, warn
from adapters.cli.output import print_json
from adapters.cli.progress import LineCount
from adapters.cli.wiring import with_services
from bot.checking.batch import check_in_parallel, check_lines, favour_speed
from bot.checking.findings import Finding, Fix, Kind, Preferences, Report, Sensitivity, WrittenPair
from bot.replies import counted
from bot.services import Services
from bot.typed import has_japanese, looks_lost
from corpus_db.home import Home
from corpus_db.textfiles import MEGABYTE, passages, read_prose, stream_lines

LONGEST_LINE = 10_000
LARGEST_FILE = 100 * MEGABYTE

_LONGEST_REFLOWED = 2000
_NO_JAPANESE = "There is no Japanese in this text, so nothing was checked."
_LOST = " It seems to have become question marks: save the original again as UTF-8."
_TOO_LONG = f"longer than {LONGEST_LINE:,} characters"


def input_lines(typed: str | None, file: Path | None, encoding: str | None) -> Iterable[str]:
    if typed is not None:
        # Python escapes the bytes of an argument that the locale cannot decode.
        content = (typed.removesuffix("\n") + "\n").encode(errors="surrogateescape")
        return stream_lines(BytesIO(content), "the text")
    if file and file != Path("-"):
        lines = read_prose(file, encoding, largest=LARGEST_FILE)
        # A file that cannot be read is refused before the first run's long build.
        return chain(list(islice(lines, 1)), lines)
    if sys.stdin.isatty():
        warn("Type or paste the text, then press Ctrl+D.")
    return stream_lines(cast(BufferedIOBase, sys.stdin.buffer), "standard input", encoding)


def check(
    lines: Iterable[str],
    sensitivity: str,
    style: str,
    only: Sequence[str],
    *,
    as_json: bool,
    is_file: bool,
    reflow: bool,
) -> None:
    preferences = Preferences(
        Sensitivity(sensitivity), style.lower(), kinds=frozenset(map(Kind, only or Kind))
    )
    favour_speed()
    lines = passages(lines, _LONGEST_REFLOWED) if reflow else lines
    if not with_services(
        lambda services: _check(
            services, lines, preferences, as_json=as_json, is_file=is_file, reflow=reflow
        ),
        needs_examples=as_json,
    ):
        sys.exit(1)


async def _check(
    services: Services,
    lines: Iterable[str],
    preferences: Preferences,
    *,
    as_json: bool,
    is_file: bool,
    reflow: bool,
) -> bool:
    """Whether every line could be checked."""
    if preferences.style not in services.usage.styles:
        styles = ", ".join(services.usage.styles)
        raise CommandError(f"There is no style called {preferences.style}. Choose from {styles}.")
    if is_file:
        checked = check_in_parallel(
            services.checker, Home.locate().reference, lines, preferences, LONGEST_LINE
        )
    else:
        checked = (check_lines(services.checker, [line], preferences, LONGEST_LINE)[0] for line in lines)
    tally, number = _Tally(), 1
    with closing(LineCount(is_shown=is_file)) as progress:
        for line, report in checked:
            tally.add(line, report)
            if report is None or report.findings or as_json:
                progress.make_way()
            if report is None:
                warn(f"Line {number:,} is {_TOO_LONG} and was not checked. Split it into shorter lines.")
            if as_json:
                print_json(await _as_json(services, line, report) | ({"line": number} if reflow else {}))
            elif report and report.findings:
                _print_findings(number, line, report.findings, reflow=reflow)
            number += 1 + (line.count("\n") if reflow else 0)
            progress.show(number - 1)
    if not as_json:
        print(tally.summary())
    elif progress.was_shown or (tally.has_text and not tally.has_japanese):
        warn(tally.summary())
    return not tally.refused


@dataclass(slots=True)
class _Tally:
    pairs: int = 0
    refused: int = 0
    kinds: Counter[Kind] = field(default_factory=Counter)
    has_text: bool = False
    has_japanese: bool = False
    looks_lost: bool = False

    def add(self, line: str, report: Report | None) -> None:
        if not self.has_japanese:
            self.has_text |= bool(line.strip())
            self.has_japanese = has_japanese(line)
            self.looks_lost |= looks_lost(line)
        if report is None:
            self.refused += 1
        else:
            self.pairs += len(report.pairs)
            self.kinds.update(finding.kind for finding in report.findings)

    def summary(self) -> str:
        if not (self.has_japanese or self.pairs):
            return _NO_JAPANESE + _LOST * self.looks_lost
        flagged = f"{self.kinds[Kind.COLLOCATION]:,}" if self.kinds[Kind.COLLOCATION] else "none"
        others = ", ".join(
            f"{count:,} {kind}" for kind, count in self.kinds.most_common() if kind is not Kind.COLLOCATION
        )
        return f"Checked {counted(self.pairs, 'word pair')}: {flagged} flagged." + (
            f" Other errors: {others}." if others else ""
        )


async def _as_json(services: Services, line: str, report: Report | None) -> dict[str, object]:
    if report is None:
        return {"text": line, "pairs": [], "findings": [], "error": _TOO_LONG}
    pairs = [await _pair(services, line, report, pair) for pair in report.pairs]
    return {"text": line, "pairs": pairs, "findings": [_finding(line, each) for each in report.findings]}


async def _pair(services: Services, line: str, report: Report, pair: WrittenPair) -> dict[str, object]:
    """A flagged pair always has a suggestion here. One with no fix is only among the findings."""
    fixes = finding.fixes if (finding := report.finding_on(pair)) else ()
    return {
        "phrase": pair.phrase,
        "pattern": pair.collocation.pattern.value,
        "spans": pair.spans,
        "count": pair.count,
        "flagged": bool(fixes),
        "suggestions": [await _suggestion(services, line, fix) for fix in fixes],
    }


async def _suggestion(services: Services, line: str, fix: Fix) -> dict[str, object]:
    example = fix.pair and await services.reference.example(fix.pair)
    return {
        "phrase": fix.phrase,
        "sentence": fix.applied_to(line),
        "count": fix.count,
        "example": example and {"ja": example.ja, "en": example.en, "id": example.id},
    }


def _finding(line: str, finding: Finding) -> dict[str, object]:
    return {
        "kind": finding.kind.value,
        "rule": finding.rule,
        "spans": finding.spans,
        "message": finding.message,
        "suggestions": [
            {"phrase": fix.phrase, "sentence": fix.applied_to(line), "reason": fix.reason or finding.message}
            for fix in finding.fixes
        ],
    }


def _print_findings(number: int, line: str, findings: Sequence[Finding], *, reflow: bool) -> None:
    # Imported here so that --json starts without them.
    from rich import get_console

    from adapters.terminal import draw
    from bot.conversation.wording import looks, marked
    from bot.lookup.wording import seen
    from bot.replies import bold, lines, text

    for finding in findings:
        fixes = [
            text("    ", bold(fix.phrase), f" ({seen(fix.count)})" if fix.pair else "")
            for fix in finding.fixes
        ]
        count = f" ({seen(finding.pair.count)})" if finding.pair and finding.is_counted else ""
        doubt = text("  ", bold(finding.phrase), f" {looks(finding)}{count}. {finding.message}")
        own_line = number + reflow * line.count("\n", 0, finding.extent[0])
        draw(get_console(), lines(text(f"{own_line}: ", marked(line, [finding.spans])), doubt, *fixes, ""))
