"""What the repair dialogue says while there are questions."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from assistant.conversation.replies import Line, Panel, Paragraph, Section
from assistant.dialogues.repair import lines, reasons
from assistant.dialogues.repair.counting import Amount
from assistant.dialogues.repair.narrowing import Diagnosis
from assistant.dialogues.repair.position import Repair
from assistant.errors import Undetermined
from assistant.owl import english
from assistant.owl import model as m
from assistant.reasoning import victims
from assistant.reasoning.justification import reading_order
from assistant.reasoning.victims import Victim

PANEL_LINES = 12
METHODS = {"tableau": "the labelled tableau", "blackbox": "the black-box method"}
PLAN = (
    "I will ask whether some of the axioms are true: `yes` keeps one and `no` removes it. If you can see the false "
    "line, say `reject 2` for line 2, or `weaken 2` to keep as much of it as can stay."
)


def opening(repair: Repair) -> list[Paragraph]:
    diagnosis, struck = repair.diagnosis, repair.search.first.struck
    warnings = [Paragraph(text, tone="warning") for text in (*repair.task.warnings, *_about_new(repair))]
    if not struck:
        return warnings
    found = f"I found {english.count(len(diagnosis.board.causes), 'conflict')}"
    if diagnosis.question is None:
        found += "."
    elif repair.search.staged:
        found += (
            f", and will look for others once {'it is' if len(diagnosis.open) == 1 else 'they are'} resolved. {PLAN}"
        )
    else:
        found += f". {_choice(diagnosis)} {PLAN}"
    return [Paragraph(_what_is_wrong(repair, struck)), *[Paragraph(found)] * bool(diagnosis.board.causes), *warnings]


def details(repair: Repair, axiom: m.LogicalAxiom) -> list[Paragraph]:
    diagnosis = repair.diagnosis
    paragraphs = _its_conflict(repair, axiom)
    if axiom in diagnosis.verdicts.skipped:
        paragraphs.append(Paragraph("You skipped this, and only skipped questions are left. `unknown` leaves it open."))
    yes, no = _preview(repair, "yes", axiom), _preview(repair, "no", axiom)
    if len(yes) == 1 and not yes[0].lines:  # A small screen has room for one line of previews.
        return [*paragraphs, replace(no[0], text=f"{yes[0].text} {no[0].text}"), *no[1:]]
    return [*paragraphs, *yes, *no]


def why_asked(repair: Repair, axiom: m.LogicalAxiom) -> list[Paragraph]:
    diagnosis, suspicion = repair.diagnosis, repair.narrowing.suspicion
    (some, out_of), total = diagnosis.tally.shares[diagnosis.board.index[axiom]], diagnosis.tally.total
    left_open = _conflicts(len(diagnosis.open), diagnosis, "open ")
    text = f"This axiom is in {len(diagnosis.involving(axiom))} of the {left_open}."
    if len(diagnosis.open) == 1:
        text = "This axiom is in the one open conflict."
    elif len(diagnosis.involving(axiom)) == len(diagnosis.open):
        text = f"This axiom is in each of the {left_open}."
    text += " Logic shows that a conflict holds a false axiom, but not which."
    if total is not None and not repair.search.staged:
        text += f" Of the {_amount(total)} possible repairs, {_amount(total * some // out_of)} would remove this one."
    if signs := [reason for factor, reason in suspicion.signs(axiom, diagnosis.board.roots) if factor > 1]:
        text += f" I suspect it because {english.join(signs)}."
    if repair.setting.ontology.imports_stating(axiom):
        text += " It is imported, and is asked because no axiom of your own files is left to ask about before it."
    how = "saturation's derivations" if repair.search.staged else METHODS[repair.search.first.method]
    return [Paragraph(f"{text} The conflicts come from {how}."), *_its_conflict(repair, axiom)]


def progress(repair: Repair, before: Repair) -> list[Paragraph]:
    now, then = repair.diagnosis, before.diagnosis
    sentences = []
    if resolved := sum(1 for cause in then.open if not cause.axioms.isdisjoint(now.removed)):
        sentences.append(f"Resolved: {english.count(resolved, 'conflict')}.")
    if new := len(set(now.open) - set(then.board.causes)):
        sentences.append(f"Newly found: {english.count(new, 'conflict')}.")
    paragraphs = [Paragraph(" ".join(sentences))] if sentences else []
    for axiom in repair.decisions:
        if axiom in before.stance.confirmed and (cause := now.forcing(axiom)) and len(cause.axioms) > 1:
            others = reading_order(cause.axioms - {axiom}, victims.goal(cause.victim))
            shown = (lines.line(repair, other, f"answer {repair.stance.true[other].number}") for other in others)
            text = (
                f"You had confirmed “{repair.renderer.sentence(axiom)}” too, but it cannot stay with these. If one of "
                "them is the false one instead, say `change NUMBER to no` for its answer:"
            )
            paragraphs.append(Paragraph(text, tuple(shown)))
    return paragraphs


def still_wrong(repair: Repair) -> list[Paragraph]:
    toll = repair.search.known_standing(repair.diagnosis.change)
    if toll.doubt:
        return [Paragraph(f"I could not check which classes can have members now. {toll.doubt}", tone="warning")]
    struck = [m.THING] if m.THING in toll.struck else toll.struck
    classes = [victim for victim in struck if isinstance(victim, m.Class)]
    several = [] if repair.task.target or len(classes) < 2 else classes
    singly = [victim for victim in struck if not (several and isinstance(victim, m.Class))]
    text = [f"{len(several):,} classes still cannot have members. {_roots(repair, several)}".strip()] * bool(several)
    text += [f"{reasons.plight(repair.renderer, victim, 'still ')}." for victim in singly[: lines.MOST_NAMES]]
    return [Paragraph(" ".join(text))] * bool(text)


def panel(repair: Repair) -> Panel:
    diagnosis, renderer = repair.diagnosis, repair.renderer
    conflicts = []
    for cause in diagnosis.open[:PANEL_LINES]:
        shown = list(map(renderer.line, reading_order(cause.axioms, victims.goal(cause.victim))))
        head = "Inconsistent" if cause.victim == m.THING else lines.named(repair, [cause.victim]) or "Unwanted"
        text, formal = " ".join(line.text for line in shown), "; ".join(line.formal for line in shown)
        conflicts.append(Line(f"{head}: {text}", f"{head}: {formal}"))
    groups = [("To remove", sorted(repair.removed)), ("Confirmed", list(repair.stance.confirmed))]
    groups += [("To add", list(repair.stance.added))] * bool(repair.stance.added)
    sections = [
        Section(title, len(axioms), tuple(map(renderer.line, axioms[:PANEL_LINES]))) for title, axioms in groups
    ]
    known = len(diagnosis.board.causes)
    return Panel(
        left(repair) if diagnosis.open else "No conflict is left",
        1 - len(diagnosis.open) / known if known else 1.0,
        sections=(Section("Open conflicts", len(diagnosis.open), tuple(conflicts)), *sections),
    )


def left(repair: Repair) -> str:
    diagnosis = repair.diagnosis
    total, conflicts = diagnosis.tally.total, _conflicts(len(diagnosis.open), diagnosis)
    counted = total and total > 1 and not repair.search.staged
    return f"Left: {conflicts}" + (f", {_amount(total)} possible repairs" if total and counted else "")


def _its_conflict(repair: Repair, axiom: m.LogicalAxiom) -> list[Paragraph]:
    roots = repair.diagnosis.board.roots
    cause = min(repair.diagnosis.involving(axiom), key=lambda cause: cause.victim not in roots)
    return lines.conflict(repair, cause, {axiom: "asked now"})


def _preview(repair: Repair, word: str, axiom: m.LogicalAxiom) -> list[Paragraph]:
    """It goes by the conflicts that are known, so that no question waits for a search."""
    then = repair.narrowing.supposing(repair.diagnosis, word == "yes", axiom)
    others = sorted(then.removed - repair.removed - {axiom})
    if word == "yes":
        text = f"`yes` would keep it, and remove {english.count(len(others), 'axiom') if others else 'nothing yet'}"
    else:
        text = "`no` would remove it" + f", and {len(others)} more" * bool(others)
    if then.askable:
        return [Paragraph(text + (":" if others else "."), lines.first(repair, others))]
    ending = "finishes the repair" if then.complete else "resolves every known conflict"
    ending = "ends the questions with a conflict still open" if then.open else ending
    said = Paragraph(f"{text}, which {ending}{':' if others else '.'}", lines.first(repair, others))
    try:
        lost, anyway = (
            repair.losses.lost(removed, then.verdicts.added, not repair.search.staged) if removed else ()
            for removed in (then.removed, repair.removed)
        )
    except Undetermined:
        return [said]
    old = then.removed.union(anyway)
    lost = tuple(axiom for axiom in lost if axiom not in old)
    return [said, *[Paragraph("Then these would no longer follow either:", lines.first(repair, lost))] * bool(lost)]


def _what_is_wrong(repair: Repair, struck: Collection[Victim]) -> str:
    files, target = repair.setting.health.files, repair.task.target
    if m.THING in struck:
        return f"{files} is inconsistent: its axioms contradict each other."
    classes = [victim for victim in struck if isinstance(victim, m.Class)]
    roles = [victim for victim in struck if isinstance(victim, victims.Property)]
    unwanted = [victim for victim in struck if isinstance(victim, m.LogicalAxiom)]
    sentences = []
    if target and classes:
        sentences.append(f"In {files}, {repair.names.label(target)} is unsatisfiable: it cannot have members.")
    elif classes:
        amount = "at least " * repair.search.staged + english.count(len(classes), "unsatisfiable class")
        sentences.append(f"{files} has {amount}, which cannot have members.")
    if roles:
        lead = "" if classes else f"In {files}, "
        kind = f"{'The' if classes else 'the'} {'properties' if roles[1:] else 'property'}"
        sentences.append(f"{lead}{kind} {lines.named(repair, roles)} can relate nothing.")
        roots = repair.diagnosis.board.roots
        if not classes and len(roots) < len(roles):
            sentences.append(_root_causes(repair, roots))
    if classes and not target:
        sentences.append(_roots(repair, classes))
    if unwanted:
        sentences.append(
            f"{english.count(len(unwanted), 'unwanted axiom')} follow{'s' * (len(unwanted) == 1)} from {files}."
        )
    return " ".join(filter(None, sentences))


def _root_causes(repair: Repair, roots: Collection[Victim]) -> str:
    named = [victim for victim in roots if isinstance(victim, m.Entity)]
    return f"The root cause{' is' if len(named) == 1 else 's are'} in {lines.named(repair, named)}." if named else ""


def _roots(repair: Repair, classes: Collection[m.Class]) -> str:
    diagnosis = repair.diagnosis
    found = repair.search.lineage.roots(diagnosis.open) if repair.removed and diagnosis.open else diagnosis.board.roots
    text, others = _root_causes(repair, found), [cls for cls in classes if cls not in found]
    if others and (diagnosis.complete or repair.search.has_cure):
        text += f" {lines.inherit(repair, others, 'a')}"
    elif others and text:
        text += f" {lines.named(repair, others)} may merely inherit a fault."
    return text.strip()


def _about_new(repair: Repair) -> list[str]:
    suspicion, diagnosis = repair.narrowing.suspicion, repair.diagnosis
    if not suspicion.earlier or not diagnosis.board.causes:
        return []
    if suspicion.new.isdisjoint(diagnosis.board.axioms):
        return [f"{suspicion.earlier} has every axiom of the conflicts that I found, so that fault is not new."]
    if len(suspicion.new) > 0.9 * len(repair.setting.ontology.axioms):
        return [
            f"{suspicion.earlier} has hardly any of these axioms. Check that it is an earlier version of this file."
        ]
    return []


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
