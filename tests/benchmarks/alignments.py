"""Generated alignments: two ontologies made from one, and what a simple matcher proposes between them."""

import random
import zlib
from functools import cache
from typing import NamedTuple

import numpy as np

from assistant.owl import loading
from assistant.owl import model as m
from assistant.owl.names import Names
from tests.benchmarks.workloads import Review
from tests.data import DATA

SPACES = ("http://example.org/left#", "http://example.org/right#")


class Term(NamedTuple):
    label: str
    synonyms: tuple
    parents: tuple
    """Places in the same list."""


@cache
def terms_of(name, size):
    """Whole branches of a real ontology, as far as they fit."""
    names = Names(loading.load(loading.gather([DATA / name])))
    order, pending = {}, list(names.children(m.THING))
    while pending and len(order) < size:
        if (cls := pending.pop()) not in order and names.labelled(cls) and not names.obsolete(cls):
            order[cls] = len(order)
            pending += names.children(cls)
    return [
        Term(names.plain(cls), names.synonyms(cls), tuple(order[p] for p in names.parents(cls) if p in order))
        for cls in order
    ]


def invented(size, seed=0):
    """A taxonomy in a made-up language, in which most names add a word to the parent's last."""
    rng = random.Random(seed)
    words = ["".join(rng.choice("bdgklmnprtvz") + rng.choice("aiou") for _ in range(3)) for _ in range(size // 2)]
    terms = [Term(word, (), ()) for word in words[:5]]
    while len(terms) < size:
        parent = rng.randrange(len(terms) // 3 + 1)
        label = " ".join([rng.choice(words), *terms[parent].label.split()[-2:]])
        terms.append(Term(label, (" ".join(rng.sample(words, 2)),) * (rng.random() < 0.3), (parent,)))
    return terms


def reworded(term, habits, rng):
    """As another team might have named it."""
    words, luck = term.label.split(), rng.random()
    if luck < 0.25 and term.synonyms:
        return rng.choice(term.synonyms)
    if 0.25 < luck < 0.32 and len(words) > 1:
        words = [words[-1], "of the", *words[:-1]]
    elif 0.32 < luck < 0.38 and len(words) > 2:
        del words[rng.randrange(len(words))]
    elif 0.38 < luck < 0.44:
        place = rng.randrange(len(words))
        words[place] = words[place][:-1] + rng.choice(["al", "ic", "us", "um"])
    return " ".join(habits.get(word, word) for word in words)


def generate(terms, seed, folder, proposals=1, noise=0.04):
    """Each side has about two terms in three. The matcher proposes the nearest labels for every term on the left."""
    rng = random.Random(seed)
    vocabulary = sorted({word for term in terms for word in term.label.split()})
    habits = {w: rng.choice([f"{w} structure", f"{w} type", w[::-1]]) for w in vocabulary if rng.random() < 0.04}
    sides = [
        {n: rewording(term) for n, term in enumerate(terms) if rng.random() < 0.65}
        for rewording in (lambda term: term.label, lambda term: reworded(term, habits, rng))
    ]
    files = [folder / f"{name}-{seed}.ofn" for name in ("left", "right")]
    for path, space, labels in zip(files, SPACES, sides, strict=True):
        path.write_text(f"Ontology(<{space[:-1]}>\n" + "\n".join(map(str, axioms(terms, space, labels, rng))) + "\n)\n")
    left, right = (list(labels) for labels in sides)
    scores = np.round(vectors(sides[0].values()) @ vectors(sides[1].values()).T, 4)
    rows, valid = ["subject_id\tpredicate_id\tobject_id\tconfidence"], []
    for first, row in zip(left, scores, strict=True):
        for place in np.argsort(-row, kind="stable")[:proposals]:
            confidence = min(max(row[place] ** 2 * 0.95 + rng.gauss(0, noise), 0.01), 1)
            rows.append(f"left:T{first:05}\tskos:exactMatch\tright:T{right[place]:05}\t{confidence:.3f}")
            valid += [f"{SPACES[0]}T{first:05}\t{SPACES[1]}T{first:05}\n"] * (first == right[place])
    path = folder / f"generated-{seed}.tsv"
    path.write_text(f"#curie_map:\n#  left: {SPACES[0]}\n#  right: {SPACES[1]}\n" + "\n".join(rows) + "\n")
    path.with_suffix(".valid.tsv").write_text("".join(valid))
    return Review(tuple(map(str, files)), str(path))


def axioms(terms, space, labels, rng):
    """One link in five skips a level, and three synonyms in five are missing."""

    def above(number):
        for parent in terms[number].parents:
            yield from [parent] if parent in labels and rng.random() < 0.8 else above(parent)

    for number, label in labels.items():
        iri = f"{space}T{number:05}"
        yield m.Declaration(m.Class(iri))
        yield m.AnnotationAssertion(m.LABEL, m.IRI(iri), m.Literal(label))
        for synonym in (name for name in (terms[number].label, *terms[number].synonyms) if rng.random() < 0.4):
            yield m.AnnotationAssertion(m.AnnotationProperty(m.SKOS + "altLabel"), m.IRI(iri), m.Literal(synonym))
        yield from (
            m.SubClassOf(m.Class(iri), m.Class(f"{space}T{parent:05}")) for parent in sorted(set(above(number)))
        )


def vectors(labels):
    """Of hashed trigrams, and of length 1."""
    matrix = np.zeros((len(labels), 1024))
    for row, label in zip(matrix, labels, strict=True):
        text = f" {label.lower()} ".encode()
        row[[zlib.crc32(text[start : start + 3]) % 1024 for start in range(len(text) - 2)]] = 1
    return matrix / np.linalg.norm(matrix, axis=1, keepdims=True)
