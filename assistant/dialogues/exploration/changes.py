"""What a move changes besides the rules: classes that it empties, and cells of the cross table."""

from __future__ import annotations

from assistant.bitsets import members
from assistant.conversation.replies import Line, Paragraph
from assistant.dialogues.exploration.answers import Counterexample
from assistant.dialogues.exploration.knowledge import Knowledge
from assistant.dialogues.exploration.position import Exploration
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.owl.names import Names


def remarks(position: Exploration, before: Exploration) -> list[Paragraph]:
    if before.state.attributes != position.state.attributes:
        return []
    paragraphs = _examples_given(position, before)
    if emptied := sorted(_newly_empty(position, before)):
        listed = english.join([position.names.label(cls) for cls in emptied[:10]] + ["others"] * (len(emptied) > 10))
        text = f"{listed} can now have no members (unsatisfiable). If you did not mean that, say `undo`."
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
    new = example.individual in position.named and example.individual not in before.named
    sentence = position.renderer.sentence(m.ClassAssertion(classes, example.individual))
    return [Paragraph(f"{'New example' if new else 'Understood'}: {sentence}.")]


def _newly_empty(position: Exploration, before: Exploration) -> set[m.Class]:
    added = position.state.since(before.state)
    new = set(position.state.answers).difference(before.state.answers) if added is None else added
    axioms = [axiom for answer in new for axiom in answer.axioms]
    scope, reasoner, emptied = position.scope, position.setting.reasoner, set()
    if scope.self_contained:
        axioms = [axiom for axiom in axioms if isinstance(axiom, m.SubClassOf)]
        now, then = position.given.rules, before.given.rules
        anything_impossible = axioms and now.closure(scope.everything) & scope.impossible
        for index, cls in enumerate(scope.expressions if anything_impossible else ()):
            if now.closure(1 << index) & scope.impossible and not then.closure(1 << index) & scope.impossible:
                assert isinstance(cls, m.Class)
                emptied.add(cls)
    if axioms and scope.bystanders:
        reach = [reasoner.affected(position.theory, axiom) for axiom in axioms]
        suspects = [c for c in scope.bystanders if any(iris is None or c.iri in iris for iris in reach)]
        empty = reasoner.unsatisfiable(reasoner.terminology(position.theory, suspects), suspects)
        emptied |= empty - reasoner.unsatisfiable(reasoner.terminology(before.theory, empty), empty)
    return emptied


def _cell_changes(new: Knowledge, old: Knowledge, told: set[m.LogicalAxiom], names: Names) -> list[Line]:
    """The cells that `new` fills and `old` does not, apart from those that were told."""
    lines = []
    for individual, has, lacks in zip(new.context.objects, new.context.has, new.context.lacks, strict=True):
        if (place := old.context.places.get(individual)) is not None:
            has, lacks = has & ~old.context.has[place], lacks & ~old.context.lacks[place]
        elif not has | lacks:
            continue
        expressions = new.scope.expressions
        classes = [expressions[a] for a in members(has)] + [m.negation(expressions[a]) for a in members(lacks)]
        if classes := [cls for cls in classes if m.ClassAssertion(cls, individual) not in told]:
            axiom = m.ClassAssertion(m.conjunction(classes), individual)
            lines.append(Line(english.statement(axiom, names), manchester.render(axiom, names)))
    return lines
