"""What a move changes besides the rules: classes that it empties, and cells of the cross table."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import islice

from assistant.bitsets import members
from assistant.conversation import class_examples
from assistant.conversation.answers import Answer
from assistant.conversation.replies import Line, Paragraph
from assistant.dialogues.exploration import emptying
from assistant.dialogues.exploration.answers import Counterexample
from assistant.dialogues.exploration.class_table import ClassTable
from assistant.dialogues.exploration.knowledge import Knowledge, confirmed
from assistant.dialogues.exploration.position import Exploration
from assistant.dialogues.exploration.scope import Scope
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.owl.names import Names

MOST_LISTED = 100


def remarks(position: Exploration, before: Exploration) -> list[Paragraph]:
    paragraphs = _examples_given(position, before)
    paragraphs += _class_changes(position, before)
    if emptied := sorted(_newly_empty(position, before)):
        listed = english.join([position.names.label(cls) for cls in emptied[:10]] + ["others"] * (len(emptied) > 10))
        text = f"{listed} can now have no members (unsatisfiable). `undo` takes a recorded answer back."
        paragraphs.append(Paragraph(text, tone="warning"))
    if position.is_small and before.is_small:
        now, then = position.progress.knowledge, before.progress.knowledge
        told = {axiom for answer in {*position.state.answers} ^ {*before.state.answers} for axiom in answer.axioms}
        if gained := _cell_changes(now, then, told, position.names):
            paragraphs.append(Paragraph("That also tells me:", tuple(gained), fold=True))
        if lost := _cell_changes(then, now, told, before.names):
            paragraphs.append(Paragraph("No longer known:", tuple(lost), fold=True))
    return paragraphs


def _examples_given(position: Exploration, before: Exploration) -> list[Paragraph]:
    """Says a counterexample back, so that a misreading shows at once."""
    answer = position.state.answers[-1] if position.state.answers else None
    if not answer or not isinstance(example := answer.response, Counterexample) or answer in before.state.answers:
        return []
    classes = m.conjunction(axiom.type for axiom in answer.axioms if isinstance(axiom, m.ClassAssertion))
    if example.member_of:
        obvious = {example.member_of, *[position.scope.within] * _is_in_scope(example.member_of, before)}
        said = m.conjunction(set(m.conjuncts(classes)) - obvious)
        return [Paragraph(f"Understood: {example.label} {english.predicate(said, position.names)}.")]
    new = example.individual in position.named and example.individual not in before.named
    sentence = position.renderer.sentence(m.ClassAssertion(classes, example.individual))
    return [Paragraph(f"{'New example' if new else 'Understood'}: {sentence}.")]


def _is_in_scope(cls: m.Class, position: Exploration) -> bool:
    table = position.given.table
    place = table.places.get(cls) if table else None
    return bool(table and place is not None and table.extent(position.scope.always) >> place & 1)


def _class_changes(position: Exploration, before: Exploration) -> list[Paragraph]:
    now, then = position.given.table, before.given.table
    if not now or not then or now == then:
        return []
    paragraphs, told = [], position.given.terminology ^ before.given.terminology
    for new, old, verb in ((now, then, "gain"), (then, now, "lose")):
        if changed := _gains(new, old, position.scope, told):
            parents = all(isinstance(part, m.Class) for parts in changed.values() for part in parts)
            text = f"{english.count(len(changed), 'class')} {verb}{'s' * (len(changed) == 1)} a "
            text += "parent" if parents else "parent or a relation"
            text += f". The first {MOST_LISTED}:" if len(changed) > MOST_LISTED else ":"
            axioms = (m.SubClassOf(cls, m.conjunction(parts)) for cls, parts in islice(changed.items(), MOST_LISTED))
            paragraphs.append(Paragraph(text, tuple(map(position.renderer.line, axioms)), fold=True))
    return paragraphs


def _gains(
    new: ClassTable, old: ClassTable, scope: Scope, told: Collection[m.LogicalAxiom]
) -> dict[m.Class, list[m.ClassExpression]]:
    """The most specific attributes that each class has in one table and not in the other, unless just told."""
    rows = 0
    for have, had in zip(new.having, old.having, strict=True):
        rows |= have if new.classes != old.classes else have & ~had
    gains = {}
    for place in (*members(rows & ~new.own), *members(rows & new.own)):
        cls = new.classes[place]
        if (earlier := old.places.get(cls)) is not None and old.satisfiable >> earlier & 1:
            gained = scope.essential(new.shared(1 << place) & ~old.shared(1 << earlier))
            gains[cls] = [scope.expressions[attribute] for attribute in members(gained)]
    return {
        cls: gained for cls, gained in gains.items() if gained and m.SubClassOf(cls, m.conjunction(gained)) not in told
    }


def _newly_empty(position: Exploration, before: Exploration) -> set[m.Class]:
    added = position.state.since(before.state)
    new = set(position.state.answers).difference(before.state.answers) if added is None else added
    scope, health, emptied = position.scope, position.setting.health, set()
    axioms = [axiom for answer in new for axiom in answer.axioms]
    if position.given.self_contained or scope.uses_classes:
        axioms = [axiom for axiom in axioms if not isinstance(axiom, m.Assertion)]
    if not axioms or (scope.uses_classes and added and _confirms_the_question(added, before)):
        return set()
    now, then = position.given, before.given
    if then.classes and then.table and then.terminology <= now.terminology:
        # An example that a correction has withdrawn may contradict the new rule, and every class would seem empty.
        theory = scope.theory | then.terminology if added is None else then.class_theory
        return set(then.classes.emptied(then.table, theory, now.terminology - then.terminology))
    if position.given.self_contained and len(health.ontology.classes) == len(scope.attributes):
        for index, cls in enumerate(
            scope.expressions if now.rules.closure(scope.everything) & scope.impossible else ()
        ):
            if (
                now.rules.closure(1 << index) & scope.impossible
                and not then.rules.closure(1 << index) & scope.impossible
            ):
                assert isinstance(cls, m.Class)
                emptied.add(cls)
        return emptied
    suspects = class_examples.reached(health, position.theory, axioms)
    return set(emptying.emptied(health.reasoner, before.theory, position.theory, suspects))


def _confirms_the_question(added: Sequence[Answer], before: Exploration) -> bool:
    """A question is known to empty no class."""
    asked, rule = before.progress.question, confirmed(before.scope, added[0])
    if not asked or not rule or len(added) > 1 or before.progress.caveat or rule[0] != before.given.shortest(asked[0]):
        return False
    return not rule[1] & ~before.given.told.closure(asked[0] | asked[1])


def _cell_changes(new: Knowledge, old: Knowledge, told: set[m.LogicalAxiom], names: Names) -> list[Line]:
    """The cells that `new` fills and `old` does not, apart from those that were told."""
    examples = (answer.response for answer in new.answers if isinstance(answer.response, Counterexample))
    lines, members_named = [], {example.individual for example in examples if example.member_of}
    for individual, has, lacks in zip(new.context.objects, new.context.has, new.context.lacks, strict=True):
        if (place := old.context.places.get(individual)) is not None:
            has, lacks = has & ~old.context.has[place], lacks & ~old.context.lacks[place]
        elif not has | lacks or individual in members_named:
            continue
        expressions = new.scope.expressions
        classes = [expressions[a] for a in members(has & new.scope.explored)] + [
            m.negation(expressions[a]) for a in members(lacks)
        ]
        if classes := [cls for cls in classes if m.ClassAssertion(cls, individual) not in told]:
            axiom = m.ClassAssertion(m.conjunction(classes), individual)
            text = english.statement(axiom, names)
            text = text[0].upper() + text[1:] if individual in members_named else text
            lines.append(Line(text, manchester.render(axiom, names)))
    return lines
