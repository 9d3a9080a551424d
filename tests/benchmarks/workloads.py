"""The reviews in ../shared/data."""

from dataclasses import dataclass

from assistant.owl import loading
from tests.benchmarks.experts import ReferenceExpert
from tests.data import DATA


@dataclass(frozen=True)
class Review:
    ontologies: tuple[str, ...]
    candidates: str

    @property
    def name(self):
        return (DATA / self.candidates).stem

    @property
    def files(self):
        return [DATA / name for name in self.ontologies]

    def sources(self):
        return [*loading.gather(self.files), loading.read_source(DATA / self.candidates, "candidates")]

    def arguments(self):
        return ["revise", *self.files, "--candidates", DATA / self.candidates]

    def expert(self):
        return ReferenceExpert((DATA / self.candidates).with_suffix(".valid.tsv"))


def annotations(name):
    return Review(("anatomy/human.owl",), f"annotations/{name}.ofn")


def conference(first, second):
    return Review((f"conference/{first}.owl", f"conference/{second}.owl"), f"conference/{first}-{second}.rdf".lower())


ANNOTATIONS = [annotations(f"s{number}") for number in range(1, 7)]
CONFERENCES = [conference("cmt", "confOf"), conference("cmt", "ekaw"), conference("confOf", "ekaw")]
MOUSE_HUMAN = Review(("anatomy/mouse.owl", "anatomy/human.owl"), "anatomy/mouse-human.rdf")
