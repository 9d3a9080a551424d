"""How the lines of ../shared/cases/lines.tsv are read. They and their right readings are model-written.

Each line is typed at its question in a session of a person's, and what comes of it is compared with the kind of result
that its right reading describes. `python -m tests.benchmarks.sentences FILE` prints that for any file of this form.
"""

import csv
import itertools
import re
import sys
import time
from collections import Counter
from dataclasses import dataclass

from assistant import Dialogue, examples
from assistant.errors import OntotalkError
from assistant.session import reading
from assistant.session.context import Recent
from tests.data import DATA

LINES = DATA.parent / "cases" / "lines.tsv"
DEMOS, PIZZA, MOUSE = examples.FOLDER, DATA / "incoherent/pizza.owl", DATA / "anatomy/mouse.owl"
DIALOGUES = {
    "animals": lambda: Dialogue.explore(DEMOS / "animals.ofn", ["Bird", "Mammal", "Fish", "can fly", "lays eggs"]),
    "kitchen": lambda: Dialogue.revise(DEMOS / "kitchen.ofn", DEMOS / "kitchen-proposals.txt"),
    "vehicles": lambda: Dialogue.repair(DEMOS / "vehicles.ofn"),
    "pizza explore": lambda: Dialogue.explore(PIZZA, ["CheeseyPizza", "MeatyPizza", "VegetarianPizza", "SpicyPizza"]),
    "mouse explore": lambda: Dialogue.explore(MOUSE),
    "mouse-human": lambda: Dialogue.revise([MOUSE, DATA / "anatomy/human.owl"], DATA / "anatomy/mouse-human.rdf"),
    "pizza repair": lambda: Dialogue.repair(PIZZA),
    "koala repair": lambda: Dialogue.repair(DATA / "incoherent/koala.owl"),
}
ANIMAL_ANSWERS = (
    *("yes", 'no penguin: not "can fly"', "no seahorse", "no bat: not Bird", 'no bat: not "lays eggs"'),
    *('no platypus: not "can fly"', "no platypus: not Bird, not Fish", "skip"),
)
MOST_SKIPPED = 40

# From a right reading to the standard words that would satisfy it. The first that fits counts.
EXPECTED = [
    (r"no (\w+)(: .*)?(?:, with a note)?$", r"no \1(: .*)?"),
    (r"(?:counterexample|offer|the class) (\w+)(?:;| as|$)", r"no \1\b.*"),
    (r"two counterexamples", r"no \w+; no \w+"),
    (r"typo of the known (\w+)", r"no \1"),
    (r"no; offer a subclass", r"narrower"),
    (r"no; offer closeMatch", r"close"),
    (r"no; a remark", r"no\b.*"),
    (r"no, with a note", r"no"),
    (r"no\b|offer Only some", r"no"),
    (r"yes only (.*)", r"yes only \1"),
    (r"ask: yes or unknown", r"yes|unknown"),
    (r"(yes|unknown|skip|undo|quit|status)$", r"\1"),
    (r"nothing, or undo", r"again|undo"),
    (r"rephrase|explain$", r"rephrase"),
    (r"greet", r"again"),
    (r"define|describe|parents", r"what is.*"),
    (r"history filtered by (\w+)", r"history \1"),
    (r"say it is saved", r"status"),
    (r"change the last answer to no", r"change \d+ to no"),
    (r"change \d+ to (.*)", r"change \d+ to \1"),
    (r"offer answer (\d+)|change (\d+)$|ask question (\d+)", r"retract \1\2\3"),
    (r"find answer|wrong$", r"wrong .+"),
    (r"state a fact", r"(accept|change|retract) .+"),
    (r"why$", r"why\b.*"),
    (r"why (\w+) Type", r"why \1 Type .+"),
    (r"bulk approval", r"accept all.*"),
    (r"remove ", r"reject .+"),
    (r"search|list classes", r"(find|search|add subclasses of) .+"),
    (r"list upcoming", r"list open"),
    (r"list declined", r"list declined"),
    (r"state of mappings|explain the declined", r"(list|why) .+"),
    (r"weaken", r"(weaken|replace) .+"),
    (r"list the repairs", r"repairs"),
    (r"keep that axiom", r"accept .+|change \d+ to yes"),
]
STANCES = {"for": r"yes$|accept|impossible|change \d+ to yes$", "against": r"no\b|reject|change \d+ to no\b|yes only"}


@dataclass
class Result:
    effect: str
    """recorded, proposed, asked on, shown or refused"""
    words: str
    say: str
    milliseconds: float
    noting: bool
    """Whether a note waits for the other half of the answer."""


def expected(right):
    for pattern, words in EXPECTED:
        if found := re.match(pattern, right, re.IGNORECASE):
            return re.sub(r"\\(\d)", lambda group, found=found: re.escape(found[int(group[1])] or ""), words)
    return None


def stance(words):
    return next((name for name, pattern in STANCES.items() if re.match(pattern, words, re.IGNORECASE)), None)


def verdict(right, result):
    """A refusal is right only where the line was read rightly, and the session then had its own reason."""
    words = result.words.partition("; note ")[0].replace('"', "")
    if (wanted := expected(right.replace('"', ""))) is None:
        return "not scored"
    noted = "with a note" not in right or "; note " in result.words or result.noting
    if noted and re.fullmatch(wanted, words, re.IGNORECASE):
        return "right"
    if result.effect == "recorded":
        return "misread"
    meant = stance(
        re.sub(r"^(counterexample|two|offer|the class|typo)", "no", right).partition(";")[0].partition(",")[0]
    )
    return "other stance" if result.effect == "proposed" and stance(words) != meant else "missed"


def reach(session, question):
    """The answers that lead to the question, or as near to it as this release comes."""

    def arrived():
        return session.prompt and session.prompt.text[:45] == question[:45]

    def search(depth):
        if arrived() or not depth:
            return [] if arrived() else None
        for answer in ANIMAL_ANSWERS:
            if session.send(answer).changed:
                rest = search(depth - 1)
                session.send("undo")
                if rest is not None:
                    return [answer, *rest]
        return None

    kind, attributes = session.dialogue.kind, session.position.state.attributes
    if question.startswith("(correcting"):
        return ["yes", "no seahorse", "no bat", "no platypus", "yes"]
    if question.startswith("(finished"):
        first = "accept Egg SubClassOf Cheese" if kind == "revise" else "reject Koala SubClassOf Marsupials"
        return [first] + ["yes"] * MOST_SKIPPED
    if kind == "explore" and not attributes:
        return [] if arrived() else ["add limb bone, long bone, forelimb bone"]
    if kind == "explore":
        found = (search(depth) for depth in range(6 if len(attributes) == 5 else 1))
        return next((answers for answers in found if answers is not None), [])
    for skipped in range(MOST_SKIPPED):
        if arrived() or not session.prompt:
            return ["skip"] * skipped
        session.send("skip")
    return []


def typed(session, line):
    steps, listed = len(session.ledger.done), session.context.listed
    before = session.context.recent.half
    started = time.process_time()
    try:
        with session.attention():
            words = reading.read(session.context, line).line
        if words and (command := session.vocabulary.read(words)):
            words = words if command.text or command.number else command.word.name
    except OntotalkError:
        words = ""
    spent = 1000 * (time.process_time() - started)
    reply = session.send(line)
    effects = {
        "recorded": reply.changed,
        "proposed": reply.proposal,
        "asked on": reply.action == "rest",
        "shown": reply.ok,
    }
    half = session.context.recent.half
    while len(session.ledger.done) != steps:
        session.send("undo" if len(session.ledger.done) > steps else "redo")
    session._recent = Recent(listed=listed, half=before)
    return Result(
        next((name for name, holds in effects.items() if holds), "refused"),
        words,
        reply.say,
        spent,
        bool(half and half.note),
    )


def results(path):
    with open(path, encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    for (name, question), group in itertools.groupby(rows, lambda row: (row["dialogue"], row["question"])):
        start = DIALOGUES[name.removesuffix(" --plain")]
        with start() as scout, start() as dialogue:
            session = dialogue.session
            for answer in reach(scout.session, question):
                session.send(answer)
            session.meet()
            if question.endswith("(after no)"):
                session.send("no")
            yield from ((row, session.prompt, typed(session, row["line"])) for row in group)


def sentences(report):
    scored = [(verdict(row["right reading"], result), result) for row, _, result in results(LINES)]
    counts, total = Counter(name for name, _ in scored), len(scored)
    faults = counts["misread"] + counts["other stance"]
    report.finding(f"{total} plain sentences", "none misread, or offered another stance", str(faults), not faults)
    share = counts["right"] / total
    report.finding(f"{total} plain sentences", "90% understood or rightly proposed", f"{share:.0%}", share >= 0.9)


if __name__ == "__main__":
    tally, asked = Counter(), None
    for row, prompt, result in results(sys.argv[1] if sys.argv[1:] else LINES):
        if asked != (asked := (row["dialogue"], prompt and prompt.text)):
            print("#", *asked)
        tally[name := verdict(row["right reading"], result)] += 1
        print(name, row["line"], row["right reading"], result.effect, result.words, sep=" | ")
    print(dict(tally))
