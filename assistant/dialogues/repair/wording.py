"""What the repair dialogue says."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from assistant.conversation.replies import Line, Panel, Paragraph, Section
from assistant.dialogues.repair.counting import Amount
from assistant.dialogues.repair.faults import Conflict
from assistant.dialogues.repair.narrowing import Diagnosis
from assistant.dialogues.repair.position import Repair
from assistant.dialogues.repair.reasons import context
from assistant.errors import Undetermined
from assistant.owl import english
from assistant.owl import model as m
from assistant.reasoning.justification import justification, reading_order
from assistant.reasoning.theory import Theory

MOST_CLASSES = 6
MOST_LINES = 6
PANEL_LINES = 12
METHODS = {"tableau": "the labelled tableau", "blackbox": "the black-box method"}


def opening(repair: Repair) -> list[Paragraph]:
    faults, diagnosis, files = repair.faults, repair.diagnosis, repair.setting.health.files
    warnings = [Paragraph(text, tone="warning") for text in repair.task.warnings]
    if not faults.parts:
        return warnings
    if not faults.consistent:
        text = f"{files} is inconsistent: its axioms contradict each other."
    elif repair.task.target:
        text = f"In {files}, {repair.names.label(repair.task.target)} is unsatisfiable: it cannot have members."
    else:
        amount = english.count(len(faults.classes), "unsatisfiable class")
        text = (
            f"{files} has {amount}, which cannot have members. {_causes(repair, faults.classes, diagnosis.conflicts)}"
        )
    plan = "I will ask whether some of its axioms are true: `yes` keeps one and `no` removes it."
    found = f"I found {_conflicts(len(diagnosis.conflicts), diagnosis)} with {METHODS[repair.narrowing.first.method]}."
    return [
        Paragraph(text),
        Paragraph(f"{found} {_choice(diagnosis)} {plan}" if diagnosis.question is not None else found),
        *warnings,
    ]


def details(repair: Repair, number: int) -> list[Paragraph]:
    diagnosis = repair.diagnosis
    paragraphs = _conflict(repair, diagnosis.involving(number)[0], number)
    if number in diagnosis.verdicts.skipped:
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
    diagnosis = repair.diagnosis
    (some, out_of), total = diagnosis.tally.shares[number], diagnosis.tally.total
    conflicts = diagnosis.involving(number)
    text = f"This axiom is in {len(conflicts)} of the {_conflicts(len(diagnosis.open), diagnosis, 'open ')}."
    if len(diagnosis.open) == 1:
        text = "This axiom is in the one open conflict."
    text += " Logic shows that a conflict holds a false axiom, but not which."
    if total is not None:
        removing = total * some // out_of
        text += f" Of the {_amount(total)} possible repairs, {_amount(removing)} would remove this one."
        if not diagnosis.verdicts.skipped and not diagnosis.verdicts.unknown:
            allowing = ", allowing for small repairs being likelier than large ones" * bool(diagnosis.chances)
            text += f" No other axiom splits them more evenly{allowing}."
    return [Paragraph(text), *_conflict(repair, conflicts[0], number)]


def progress(repair: Repair, before: Repair) -> list[Paragraph]:
    now, then = repair.diagnosis, before.diagnosis
    sentences = []
    if resolved := sum(1 for conflict in then.open if conflict.axioms & now.removal):
        sentences.append(f"Resolved: {english.count(resolved, 'conflict')}.")
    if new := len(set(now.open) - set(then.conflicts)):
        sentences.append(f"Newly found: {english.count(new, 'conflict')}.")
    paragraphs = [Paragraph(" ".join(sentences))] if sentences else []
    # The session reports what a correction reopens. With conflicts missing, a plain answer can do that too.
    if not then.tally.minimal and repair.state.since(before.state) and (spared := before.removed - repair.removed):
        paragraphs.append(
            Paragraph("These are no longer marked for removal:", tuple(map(repair.renderer.line, sorted(spared))))
        )
    return paragraphs


def closing(repair: Repair) -> list[Paragraph]:
    diagnosis, target, files = repair.diagnosis, repair.task.target, repair.setting.health.files
    healthy = f"{repair.names.label(target)} can have members" if target else "every class can have members"
    if not repair.faults.parts:
        return [Paragraph(f"There is nothing to repair: {files} is consistent, and {healthy}.")]
    if diagnosis.open:
        head = Paragraph("No question is left, but the repair is not finished.")
    elif diagnosis.doubt:
        head = Paragraph(f"I could not check that nothing else is wrong. {diagnosis.doubt}", tone="warning")
    else:
        head = Paragraph(f"Done. With this repair the ontology is consistent, and {healthy}.")
    paragraphs = [head, *_removals(repair), *([_losses(repair, repair.removed)] if repair.removed else [])]
    if diagnosis.open:
        text = "A false axiom is still among these, and I remove none on a guess. `change NUMBER to no` removes one:"
        paragraphs += [Paragraph(text, _open(repair)), *_still_wrong(repair)]
    return paragraphs + _still_following(repair)


def status(repair: Repair) -> list[Paragraph]:
    diagnosis = repair.diagnosis
    paragraphs = [Paragraph(f"{left(diagnosis)}."), *_still_wrong(repair), *_removals(repair)]
    if repair.confirmed:
        lines = tuple(
            repair.renderer.line(axiom, f"answer {answer.number}") for axiom, answer in repair.confirmed.items()
        )
        paragraphs.append(Paragraph("Confirmed as true:", lines, fold=True))
    return paragraphs


def panel(repair: Repair) -> Panel:
    diagnosis, faults = repair.diagnosis, repair.faults
    conflicts = []
    for conflict in diagnosis.open[:PANEL_LINES]:
        lines = [repair.renderer.line(axiom) for axiom in reading_order(faults.listed(conflict.axioms), conflict.goal)]
        head = "Inconsistent" if conflict.victim == m.THING else repair.names.label(conflict.victim)
        text, formal = " ".join(line.text for line in lines), "; ".join(line.formal for line in lines)
        conflicts.append(Line(f"{head}: {text}", f"{head}: {formal}"))
    groups = (("To remove", sorted(repair.removed)), ("Confirmed", list(repair.confirmed)))
    sections = [
        Section(title, len(axioms), tuple(map(repair.renderer.line, axioms[:PANEL_LINES]))) for title, axioms in groups
    ]
    known = len(diagnosis.conflicts)
    return Panel(
        left(diagnosis) if diagnosis.open else "No conflict is left",
        1 - len(diagnosis.open) / known if known else 1.0,
        sections=(Section("Open conflicts", len(diagnosis.open), tuple(conflicts)), *sections),
    )


def _conflict(repair: Repair, conflict: Conflict, number: int) -> list[Paragraph]:
    faults, victim = repair.faults, conflict.victim
    protected = context(repair.faults, conflict)
    axioms = protected.union(faults.listed(conflict.axioms))
    marks = {axiom: f"true by answer {answer.number}" for axiom, answer in repair.confirmed.items()}
    marks |= dict.fromkeys(protected, "protected") | {faults.axioms[number]: "asked now"}
    lines = tuple(repair.renderer.line(axiom, marks.get(axiom, "")) for axiom in reading_order(axioms, conflict.goal))
    if victim == m.THING:
        return [Paragraph("These contradict each other, so one of them is false:", lines)]
    label = repair.names.label(victim)
    if repair.task.target:
        root = _root(repair, axioms, victim)
        lead = f"{label} inherits its fault from {repair.names.label(root)}" if root else f"Root cause: {label}"
        return [Paragraph(f"{lead}. It cannot have members while all of these hold:", lines)]
    paragraphs = [Paragraph(f"Root cause: {label} cannot have members while all of these hold:", lines)]
    roots = faults.victims(repair.diagnosis.open)
    if heirs := [cls for cls in repair.losses.heirs(victim, repair.removed) if cls not in roots]:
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
    if others and repair.diagnosis.complete:
        text += f" {_classes(repair, others)} merely inherit{'s' * (len(others) == 1)} a fault."
    elif others:
        text += f" {_classes(repair, others)} may merely inherit a fault."
    return text.strip()


def _still_wrong(repair: Repair) -> list[Paragraph]:
    try:
        empty = repair.faults.empty_without(repair.diagnosis.removal)
    except Undetermined as error:
        return [Paragraph(f"I could not check which classes can have members now. {error}", tone="warning")]
    if m.THING in empty:
        return [Paragraph("The ontology is still inconsistent.")]
    if repair.task.target or len(empty) < 2:
        return [Paragraph(f"{repair.names.label(cls)} still cannot have members.") for cls in empty]
    return [
        Paragraph(f"{len(empty)} classes still cannot have members. {_causes(repair, empty, repair.diagnosis.open)}")
    ]


def _still_following(repair: Repair) -> list[Paragraph]:
    """Only a removal that the repair did not need can still follow from the rest."""
    if repair.diagnosis.tally.minimal or repair.diagnosis.open or repair.diagnosis.doubt:
        return []
    try:
        following = sorted(repair.faults.reasoner.entailed(repair.theory, repair.denied))
    except Undetermined as error:
        return [Paragraph(f"I could not check that the false axioms no longer follow. {error}", tone="warning")]
    text = "You called these false, yet they still follow from what stays. `why AXIOM` shows how:"
    return [Paragraph(text, tuple(map(repair.renderer.line, following)), tone="warning")] if following else []


def _removals(repair: Repair) -> list[Paragraph]:
    lines = [repair.renderer.line(axiom, f"answer {answer.number}") for axiom, answer in repair.denied.items()]
    for axiom in repair.decisions:
        forced = repair.diagnosis.forcing(repair.faults.index[axiom])
        lines.append(
            repair.renderer.line(
                axiom, "all else in its conflict is true" if forced else "in every minimal repair left"
            )
        )
    return [Paragraph(f"{english.count(len(lines), 'axiom')} to remove:", tuple(lines))] if lines else []


def _open(repair: Repair) -> tuple[Line, ...]:
    last = {answer.question.axiom: answer for answer in repair.state.answers}
    axioms = repair.undecided or repair.faults.listed(repair.diagnosis.open[0].axioms)
    return tuple(repair.renderer.line(axiom, f"answer {last[axiom].number}") for axiom in axioms)


def _losses(repair: Repair, removed: Theory, *, would: bool = False) -> Paragraph:
    try:
        lost = repair.losses.lost(removed)
    except Undetermined as error:
        return Paragraph(f"I could not work out what this changes in the class hierarchy. {error}", tone="warning")
    if not lost:
        return Paragraph(f"No class {'would lose' if would else 'loses'} a superclass.")
    text = f"The class hierarchy {'would lose' if would else 'loses'} {english.count(len(lost), 'subsumption')}:"
    return (
        Paragraph(text, _first(repair, lost))
        if would
        else Paragraph(text, tuple(map(repair.renderer.line, lost)), fold=True)
    )


def _first(repair: Repair, axioms: Sequence[m.LogicalAxiom]) -> tuple[Line, ...]:
    if len(axioms) <= MOST_LINES + 1:
        return tuple(map(repair.renderer.line, axioms))
    return (*map(repair.renderer.line, axioms[:MOST_LINES]), Line(f"... and {len(axioms) - MOST_LINES} more"))


def _classes(repair: Repair, classes: Sequence[m.Class]) -> str:
    labels = sorted(map(repair.names.label, classes))
    if len(labels) > MOST_CLASSES + 1:
        labels = [*labels[:MOST_CLASSES], f"{len(labels) - MOST_CLASSES} more"]
    return english.join(labels)


def _amount(number: Amount) -> str:
    return f"{int(number):,}" if number < 10**15 else f"over 10^{len(str(number)) - 1}"


def _conflicts(number: int, diagnosis: Diagnosis, kind: str = "") -> str:
    return english.count(number, f"{kind}{'' if diagnosis.complete else 'known '}conflict")


def _choice(diagnosis: Diagnosis) -> str:
    total = diagnosis.tally.total
    if total is None:
        return "There are too many possible repairs to count."
    if diagnosis.complete:
        return f"There are {_amount(total)} possible repairs."
    return f"There are {_amount(total)} ways to resolve those, and there may be more conflicts behind them."


def left(diagnosis: Diagnosis) -> str:
    total, conflicts = diagnosis.tally.total, _conflicts(len(diagnosis.open), diagnosis)
    return f"Left: {conflicts}" + (f", {_amount(total)} possible repairs" if total and total > 1 else "")
