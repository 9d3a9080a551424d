"""More annotation sets like s1 to s6, from other seeds: guesses at the type of each of some specimens."""

import random
from functools import cache

from assistant.owl import loading
from assistant.owl import model as m
from assistant.owl.names import Names
from tests.benchmarks.workloads import Review
from tests.data import DATA

SIZES_AND_SHARES = [(54, 0.94), (60, 1.0), (40, 0.45), (35, 0.48), (26, 0.26), (72, 0.12)]


@cache
def lineages():
    ontology = loading.load(loading.gather([DATA / "anatomy/human.owl"]))
    names = Names(ontology)

    @cache
    def lineage(cls):
        return frozenset({cls}).union(*map(lineage, names.parents(cls))) - {m.THING}

    return [sorted(lineage(cls)) for cls in ontology.classes if len(lineage(cls)) >= 4]


def generate(size, share, seed, folder):
    """Valid guesses are ancestors of a specimen's class, and the others are ancestors of other classes."""
    rng, valid, invalid = random.Random(f"{size} {seed}"), [], []
    for left in range(round(size / 8), 0, -1):
        specimen = m.NamedIndividual(f"http://example.org/specimens#s{left}")
        right = (round(size * share) - len(valid)) // left
        wrong = (size - round(size * share) - len(invalid)) // left
        true = rng.choice([lineage for lineage in lineages() if len(lineage) >= right])
        false = []
        while len(false) < wrong:
            pool = [cls for cls in rng.choice(lineages()) if cls not in true and cls not in false]
            false += rng.sample(pool, min(len(pool), wrong - len(false), rng.randint(2, 8)))
        valid += [m.ClassAssertion(cls, specimen) for cls in rng.sample(true, right)]
        invalid += [m.ClassAssertion(cls, specimen) for cls in false]
    path = folder / f"generated-{size}-{seed}.ofn"
    path.write_text("Ontology(\n" + "\n".join(map(str, rng.sample(valid + invalid, size))) + "\n)\n")
    path.with_suffix(".valid.tsv").write_text("".join(f"{a.type.iri}\t{a.individual.iri}\n" for a in valid))
    return Review(("anatomy/human.owl",), str(path))
