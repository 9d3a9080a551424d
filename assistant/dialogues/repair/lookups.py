"""The look-ups that only a repair has: weaken, ids, losses and repairs."""

from __future__ import annotations

from itertools import islice

from assistant.conversation.replies import Line, Paragraph, Said, listing, numbered
from assistant.dialogues.repair import lines, statements
from assistant.dialogues.repair.implicants import prime_implicants
from assistant.dialogues.repair.offers import Offer, strongest
from assistant.dialogues.repair.statements import Talk
from assistant.dialogues.repair.weakening import Weakening
from assistant.errors import Refused
from assistant.owl import english
from assistant.owl import model as m

MOST_REPAIRS = 5


def weaken(context: Talk, text: str) -> Said:
    repair, old = context.position, statements.meant(context, text)
    trial, quoted = repair.trial(old), f"“{repair.renderer.sentence(old)}”"
    own = "`replace it with AXIOM` puts an axiom of your own in its place"
    if not trial.harm([old], weaker=True):
        return Said([Paragraph(f"{quoted} is in no conflict that is left, so it can stay as it is.")])
    options = strongest(repair.search, trial, old)
    showing = statements.showing(context)
    before = showing.listed_before if showing else tuple(context.listed)
    if not options:
        own = "`replace AXIOM with AXIOM` puts one of your own in its place"
        return Said([Paragraph(f"I know no weaker form of {quoted} that would do. `reject` removes it, and {own}.")])
    repair.offers[:] = [Offer(old, tuple(options), before)]
    shown = []
    for option in options:
        parts = list(map(repair.renderer.line, _briefly(option)))
        idle = len(repair.setting.reasoner.entailed(trial.settled, option)) == len(option)
        tail = f" (as {len(option)} axioms)" * (len(parts) < len(option)) + " (follows from the rest anyway)" * idle
        shown.append(Line(" ".join(p.text for p in parts) + tail, "; ".join(p.formal for p in parts) + tail, option[0]))
    lead = "The strongest weaker forms" if options[1:] else "The strongest weaker form"
    head = f"{lead} of {quoted} that {'resolve' if options[1:] else 'resolves'} its conflicts:"
    return Said([numbered(head, shown), Paragraph(f"`replace it with 1` takes line 1. {own}.")])


def _briefly(option: Weakening) -> Weakening:
    """Several classes that are each disjoint with one other, as one axiom."""
    pairs = [
        set(axiom.operands) for axiom in option if isinstance(axiom, m.DisjointClasses) and len(axiom.operands) == 2
    ]
    if len(pairs) < max(3, len(option)) or not (common := set.intersection(*pairs)):
        return option
    return (m.SubClassOf(min(common), m.negation(m.ObjectUnionOf(tuple(set.union(*pairs) - common)))),)


def ids(context: Talk, text: str) -> Said:
    repair, names = context.position, context.position.names
    axioms = [context.axiom(text)] if text else context.listed
    if not axioms:
        raise Refused("No numbered list is showing. Name an axiom, as in `ids Bicycle SubClassOf Boat`.")
    paragraphs = []
    for number, axiom in enumerate(axioms, 1):
        terms = dict.fromkeys(
            t for t in axiom.walk() if isinstance(t, m.Entity) and not t.iri.startswith((m.OWL, m.XSD))
        )
        files = repair.setting.ontology.files_stating(axiom)
        head = repair.renderer.line(axiom, f"in {english.join(files)}" if files else "").text
        rows = (f"{names.plain(term)}: {names.identifier(term)} <{term.iri}>".replace(":  <", ": <") for term in terms)
        paragraphs.append(listing(head if text else f"{number}. {head}", rows))
    return Said(paragraphs)


def losses(context: Talk, text: str) -> Said:
    repair = context.position
    lost = repair.losses.lost(repair.removed, repair.verdicts.added, True) if repair.removed else ()
    if not lost:
        return Said([Paragraph("No class loses a class above it by the changes so far.")])
    head = f"The class hierarchy loses {english.count(len(lost), 'link')}, stated or inferred. `keep AXIOM` states one:"
    return Said([Paragraph(head, tuple(map(repair.renderer.line, lost)), fold=True)])


def repairs(context: Talk, text: str) -> Said:
    repair, diagnosis = context.position, context.position.diagnosis
    if not diagnosis.open:
        return Said(context.narrator.closing())
    board = diagnosis.board
    sets = [board.bits(cause.axioms - diagnosis.verdicts.kept) for cause in diagnosis.open]
    found = list(islice(prime_implicants(sets, repair.setting.reasoner.pulse), MOST_REPAIRS + 1))
    known = "" if diagnosis.complete else "known "
    head = f"{'The smallest' if found[MOST_REPAIRS:] else 'The'} ways to resolve the {known}conflicts that are left:"
    heads = ["Remove:", *["Or remove:"] * (MOST_REPAIRS - 1)]
    ways = [Paragraph(lead, lines.first(repair, board.listed(bits))) for lead, bits in zip(heads, found, strict=False)]
    return Said(
        [Paragraph(head), *ways, *[Paragraph("`ontotalk repair FILE --list` lists more.")] * bool(found[MOST_REPAIRS:])]
    )
