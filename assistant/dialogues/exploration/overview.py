"""Where an exploration stands, in words, as JSON and as a cross table."""

from __future__ import annotations

import contextlib
from itertools import islice
from typing import Any

from assistant.conversation import answers as a
from assistant.conversation import attributes
from assistant.conversation.answers import spelled
from assistant.conversation.replies import Panel, Paragraph, Said, Section, numbered
from assistant.dialogues.exploration import base, cross_table, disjointness, evidence, presumptions, wording
from assistant.dialogues.exploration.answers import Counterexample
from assistant.dialogues.exploration.knowledge import Knowledge
from assistant.dialogues.exploration.leads import is_gap
from assistant.dialogues.exploration.position import Exploration
from assistant.errors import Undetermined
from assistant.owl import english
from assistant.owl import model as m

PANEL_ROWS = 200
PANEL_LINES = 30
MOST_PRESUMED = 200


def opening(position: Exploration) -> list[Paragraph]:
    chosen, files = position.state.attributes, position.setting.health.files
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
    start = f", starting from {english.count(_examples(position), 'known example')}"
    if position.shown_classes and not position.progress.knowledge.context.objects:
        start = ""  # The method's paragraph counts the classes.
    text = (
        f"Let us complete {files} for {english.count(len(chosen), 'attribute')}{listed}{start}. Say `yes` if a rule "
        "always holds, or `no` and name an exception. You can correct any answer later, and `help` tells how."
    )
    return [Paragraph(text), *method(position)]


def method(position: Exploration) -> list[Paragraph]:
    """What the attributes have made of the scope and the examples."""
    scope, names, said = position.scope, position.names, []
    if scope.within != m.THING:
        said.append(f"The questions stay within {names.label(scope.within)}.")
    if classes := position.shown_classes.bit_count():
        serve = "serve as examples" if classes > 1 else "serves as an example"
        said.append(f"{english.count(classes, 'class')} below the attributes {serve}.")
    if scope.examples.passed_over:
        said.append(
            "The examples are its individuals. `--examples classes` would add the classes below the attributes."
        )
    if classes and (words := disjointness.offer(position.progress.knowledge, names)):
        said.append(f"If the sibling classes exclude each other, `{words}` says so at once.")
    return [Paragraph(" ".join(said))] if said else []


def _examples(position: Exploration) -> int:
    return len(position.progress.knowledge.context.objects) + position.shown_classes.bit_count()


def _rules(position: Exploration) -> list[a.Answer]:
    return [x for x in position.state.answers if x.axioms and not isinstance(x.axioms[0], m.Assertion)]


def closing(position: Exploration) -> list[Paragraph]:
    examples = {x.response.individual for x in position.state.answers if isinstance(x.response, Counterexample)}
    rules = english.count(len(_rules(position)), "rule")
    gains = f"You confirmed {rules} and gave {english.count(len(examples), 'counterexample')}."
    presumed = _presumption(position)
    if lines := wording.put_off(position):
        text = f"There is nothing more to ask. {gains} The result is not complete: you did not know whether"
        return [Paragraph(f"{text} these hold, and they stay open:", lines, fold=True), *presumed]
    if presumed:
        return [Paragraph(f"There is nothing more that is worth asking. {gains}"), *presumed]
    return [Paragraph(f"The exploration is complete: every rule about these attributes follows or is refuted. {gains}")]


def _presumption(position: Exploration) -> list[Paragraph]:
    if not (found := position.presumed).rules:
        return []
    one = len(found.rules) == 1
    text = (
        f"{'' if found.complete else 'More than '}{english.count(len(found.rules), 'rule')} {'is' if one else 'are'} "
        f"presumed false, as too few classes are known to fit {'it' if one else 'them'}. Nothing rests on that, and "
        "it is not exported. `presumed` lists them, and `challenge all` has them asked."
    )
    return [Paragraph(text)]


def presumed(position: Exploration, text: str) -> Said:
    """The rules that are presumed false, or those that speak of the text."""
    scope, found, wanted = position.scope, position.presumed, text.strip().strip('"').casefold()
    shown = attributes.readable(position.state.attributes, position.names)
    meant = sum(1 << index for index, name in enumerate(shown) if wanted in name.casefold())
    rules = ((position.given.shortest(rule.premise), rule) for rule in found.rules)
    chosen = list(islice(((p, rule) for p, rule in rules if (p | rule.conclusion) & meant), MOST_PRESUMED))
    if not chosen:
        return Said(
            [Paragraph(f"No rule{f' about “{text}”' * bool(found.rules)} is presumed false.")], {"presumed": []}
        )
    crowded = {rule for p, rule in chosen if scope.examples.crowded and not p & ~scope.always}
    lines = (
        position.renderer.line(
            scope.axiom(p, rule.conclusion),
            f"{rule.fitting:,} of {'more than ' * (rule in crowded)}{english.count(rule.total, 'class')} known to fit",
        )
        for p, rule in chosen
    )
    cut = f" These are the first {MOST_PRESUMED}; `presumed TEXT` narrows them." * (len(chosen) == MOST_PRESUMED)
    paragraphs = [
        numbered(f"Presumed false, the likeliest first.{cut}", lines, fold=True),
        Paragraph("`challenge 1` has the first one asked, and `challenge all` every one."),
    ]
    listed = [
        scope.question(p, rule.conclusion).fields() | {"fit": rule.fitting, "of": rule.total} for p, rule in chosen
    ]
    return Said(paragraphs, {"presumed": listed})


def why_asked(position: Exploration) -> list[Paragraph]:
    if position.progress.question is None or not position.state.attributes:
        return [Paragraph("I look for rules among the classes that you choose, so I need some to start with.")]
    knowledge, (premise, conclusion) = position.progress.knowledge, position.progress.question
    if wording.needs_example(knowledge, premise, conclusion):
        return [Paragraph("A complete ontology names a counterexample to each false rule, and this one has none yet.")]
    context, table, names = knowledge.context, knowledge.table, position.names
    having = [position.spell(x) for x, has in zip(context.objects, context.has, strict=True) if not premise & ~has]
    having += evidence.labels(table.named(table.examples(premise)), names, 9) if table else ()
    grounds = "nothing known fits its first part"
    if having:
        shown = ", ".join(having[:8]) + (", ..." if len(having) > 8 else "")
        grounds = f"of the examples that it is about ({shown}), none is known to be an exception"
    elif table and table.extent(premise):
        grounds = "no class below it and no individual tells either way"
    text = f"It does not follow from what is known, and nothing refutes it: {grounds}. So only you can say."
    if table and (exceptions := table.exceptions(premise, conclusion)):
        text += f" The ontology does not say whether it holds for {evidence.listed(table, exceptions, names)}."
        if is_gap((table.examples(premise) & ~exceptions).bit_count(), table.examples(premise).bit_count()):
            text += " It does for most such classes, so an axiom may be missing."
    return [Paragraph(text)]


def status(position: Exploration) -> tuple[list[Paragraph], dict[str, Any]]:
    scope, knowledge, complete = position.scope, position.progress.knowledge.extended(), False
    with contextlib.suppress(Undetermined):
        knowledge.settle()
        walked = position.is_done and not scope.always and not scope.uses_classes
        complete = walked or base.learn_all_rules(knowledge)
    within = knowledge.rules.copy()
    within.add(0, unlisted := scope.everything & ~scope.explored)
    rules = [(p | unlisted, c & scope.explored) for p, c in within.canonical_base() if c & scope.explored]
    shown = tuple(position.renderer.line(_short_axiom(position, knowledge, *rule)) for rule in rules)
    unsettled, found = position.open_axioms(), presumptions.presumed(knowledge, position.progress.provisional)
    paragraphs = [
        Paragraph(f"{_progress(position)}."),
        Paragraph(f"Established so far: {english.count(len(rules), 'rule')}.", shown, fold=True),
    ]
    if unsettled:
        paragraphs.append(Paragraph("Skipped or unknown:", wording.put_off(position), fold=True))
    paragraphs += _presumption(position)
    if not complete:
        paragraphs.append(Paragraph("The ontology may entail more rules than I could list.", tone="warning"))
    objects: dict[str, dict[str, list[str]]] = {}
    for example, has, lacks in cross_table.rows(position, knowledge):
        name = position.names.short(example) if isinstance(example, m.Class) else position.spell(example)
        objects.setdefault(name, {"has": spelled(scope.named(has)), "lacks": spelled(scope.named(lacks))})
    return paragraphs, {
        "implications": [{"premise": spelled(scope.named(p)), "conclusion": spelled(scope.named(c))} for p, c in rules],
        "objects": objects,
        "attributes": spelled(position.state.attributes),
        "open": [str(axiom) for axiom in unsettled],
        "all_implications": complete,
        "within": None if scope.within == m.THING else scope.within.iri,
        "presumed": len(found.rules),
    }


def _short_axiom(position: Exploration, knowledge: Knowledge, premise: int, conclusion: int) -> m.LogicalAxiom:
    if knowledge.rules.closure(premise) & position.scope.impossible:
        conclusion = position.scope.impossible
    elif (essential := position.scope.essential(premise)) and not position.scope.rules.closure(essential) & conclusion:
        premise = essential
    return position.scope.axiom(premise, conclusion)


def _progress(position: Exploration) -> str:
    return (
        f"{english.count(len(position.state.answers), 'answer')}, "
        f"{english.count(len(_rules(position)), 'rule')} confirmed, {english.count(_examples(position), 'example')}"
    )


def panel(position: Exploration) -> Panel:
    rules = _rules(position)
    unsettled = wording.put_off(position)
    sections = (
        Section(
            "Confirmed", len(rules), tuple(position.renderer.line(x.axioms[0]) for x in reversed(rules[-PANEL_LINES:]))
        ),
        Section("Skipped or unknown", len(unsettled), unsettled[:PANEL_LINES]),
    )
    # The walk passes one attribute after another, which is the only honest measure of the way still to go.
    fraction = (
        1.0
        if position.is_done
        else (position.progress.cursor & ~position.scope.always).bit_length() / (len(position.state.attributes) + 1)
    )
    measured = position.is_done or not position.scope.uses_classes
    return Panel(_progress(position), fraction if measured else None, cross_table.table(position, PANEL_ROWS), sections)
