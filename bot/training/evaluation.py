"""Measures the whole checker: first on other people's text, then on our own."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

import jaconv

from bot.checking.checker import Checker
from bot.checking.collocations.candidates import SERVING_SOURCES, CandidateSource
from bot.checking.collocations.confusions import Confusions
from bot.checking.collocations.detector import CollocationDetector
from bot.checking.findings import Preferences, Report, Sensitivity
from bot.training.cases import Case, read_cases
from bot.training.material import CASES, read_lines, split_natives
from bot.training.scoring import Check, Rate, false_alarms, table
from bot.training.starting_set import without_own_entries
from bot.training.teachers import TeacherCase, read_corrections, read_halves
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.keys import Kind
from corpus_db.japanese.tokenizing.tokens import tokenize
from corpus_db.training.treebank import measure_attachment
from corpus_db.usage.confusions import ConfusionSet
from corpus_db.usage.reader import Usage


@dataclass(frozen=True)
class Benchmarks:
    folder: Path
    teachers: Sequence[TeacherCase]
    natives: Mapping[str, Sequence[str]]
    errors: Mapping[str, Sequence[Case]]
    correct: Mapping[str, Sequence[str]]

    @classmethod
    def read(cls, folder: Path) -> "Benchmarks":
        errors = [folder / f"{name}.tsv" for name in ("slips", "word-choice", "errors")]
        errors += [CASES / f"held-out-{name}.tsv" for name in ("errors", "word-choice", "verbs")]
        correct = [folder / "leave-alone.txt", folder / "lookalikes.txt"]
        correct += [CASES / f"held-out-{name}.txt" for name in ("correct", "correct-essays", "correct-verbs")]
        return cls(
            folder,
            list(read_halves(folder / "teachers.tsv"))[1],
            {name: measured for name, (_, measured) in split_natives(folder).items()},
            {path.name: list(read_cases(path)) for path in errors},
            {path.name: read_lines(path) for path in correct},
        )

    @property
    def collocation_errors(self) -> list[Case]:
        return [case for name, cases in self.errors.items() if name != "slips.tsv" for case in cases]

    @property
    def everyday(self) -> list[str]:
        return [*self.natives["chat"], *self.natives["basic sentences"]]


def found_and_mended(ranks: Sequence[int | None]) -> list[Rate]:
    """Both of all the errors."""
    flagged = [rank for rank in ranks if rank is not None]
    return [Rate(len(flagged), len(ranks)), Rate(sum(0 < rank <= 3 for rank in flagged), len(ranks))]


def headline(data: Benchmarks, usage: Usage) -> Iterator[str]:
    checker = Checker(usage)
    checks = {level: cache(partial(checker.check, preferences=Preferences(level))) for level in Sensitivity}
    columns = [_on_others_text(data, check) for check in checks.values()]
    yield table(
        "On other people's text",
        ["measure", *checks],
        ([name, *(c[name] for c in columns)] for name in columns[0]),
    )
    check = checks[Sensitivity.NORMAL]
    header = ["kind", "findings", "with the teacher's fix", "native lines flagged"]
    yield table("Precision by kind of finding", header, _precision(data, check))
    yield table(
        "Recall by kind of correction",
        ["the teacher changed", "n", "flagged", "mended"],
        _recall(data, check),
    )
    yield table("On model-written text", ["file", "n", "flagged", "mended"], _on_own_text(data, usage, check))
    correct, predicted, gold = measure_attachment(data.folder / "ja_gsd-ud-dev.conllu.xz")
    yield table("Attachment", ["precision", "recall"], [[Rate(correct, predicted), Rate(correct, gold)]])


def _teachers_rates(rows: Sequence[TeacherCase], check: Check) -> list[Rate]:
    mended = sum(any(map(row.is_mended_by, check(row.wrong).findings)) for row in rows)
    return [false_alarms(check, [row.wrong for row in rows]), Rate(mended, len(rows))]


def _on_others_text(data: Benchmarks, check: Check) -> dict[str, Rate]:
    flagged, mended = _teachers_rates(data.teachers, check)
    return {
        f"teachers' errors flagged ({len(data.teachers)})": flagged,
        "with the teacher's fix in the top three": mended,
        "their corrections flagged": false_alarms(check, [row.right for row in data.teachers]),
    } | {f"{name} flagged ({len(lines)})": false_alarms(check, lines) for name, lines in data.natives.items()}


def _precision(data: Benchmarks, check: Check) -> Iterator[list[object]]:
    natives = [line for lines in data.natives.values() for line in lines]
    for kind in Kind:
        found = [
            (row, each) for row in data.teachers for each in check(row.wrong).findings if each.kind is kind
        ]
        alarms = sum(any(each.kind is kind for each in check(line).findings) for line in natives)
        agreed = sum(row.is_mended_by(finding) for row, finding in found)
        yield [kind, len(found), Rate(agreed, len(found)), Rate(alarms, len(natives))]


def _recall(data: Benchmarks, check: Check) -> Iterator[list[object]]:
    by_kind = defaultdict(list)
    for row in data.teachers:
        by_kind[row.kind].append(row)
    return ([kind, len(rows), *_teachers_rates(rows, check)] for kind, rows in sorted(by_kind.items()))


def _on_own_text(data: Benchmarks, usage: Usage, check: Check) -> Iterator[list[object]]:
    for name in ("held-out-beginners.tsv", "held-out-essays.tsv"):
        rows = read_corrections(CASES / name)
        yield [name, len(rows), *_teachers_rates(rows, check)]
    for name, cases in data.errors.items():
        yield [name, len(cases), *found_and_mended([case.rank_in(check(case.text)) for case in cases])]
    cases = data.collocation_errors
    yield [
        "the last five, each without its own entry",
        len(cases),
        *found_and_mended(ranks_unlisted(cases, usage)),
    ]
    caught = [case for case in cases if case.rank_in(check(case.text))]
    yield ["those of them that are mended, in kana", len(caught), *_in_kana(caught, check)]
    for name, lines in data.correct.items():
        yield [name, len(lines), false_alarms(check, lines), "–"]


class _Swappable(Confusions):
    """Lets one checker, with its warm caches, see another set for each case."""

    def __init__(self, current: Confusions) -> None:
        super().__init__(lambda lemma: self.current.written_as(lemma))
        self.current, self._of = current, self._gather


def ranks_unlisted(
    cases: Sequence[Case], usage: Usage, sources: frozenset[CandidateSource] = SERVING_SOURCES
) -> list[int | None]:
    """As if the confusion set did not know each error, with any noun."""
    whole = Confusions(ConfusionSet(usage).written_as)
    confusions, ranks = _Swappable(whole), []
    checker = Checker(usage, CollocationDetector(usage, None, confusions, sources))
    for case in cases:
        confusions.current = without_own_entries(whole, case, usage)
        ranks.append(case.rank_in(checker.check(case.text)))
    return ranks


def _in_kana(cases: Sequence[Case], check: Check) -> list[Rate]:
    reports: list[tuple[Case, Report]] = [(case, check(as_kana(case.text))) for case in cases]
    mended = sum(
        any(
            as_kana(fix.applied_to(as_kana(case.text))) in map(as_kana, case.accepted)
            for finding in report.findings
            for fix in finding.fixes
        )
        for case, report in reports
    )
    return [Rate(sum(bool(report.findings) for _, report in reports), len(cases)), Rate(mended, len(cases))]


def as_kana(sentence: str) -> str:
    """With no spaces, which is the hardest to read."""
    return "".join(
        jaconv.kata2hira(token.reading).replace("わたくし", "わたし")
        if has_kanji(token.surface)
        else token.surface
        for token in tokenize(sentence)
    )
