"""What the repair dialogue says."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from assistant.conversation.answers import Answer
from assistant.conversation.explanation import numbered
from assistant.conversation.replies import Line, Panel, Paragraph, Section
from assistant.dialogues.repair.counting import Amount
from assistant.dialogues.repair.faults import Conflict
from assistant.dialogues.repair.narrowing import Standing
from assistant.errors import Undetermined
from assistant.owl import english
from assistant.owl import model as m
from assistant.reasoning.backend import Theory
from assistant.reasoning.justification import justification, reading_order

if TYPE_CHECKING:
    from assistant.dialogues.repair.position import Repair

MOST_CLASSES = 6
MOST_LINES = 6
PANEL_LINES = 12
METHODS = {"tableau": "the labelled tableau", "blackbox": "the black-box method"}


def harm(repair: Repair, victim: m.Class) -> str:
    return "makes the ontology inconsistent" if victim == m.THING else f"leaves {repair.names.label(victim)} no members"


def emptiness(repair: Repair, cls: m.Class, *, past: bool = False) -> str:
    if cls == m.THING:
        return f"The ontology {'was' if past else 'is'} inconsistent"
    label = repair.names.label(cls)
    return f"In the original ontology {label} could not have members" if past else f"{label} cannot have members"


def cited(answers: Sequence[Answer]) -> str:
    return numbered(answers) if len(answers) <= MOST_LINES else f"{len(answers)} of your answers"


def context(repair: Repair, conflict: Conflict) -> Theory:
    """The protected axioms that take part in a conflict."""
    faults = repair.faults
    if not faults.protected:
        return frozenset()
    given = frozenset(faults.listed(conflict.axioms))
    return justification(faults.reasoner, faults.protected & faults.scope, conflict.goal, given) or frozenset()


def opening(repair: Repair) -> list[Paragraph]:
    faults, standing, files = repair.faults, repair.standing, repair.setting.health.files
    warnings = [Paragraph(text, tone="warning") for text in repair.task.warnings]
    if not faults.parts:
        return warnings
    if not faults.consistent:
        text = f"{files} is inconsistent: its axioms contradict each other."
    elif repair.task.target:
        text = f"In {files}, {repair.names.label(repair.task.target)} is unsatisfiable: it cannot have members."
    else:
        amount = english.count(len(faults.classes), "unsatisfiable class")
        text = f"{files} has {amount}, which cannot have members. {_causes(repair, faults.classes, standing.conflicts)}"
    plan = "I will ask whether some of its axioms are true: `yes` keeps one and `no` removes it."
    found = f"I found {_conflicts(len(standing.conflicts), standing)} with {METHODS[repair.narrowing.first.method]}."
    return [Paragraph(text), Paragraph(f"{found} {_choice(standing)} {plan}" if repair.prompt else found), *warnings]


def details(repair: Repair, number: int) -> list[Paragraph]:
    standing = repair.standing
    paragraphs = _conflict(repair, standing.involving(number)[0], number)
    if number in standing.verdicts.skipped:
        paragraphs.append(Paragraph("You skipped this, and only skipped questions are left. `unknown` leaves it open."))
    for word, end in repair.endings(number):
        removed = repair.removed_at(end)
        new = sorted(removed, key=lambda axiom: (axiom in repair.removed, axiom))
        if new:
            effect = "end the questions with a conflict still open" if end.open else "finish the repair"
            text = f"`{word}` would {effect}. It would remove {english.count(len(new), 'axiom')}:"
            paragraphs.append(Paragraph(text, _first(repair, new)))
            paragraphs.append(_losses(repair, removed, would=True))
    return paragraphs


def why_asked(repair: Repair, number: int) -> list[Paragraph]:
    standing = repair.standing
    (some, out_of), total = standing.tally.shares[number], standing.tally.total
    conflicts = standing.involving(number)
    text = f"This axiom is in {len(conflicts)} of the {_conflicts(len(standing.open), standing, 'open ')}."
    if len(standing.open) == 1:
        text = "This axiom is in the one open conflict."
    text += " Logic shows that a conflict holds a false axiom, but not which."
    if total is not None:
        removing = total * some // out_of
        text += f" Of the {_amount(total)} possible repairs, {_amount(removing)} would remove this one."
        if not standing.verdicts.skipped and not standing.verdicts.unknown:
            allowing = ", allowing for small repairs being likelier than large ones" * bool(standing.chances)
            text += f" No other axiom splits them more evenly{allowing}."
    return [Paragraph(text), *_conflict(repair, conflicts[0], number)]


def only_minimal(repair: Repair, number: int, answers: Sequence[Answer]) -> str:
    denied = [answer for answer in answers if answer.question.axiom in repair.denied]
    return (
        f"“{repair.sentence(repair.faults.axioms[number])}” is removed, because every minimal repair that agrees with "
        f"{cited(answers)} removes it. To keep it, another axiom would have to go, and that would make a removal "
        f"by {cited(denied)} needless. If it is true all the same, say "
        f"`change {denied[-1].number} to skip`, and I will ask about the other axioms first"
    )


def progress(repair: Repair, before: Repair) -> list[Paragraph]:
    now, then = repair.standing, before.standing
    sentences = []
    if resolved := sum(1 for conflict in then.open if conflict.axioms & now.removal):
        sentences.append(f"Resolved: {english.count(resolved, 'conflict')}.")
    if new := len(set(now.open) - set(then.conflicts)):
        sentences.append(f"Newly found: {english.count(new, 'conflict')}.")
    paragraphs = [Paragraph(" ".join(sentences))] if sentences else []
    # The session reports what a correction reopens. With conflicts missing, a plain answer can do that too.
    if not then.tally.minimal and repair.state.since(before.state) and (spared := before.removed - repair.removed):
        paragraphs.append(Paragraph("These are no longer marked for removal:", tuple(map(repair.line, sorted(spared)))))
    return paragraphs


def closing(repair: Repair) -> list[Paragraph]:
    standing, target, files = repair.standing, repair.task.target, repair.setting.health.files
    healthy = f"{repair.names.label(target)} can have members" if target else "every class can have members"
    if not repair.faults.parts:
        return [Paragraph(f"There is nothing to repair: {files} is consistent, and {healthy}.")]
    if standing.open:
        head = Paragraph("No question is left, but the repair is not finished.")
    elif standing.doubt:
        head = Paragraph(f"I could not check that nothing else is wrong. {standing.doubt}", tone="warning")
    else:
        head = Paragraph(f"Done. With this repair the ontology is consistent, and {healthy}.")
    paragraphs = [head, *_removals(repair), *([_losses(repair, repair.removed)] if repair.removed else [])]
    if standing.open:
        text = "A false axiom is still among these, and I remove none on a guess. `change NUMBER to no` removes one:"
        paragraphs += [Paragraph(text, _open(repair)), *_still_wrong(repair)]
    return paragraphs + _still_following(repair)


def status(repair: Repair) -> list[Paragraph]:
    if repair.prompt is None:
        return repair.closing()
    standing = repair.standing
    paragraphs = [Paragraph(f"{left(standing)}."), *_still_wrong(repair), *_removals(repair)]
    if repair.confirmed:
        lines = tuple(repair.line(axiom, f"answer {answer.number}") for axiom, answer in repair.confirmed.items())
        paragraphs.append(Paragraph("Confirmed as true:", lines, fold=True))
    return paragraphs


def panel(repair: Repair) -> Panel:
    standing, faults = repair.standing, repair.faults
    conflicts = []
    for conflict in standing.open[:PANEL_LINES]:
        lines = [repair.line(axiom) for axiom in reading_order(faults.listed(conflict.axioms), conflict.goal)]
        head = "Inconsistent" if conflict.victim == m.THING else repair.names.label(conflict.victim)
        text, formal = " ".join(line.text for line in lines), "; ".join(line.formal for line in lines)
        conflicts.append(Line(f"{head}: {text}", f"{head}: {formal}"))
    groups = (("To remove", sorted(repair.removed)), ("Confirmed", list(repair.confirmed)))
    sections = [Section(title, len(axioms), tuple(map(repair.line, axioms[:PANEL_LINES]))) for title, axioms in groups]
    known = len(standing.conflicts)
    return Panel(
        left(standing) if standing.open else "No conflict is left",
        1 - len(standing.open) / known if known else 1.0,
        sections=(Section("Open conflicts", len(standing.open), tuple(conflicts)), *sections),
    )


def _conflict(repair: Repair, conflict: Conflict, number: int) -> list[Paragraph]:
    faults, victim = repair.faults, conflict.victim
    protected = context(repair, conflict)
    axioms = protected.union(faults.listed(conflict.axioms))
    marks = {axiom: f"true by answer {answer.number}" for axiom, answer in repair.confirmed.items()}
    marks |= dict.fromkeys(protected, "protected") | {faults.axioms[number]: "asked now"}
    lines = tuple(repair.line(axiom, marks.get(axiom, "")) for axiom in reading_order(axioms, conflict.goal))
    if victim == m.THING:
        return [Paragraph("These contradict each other, so one of them is false:", lines)]
    label = repair.names.label(victim)
    if repair.task.target:
        root = _root(repair, axioms, victim)
        lead = f"{label} inherits its fault from {repair.names.label(root)}" if root else f"Root cause: {label}"
        return [Paragraph(f"{lead}. It cannot have members while all of these hold:", lines)]
    paragraphs = [Paragraph(f"Root cause: {label} cannot have members while all of these hold:", lines)]
    roots = faults.victims(repair.standing.open)
    if heirs := [cls for cls in repair.hierarchy.heirs(victim, repair.removed) if cls not in roots]:
        paragraphs.append(Paragraph(f"{_classes(repair, heirs)} merely inherit{'s' * (len(heirs) == 1)} the fault."))
    return paragraphs


def _root(repair: Repair, axioms: Theory, victim: m.Class) -> m.Class | None:
    """The class that the fewest of these axioms leave empty, if they are fewer than all."""
    reasoner = repair.faults.reasoner
    named = {entity for axiom in axioms for entity in axiom.signature if isinstance(entity, m.Class)}
    empty = sorted(reasoner.unsatisfiable(axioms, named - {victim, m.THING, m.NOTHING}))
    sizes = {cls: len(justification(reasoner, axioms, m.SubClassOf(cls, m.NOTHING)) or axioms) for cls in empty}
    return min((cls for cls in empty if sizes[cls] < len(axioms)), key=sizes.__getitem__, default=None)


def _causes(repair: Repair, empty: Sequence[m.Class], conflicts: Iterable[Conflict]) -> str:
    victims = repair.faults.victims(conflicts)
    roots, others = [c for c in empty if c in victims], [c for c in empty if c not in victims]
    text = f"The root cause{' is' if len(roots) == 1 else 's are'} in {_classes(repair, roots)}." if roots else ""
    if others and repair.standing.complete:
        text += f" {_classes(repair, others)} merely inherit{'s' * (len(others) == 1)} a fault."
    elif others:
        text += f" {_classes(repair, others)} may merely inherit a fault."
    return text.strip()


def _still_wrong(repair: Repair) -> list[Paragraph]:
    try:
        empty = repair.faults.empty_without(repair.standing.removal)
    except Undetermined as error:
        return [Paragraph(f"I could not check which classes can have members now. {error}", tone="warning")]
    if m.THING in empty:
        return [Paragraph("The ontology is still inconsistent.")]
    if repair.task.target or len(empty) < 2:
        return [Paragraph(f"{repair.names.label(cls)} still cannot have members.") for cls in empty]
    return [
        Paragraph(f"{len(empty)} classes still cannot have members. {_causes(repair, empty, repair.standing.open)}")
    ]


def _still_following(repair: Repair) -> list[Paragraph]:
    """Only a removal that the repair did not need can still follow from the rest."""
    if repair.standing.tally.minimal or repair.standing.open or repair.standing.doubt:
        return []
    try:
        following = sorted(repair.faults.reasoner.entailed(repair.theory, repair.denied))
    except Undetermined as error:
        return [Paragraph(f"I could not check that the false axioms no longer follow. {error}", tone="warning")]
    text = "You called these false, yet they still follow from what stays. `why AXIOM` shows how:"
    return [Paragraph(text, tuple(map(repair.line, following)), tone="warning")] if following else []


def _removals(repair: Repair) -> list[Paragraph]:
    lines = [repair.line(axiom, f"answer {answer.number}") for axiom, answer in repair.denied.items()]
    for axiom in repair.decisions:
        forced = repair.standing.forcing(repair.faults.index[axiom])
        lines.append(
            repair.line(axiom, "all else in its conflict is true" if forced else "in every minimal repair left")
        )
    return [Paragraph(f"{english.count(len(lines), 'axiom')} to remove:", tuple(lines))] if lines else []


def _open(repair: Repair) -> tuple[Line, ...]:
    last = {answer.question.axiom: answer for answer in repair.state.answers}
    axioms = repair.undecided or repair.faults.listed(repair.standing.open[0].axioms)
    return tuple(repair.line(axiom, f"answer {last[axiom].number}") for axiom in axioms)


def _losses(repair: Repair, removed: Theory, *, would: bool = False) -> Paragraph:
    try:
        lost = repair.hierarchy.lost(removed)
    except Undetermined as error:
        return Paragraph(f"I could not work out what this changes in the class hierarchy. {error}", tone="warning")
    if not lost:
        return Paragraph(f"No class {'would lose' if would else 'loses'} a superclass.")
    text = f"The class hierarchy {'would lose' if would else 'loses'} {english.count(len(lost), 'subsumption')}:"
    return Paragraph(text, _first(repair, lost)) if would else Paragraph(text, tuple(map(repair.line, lost)), fold=True)


def _first(repair: Repair, axioms: Sequence[m.LogicalAxiom]) -> tuple[Line, ...]:
    if len(axioms) <= MOST_LINES + 1:
        return tuple(map(repair.line, axioms))
    return (*map(repair.line, axioms[:MOST_LINES]), Line(f"... and {len(axioms) - MOST_LINES} more"))


def _classes(repair: Repair, classes: Sequence[m.Class]) -> str:
    labels = sorted(map(repair.names.label, classes))
    if len(labels) > MOST_CLASSES + 1:
        labels = [*labels[:MOST_CLASSES], f"{len(labels) - MOST_CLASSES} more"]
    return english.join(labels)


def _amount(number: Amount) -> str:
    return f"{int(number):,}" if number < 10**15 else f"over 10^{len(str(number)) - 1}"


def _conflicts(number: int, standing: Standing, kind: str = "") -> str:
    return english.count(number, f"{kind}{'' if standing.complete else 'known '}conflict")


def _choice(standing: Standing) -> str:
    total = standing.tally.total
    if total is None:
        return "There are too many possible repairs to count."
    if standing.complete:
        return f"There are {_amount(total)} possible repairs."
    return f"There are {_amount(total)} ways to resolve those, and there may be more conflicts behind them."


def left(standing: Standing) -> str:
    total, conflicts = standing.tally.total, _conflicts(len(standing.open), standing)
    return f"Left: {conflicts}" + (f", {_amount(total)} possible repairs" if total and total > 1 else "")
