"""What each part of the collocation detector contributes, and how the published methods compare."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from bot.checking.checker import Checker
from bot.checking.collocations.candidates import SERVING_SOURCES, CandidateSource, Proposer
from bot.checking.collocations.confusions import Confusions
from bot.checking.collocations.detector import CollocationDetector
from bot.checking.collocations.evidence import Evidence
from bot.checking.collocations.surroundings import place
from bot.checking.findings import Report
from bot.training.baselines import Association, Papers, finding_of
from bot.training.evaluation import Benchmarks, found_and_mended, ranks_unlisted
from bot.training.examples import ExampleMaker
from bot.training.material import read_material
from bot.training.scoring import Check, false_alarms, table
from corpus_db.japanese.datatypes import Collocation
from corpus_db.japanese.parsing.pairs import extract_pairs
from corpus_db.usage.confusions import ConfusionSet
from corpus_db.usage.reader import Usage


def ablation(data: Benchmarks, usage: Usage) -> Iterator[str]:
    """On the model-written collocation errors, at normal sensitivity, with no retraining."""
    evidence, confusions = Evidence(usage), Confusions(ConfusionSet(usage).written_as)
    cases, checker = data.collocation_errors, Checker(usage)

    def scores(check: Check) -> list[object]:
        return [*found_and_mended([case.rank_in(check(case.text)) for case in cases])]

    maker = ExampleMaker(evidence, confusions)
    taught = [example for case in read_material().cases for example in maker.labelled(case, confusions)]
    papers = Papers(evidence, confusions, taught)
    checks: dict[str, Check] = {
        "Shikkuri": checker.check,
        "without its confusion set": Checker(
            usage, CollocationDetector(usage, None, Confusions(lambda _: ()))
        ).check,
        **{name: partial(papers.check, method) for name, method in papers.methods.items()},
    }
    rows = ([name, false_alarms(check, data.everyday), *scores(check)] for name, check in checks.items())
    yield table("Each paper's method alone", ["method", "everyday native flagged", "flagged", "mended"], rows)

    variants = {"as served": SERVING_SOURCES, "with the four that are not served": frozenset(CandidateSource)}
    variants |= {
        f"without {source}": SERVING_SOURCES - {source}
        for source in CandidateSource
        if source in SERVING_SOURCES and source is not CandidateSource.CONFUSION_SET
    }
    rows = (
        [name, *found_and_mended(ranks_unlisted(cases, usage, sources))] for name, sources in variants.items()
    )
    yield table(
        "Sources of candidates, each error without its own entry", ["sources", "flagged", "mended"], rows
    )

    rows = (
        [name, scores(partial(_reranked, checker, evidence, confusions, measure))[1]]
        for name, measure in Association(evidence).measures.items()
    )
    yield table("The same candidates ranked by one measure, with no gate", ["measure", "mended"], rows)


def _reranked(
    checker: Checker,
    evidence: Evidence,
    confusions: Confusions,
    measure: Callable[[Collocation], float],
    text: str,
) -> Report:
    report, findings = checker.check(text), []
    flagged = {finding.spans for finding in report.findings if finding.is_counted}
    for placed in place(extract_pairs(text), evidence, confusions):
        if placed.pair.spans in flagged:
            others = (each.collocation for each in Proposer(evidence).propose(placed.collocation, confusions))
            findings.append(
                finding_of(text, placed, sorted(others, key=measure, reverse=True), evidence.usage)
            )
    return replace(report, findings=findings)
