"""Where an exploration stands, in words, as JSON and as a cross table."""

from __future__ import annotations

import contextlib
from typing import Any

from assistant.conversation import answers as a
from assistant.conversation import attributes
from assistant.conversation.answers import spelled
from assistant.conversation.replies import Panel, Paragraph, Section
from assistant.dialogues.exploration import base, wording
from assistant.dialogues.exploration.answers import Counterexample, Impossible, YesOnly
from assistant.dialogues.exploration.knowledge import Knowledge
from assistant.dialogues.exploration.position import Exploration
from assistant.errors import Undetermined
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.document import Table

PANEL_ROWS = 200
PANEL_LINES = 30


def opening(position: Exploration) -> list[Paragraph]:
    chosen, individuals = position.state.attributes, len(position.scope.context.objects)
    files = position.setting.health.files
    if not chosen:
        return [
            Paragraph(
                f"Let us complete {files}. It has {english.count(len(position.setting.ontology.classes), 'class')}."
            )
        ]
    listed = (
        f" ({', '.join(attributes.readable(chosen, position.names))})"
        if len(chosen) <= attributes.COMFORTABLE_ATTRIBUTES
        else ""
    )
    return [
        Paragraph(
            f"Let us complete {files} for {english.count(len(chosen), 'attribute')}{listed}, starting from "
            f"{english.count(individuals, 'known example')}. Say `yes` if a rule always holds, or `no` and name "
            "an exception. You can correct any answer later, and `help` tells how."
        )
    ]


def closing(position: Exploration) -> list[Paragraph]:
    rules = sum(isinstance(x.response, a.Yes | YesOnly | Impossible) for x in position.state.answers)
    examples = {x.response.individual for x in position.state.answers if isinstance(x.response, Counterexample)}
    gains = f"You confirmed {english.count(rules, 'rule')} and gave {english.count(len(examples), 'counterexample')}."
    if unknown := position.open_axioms():
        text = f"There is nothing more to ask. {gains} The result is not complete: you did not know whether"
        return [
            Paragraph(f"{text} these hold, and they stay open:", tuple(map(position.renderer.line, unknown)), fold=True)
        ]
    return [Paragraph(f"The exploration is complete: every rule about these attributes follows or is refuted. {gains}")]


def why_asked(position: Exploration) -> list[Paragraph]:
    if position.progress.question is None or not position.state.attributes:
        return [Paragraph("I look for rules among the classes that you choose, so I need some to start with.")]
    if wording.needs_example(position.progress.knowledge, *position.progress.question):
        return [Paragraph("A complete ontology names a counterexample to each false rule, and this one has none yet.")]
    context, (premise, _) = position.progress.knowledge.context, position.progress.question
    having = [position.spell(x) for x, has in zip(context.objects, context.has, strict=True) if not premise & ~has]
    evidence = "nothing known fits its first part"
    if having:
        shown = ", ".join(having[:8]) + (", ..." if len(having) > 8 else "")
        evidence = f"of the examples that it is about ({shown}), none is known to be an exception"
    return [
        Paragraph(f"It does not follow from what is known, and nothing refutes it: {evidence}. So only you can say.")
    ]


def status(position: Exploration) -> tuple[list[Paragraph], dict[str, Any]]:
    knowledge, complete = position.progress.knowledge.extended(), False
    with contextlib.suppress(Undetermined):
        knowledge.settle()
        complete = position.is_done or base.learn_all_rules(knowledge)
    scope, context, rules = position.scope, knowledge.context, knowledge.rules.canonical_base()
    shown = tuple(position.renderer.line(_short_axiom(position, knowledge, *rule)) for rule in rules)
    unsettled = position.open_axioms()
    paragraphs = [
        Paragraph(f"{panel(position).progress}."),
        Paragraph(f"Established so far: {english.count(len(rules), 'rule')}.", shown, fold=True),
    ]
    if unsettled:
        paragraphs.append(Paragraph("Skipped or unknown:", tuple(map(position.renderer.line, unsettled)), fold=True))
    if not complete:
        paragraphs.append(Paragraph("The ontology may entail more rules than I could list.", tone="warning"))
    return paragraphs, {
        "implications": [{"premise": spelled(scope.named(p)), "conclusion": spelled(scope.named(c))} for p, c in rules],
        "objects": {
            position.spell(individual): {"has": spelled(scope.named(has)), "lacks": spelled(scope.named(lacks))}
            for individual, has, lacks in zip(context.objects, context.has, context.lacks, strict=True)
        },
        "attributes": spelled(scope.attributes),
        "open": [str(axiom) for axiom in unsettled],
        "all_implications": complete,
    }


def _short_axiom(position: Exploration, knowledge: Knowledge, premise: int, conclusion: int) -> m.LogicalAxiom:
    if knowledge.rules.closure(premise) & position.scope.impossible:
        conclusion = position.scope.impossible
    elif (essential := position.scope.essential(premise)) and not position.scope.rules.closure(essential) & conclusion:
        premise = essential
    return position.scope.axiom(premise, conclusion)


def table(position: Exploration, most_rows: int | None = None) -> Table:
    """The cross table. If it is cut short, the rows that the expert gave come first."""
    knowledge = position.progress.knowledge.extended()
    context, places = knowledge.context, list(range(len(knowledge.context.objects)))
    if most_rows is not None and len(places) > most_rows:
        places = sorted(places, key=lambda p: (context.objects[p] not in position.named, not context.has[p]))[
            :most_rows
        ]
    if most_rows is None or position.scope.self_contained:
        knowledge.settle([context.objects[place] for place in places])
    columns = range(len(position.state.attributes))
    rows = (
        "".join("+" if context.has[p] >> c & 1 else "-" if context.lacks[p] >> c & 1 else "?" for c in columns)
        for p in places
    )
    return Table(
        tuple(position.spell(context.objects[p]) for p in places),
        tuple(spelled(position.state.attributes)),
        tuple(rows),
    )


def panel(position: Exploration) -> Panel:
    rules = [x for x in position.state.answers if x.axioms and not isinstance(x.response, Counterexample)]
    examples = len(position.progress.knowledge.context.objects)
    progress = (
        f"{english.count(len(position.state.answers), 'answer')}, {english.count(len(rules), 'rule')} confirmed, "
        f"{english.count(examples, 'example')}"
    )
    unsettled = position.open_axioms()
    sections = (
        Section(
            "Confirmed", len(rules), tuple(position.renderer.line(x.axioms[0]) for x in reversed(rules[-PANEL_LINES:]))
        ),
        Section("Skipped or unknown", len(unsettled), tuple(map(position.renderer.line, unsettled[:PANEL_LINES]))),
    )
    # The walk passes one attribute after another, which is the only honest measure of the way still to go.
    fraction = 1.0 if position.is_done else position.progress.cursor.bit_length() / (len(position.state.attributes) + 1)
    return Panel(progress, fraction, table(position, PANEL_ROWS), sections)
