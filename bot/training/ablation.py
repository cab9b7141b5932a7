"""Measures the checker, and what each of its parts contributes."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from bot.checking.candidates import ALL_SOURCES, Proposer, Source
from bot.checking.cases import Case, read_cases
from bot.checking.checker import Checker
from bot.checking.confusions import Confusions
from bot.checking.evidence import Evidence
from bot.checking.findings import Finding, Preferences, Sensitivity
from bot.checking.fixing import make_fix
from bot.training.baselines import Association, Papers
from bot.training.examples import ExampleMaker
from bot.training.material import CASES, Material, read_lines, read_material, split_natives
from bot.training.pipeline import train
from bot.training.scoring import Check, Rate, false_alarms, score_errors, score_ranks, table
from bot.training.starting_set import corrections
from corpus_db.japanese.model import Collocation
from corpus_db.japanese.pairs import Pair
from corpus_db.training.treebank import measure_attachment
from corpus_db.usage.confusions import ConfusionSet, Entry, illustrate
from corpus_db.usage.reader import Usage

_ERROR_COLUMNS = ("flagged", "accepted fix in top 3", "MRR")


@dataclass(frozen=True)
class Benchmarks:
    folder: Path
    reported: Sequence[Case]
    held_out: Sequence[Case]
    correct: Mapping[str, Sequence[str]]
    everyday: Sequence[str]

    @classmethod
    def read(cls, folder: Path) -> "Benchmarks":
        natives = {name: measured for name, (_, measured) in split_natives(folder).items()}
        correct = natives | {
            "look-alikes": read_lines(folder / "lookalikes.txt"),
            "hard look-alikes": read_lines(CASES / "held-out-correct.txt"),
        }
        errors = (list(read_cases(path)) for path in (folder / "errors.tsv", CASES / "held-out-errors.tsv"))
        return cls(folder, next(errors), next(errors), correct, natives["chat"] + natives["basic sentences"])

    @property
    def errors(self) -> Mapping[str, Sequence[Case]]:
        return {"reported": self.reported, "held out": self.held_out}


def headline(data: Benchmarks, usage: Usage) -> Iterator[str]:
    checker = Checker(usage)
    checks = {level: partial(checker.check, preferences=Preferences(level)) for level in Sensitivity}
    rows: list[list[object]] = [
        [f"{name} flagged ({len(lines)})", *(false_alarms(check, lines) for check in checks.values())]
        for name, lines in data.correct.items()
    ]
    for name, cases in data.errors.items():
        scores = [score_errors(check, cases) for check in checks.values()]
        rows += (
            [f"{name} errors ({len(cases)}): {column}", *cells]
            for column, *cells in zip(_ERROR_COLUMNS, *scores, strict=True)
        )
    yield table("By sensitivity", ["measure", *checks], rows)
    yield table(
        "By kind and pattern", ["errors", "group", "n", *_ERROR_COLUMNS], _by_group(data, checker, usage)
    )
    correct, predicted, gold = measure_attachment(data.folder / "ja_gsd-ud-dev.conllu.xz")
    yield table("Attachment", ["precision", "recall"], [[Rate(correct, predicted), Rate(correct, gold)]])


def _by_group(data: Benchmarks, checker: Checker, usage: Usage) -> Iterator[list[object]]:
    for name, cases in data.errors.items():
        ranks: dict[tuple[bool, str], list[int | None]] = defaultdict(list)
        for case in cases:
            pattern = next(
                (wrong.collocation.pattern for wrong, _ in corrections(case, usage)), "no pair found"
            )
            for group in ((False, case.kind), (True, pattern)):
                ranks[group].append(case.rank_in(checker.check(case.text)))
        yield from ([name, group, len(own), *score_ranks(own)] for (_, group), own in sorted(ranks.items()))


def ablation(data: Benchmarks, usage: Usage) -> Iterator[str]:
    """On both sets of errors together, at normal sensitivity, with no retraining."""
    evidence, confusions = Evidence(usage), Confusions(ConfusionSet(usage).written_as)
    cases, checker = [*data.reported, *data.held_out], Checker(usage)
    header = ["everyday native flagged", *(f"errors {_ERROR_COLUMNS[0]}", *_ERROR_COLUMNS[1:])]

    def row(name: str, check: Check) -> list[object]:
        return [name, false_alarms(check, data.everyday), *score_errors(check, cases)]

    maker = ExampleMaker(evidence, confusions)
    papers = Papers(
        evidence, confusions, [e for case in read_material().cases for e in maker.labelled(case, confusions)]
    )
    rows = [row(name, partial(papers.check, method)) for name, method in papers.methods.items()]
    yield table("Each paper's method alone", ["method", *header], [row("Shikkuri", checker.check), *rows])
    nothing = Confusions(lambda _: ())
    without = {
        source: Checker(
            usage, None, nothing if source is Source.CONFUSION_SET else None, ALL_SOURCES - {source}
        )
        for source in Source
    }
    yield table(
        "One source of candidates left out",
        ["without", *header],
        (row(s, c.check) for s, c in without.items()),
    )
    measures = Association(evidence).measures
    reranked = {
        name: partial(_reranked, checker, Proposer(evidence), confusions, usage, m)
        for name, m in measures.items()
    }
    checks: dict[str, Check] = {"trained ranker": checker.check, **reranked}
    rows = [[name, *score_errors(check, cases)[1:]] for name, check in checks.items()]
    yield table("The same candidates ranked by one measure", ["measure", *_ERROR_COLUMNS[1:]], rows)


def _reranked(
    checker: Checker,
    proposer: Proposer,
    confusions: Confusions,
    usage: Usage,
    measure: Callable[[Collocation], float],
    text: str,
) -> list[Finding]:
    findings = []
    for finding in checker.check(text):
        if finding.flagged:
            others = (
                candidate.collocation for candidate in proposer.propose(finding.collocation, confusions)
            )
            ranked = sorted(others, key=measure, reverse=True)
            fixes = (make_fix(text, finding.pair, finding.collocation, meant, usage) for meant in ranked)
            findings.append(replace(finding, fixes=tuple(filter(None, fixes))[:10]))
    return findings


def unseen(data: Benchmarks, usage: Usage) -> Iterator[str]:
    """Retrains without the reported errors' pairs, then without their confusions altogether."""
    material, rows = read_material(), []
    mistakes = {_resolved(pairs, usage) for case in data.reported for pairs in corrections(case, usage)}
    for name, key in (("their word pairs", _as_pair), ("and their confusions, with any noun", _as_confusion)):
        material = _without(material, {key(*mistake) for mistake in mistakes}, key, usage)
        trained = train(material, usage, data.folder)
        check = Checker(usage, trained.weights, trained.confusions).check
        rows.append([name, false_alarms(check, data.everyday), *score_errors(check, data.reported)])
    yield table(
        "Reported errors, retrained without", ["taken out", "everyday native flagged", *_ERROR_COLUMNS], rows
    )


_Key = Callable[[Collocation, Collocation], object]


def _resolved(pairs: tuple[Pair, Pair], usage: Usage) -> tuple[Collocation, Collocation]:
    return usage.resolve(pairs[0]), usage.resolve(pairs[1])


def _as_pair(wrong: Collocation, _: Collocation) -> object:
    return frozenset((wrong.first, wrong.second))


def _as_confusion(wrong: Collocation, right: Collocation) -> object:
    changed = frozenset((wrong.first, wrong.second)) ^ frozenset((right.first, right.second))
    return changed or wrong.second


def _without(material: Material, banned: set[object], key: _Key, usage: Usage) -> Material:
    def is_kept(entry: Entry, context: str) -> bool:
        return all(key(found.wrong, found.right) not in banned for found in illustrate(entry, context, usage))

    entries = [e._replace(contexts=tuple(c for c in e.contexts if is_kept(e, c))) for e in material.entries]
    cases = [
        case
        for case in material.cases
        if all(key(*_resolved(pairs, usage)) not in banned for pairs in corrections(case, usage))
    ]
    return replace(material, entries=entries, cases=cases)
