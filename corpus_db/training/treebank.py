"""Scores attachment against a Universal Dependencies treebank, using only what `check --json` shows."""

import lzma
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from corpus_db.japanese.datatypes import Span
from corpus_db.japanese.parsing.pairs import extract_pairs

_PARTICLES = ("を", "が", "に")
_NOUNS = ("NOUN", "PROPN", "PRON", "NUM")
_PREDICATES = ("VERB", "ADJ")


class Node(NamedTuple):
    form: str
    part: str
    head: int
    """An index into the sentence's nodes; -1 for the root."""
    relation: str
    span: Span


class Tree(NamedTuple):
    text: str
    nodes: list[Node]


class Arc(NamedTuple):
    noun: Span
    predicate: Span


def measure_attachment(path: Path) -> tuple[int, int, int]:
    """How many noun + を/が/に arcs are correct, predicted and gold in a CoNLL-U file, plain or .xz."""
    return score(read_trees(path))


def score(trees: Iterable[Tree]) -> tuple[int, int, int]:
    correct = predicted = gold = 0
    for tree in trees:
        wanted, found = gold_arcs(tree), predicted_arcs(tree.text)
        correct += sum(any(is_same_arc(arc, guess) for guess in found) for arc in wanted)
        predicted += len(found)
        gold += len(wanted)
    return correct, predicted, gold


def gold_arcs(tree: Tree) -> list[Arc]:
    nodes = tree.nodes
    compound_particles = {node.head for node in nodes if node.relation == "fixed"}
    marked = {
        node.head
        for at, node in enumerate(nodes)
        if node.relation == "case" and node.form in _PARTICLES and at not in compound_particles
    }
    heads = {at: _head(nodes, nodes[at]) for at in sorted(marked) if nodes[at].part in _NOUNS}
    return [
        Arc(nodes[at].span, nodes[head].span)
        for at, head in heads.items()
        if head >= 0 and nodes[head].part in _PREDICATES
    ]


def _head(nodes: list[Node], noun: Node) -> int:
    """In 燃料と物資を積む the particle is on 物資, but the treebank joins only 燃料 to the verb."""
    while noun.relation == "conj":
        noun = nodes[noun.head]
    return noun.head


def predicted_arcs(text: str) -> list[Arc]:
    return [
        Arc(pair.first_span, pair.second_span)
        for pair in extract_pairs(text)
        if pair.collocation.pattern.particle and text.startswith(_PARTICLES, pair.first_span[1])
    ]


def is_same_arc(one: Arc, other: Arc) -> bool:
    return all(a[0] < b[1] and b[0] < a[1] for a, b in zip(one, other, strict=True))


def read_trees(path: Path) -> Iterator[Tree]:
    content = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
    for is_sentence, lines in groupby(content.decode().splitlines(), bool):
        if is_sentence:
            yield _tree(list(lines))


def _tree(lines: list[str]) -> Tree:
    text = next(line for line in lines if line.startswith("# text = ")).removeprefix("# text = ")
    nodes: list[Node] = []
    end = 0
    for line in lines:
        if not line.startswith("#"):
            _, form, _, part, _, _, head, relation, *_ = line.split("\t")
            start = text.index(form, end)
            end = start + len(form)
            nodes.append(Node(form, part, int(head) - 1, relation, (start, end)))
    return Tree(text, nodes)
