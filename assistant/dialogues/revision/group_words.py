"""The words that decide many candidates at once, and the spot check that tests the guesses first."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from assistant.conversation import completion
from assistant.conversation.context import Context
from assistant.conversation.words import Statement, StatementWord
from assistant.dialogues.revision import filters, groups, spot_check
from assistant.dialogues.revision.answers import Adopted, Confirmed, Drawn, Group
from assistant.dialogues.revision.groups import Member
from assistant.dialogues.revision.position import Revision
from assistant.errors import Refused
from assistant.owl import english
from assistant.owl import model as m

USUAL_SAMPLE = 60
"""Enough to bound the share of wrong guesses by 5%, if none turns up."""
NOTHING_OPEN = "No candidate is open, so nothing has changed. `accept` or `reject` corrects one that is decided."
CONFIRM_HINT = "After `list open`, say which lines you have read, as in `confirm 1-8` or `confirm 1-8 flip 3, 5`."


def _open(position: Revision, tests: Sequence[filters.Test] = ()) -> list[m.LogicalAxiom]:
    """What the expert has called unknown stays open, unless nothing else is meant."""
    passing = [a for a in position.grouped(position.closure.decisions)["open"] if all(test(a) for test in tests)]
    unknown = {answer.question.axiom for answer in position.state.deferred()[1]}
    return [axiom for axiom in passing if axiom not in unknown] or passing


def _group(
    position: Revision,
    members: Sequence[Member],
    left_out: Collection[m.LogicalAxiom],
    kind: type[Confirmed],
    what: str,
) -> Statement:
    kept = sorted((x for x in members if x.axiom not in left_out), key=lambda x: position.workload.number[x.axiom])
    if not kept:
        raise Refused("All of those conflict with your answers, so nothing has changed.")
    group = Group(tuple(x.axiom for x in kept if x.approved), tuple(x.axiom for x in kept if not x.approved))
    sides = {"approve": group.approve, "decline": group.decline}
    doing = english.join([f"{verb} {len(axioms):,}" for verb, axioms in sides.items() if axioms])
    gave_way = tuple(member.axiom for member in members if member.axiom in left_out)
    revisits = any(axiom in position.given.unseen for axiom in group.axioms)
    return Statement(group, kind(gave_way), f"{doing.capitalize()} {what}?", corrects=revisits)


def _adopt(position: Revision, members: Sequence[Member], what: str) -> Statement:
    ordered = _surest_first(position, members)
    return _group(position, ordered, groups.giving_way(position.closure, ordered), Adopted, what)


def _surest_first(position: Revision, members: Sequence[Member]) -> list[Member]:
    guesses = position.guesses
    return sorted(members, key=lambda x: guesses.odds[guesses.number[x.axiom]] * (-1 if x.approved else 1))


def _guesses(context: Context[Revision], text: str) -> Statement:
    position = context.position
    members = [Member(axiom, position.leaning(axiom)) for axiom in _matching(position, text)]
    return _adopt(position, members, f"as guessed{_filtered(text)}")


def _matching(position: Revision, text: str) -> list[m.LogicalAxiom]:
    if found := _open(position, filters.parse(position, text)):
        return found
    raise Refused(f"No open candidate fits `{text[:60]}`, so nothing has changed." if text else NOTHING_OPEN)


def _filtered(text: str) -> str:
    return f" ({' '.join(text.split())[:100]})" if text else ""


def _all(name: str, spellings: str, approved: bool, example: str, meaning: str) -> StatementWord[Context[Revision]]:
    def state(context: Context[Revision], text: str) -> Statement:
        position = context.position
        members = [Member(axiom, approved) for axiom in _matching(position, text)]
        return _adopt(position, members, f"at once{_filtered(text)}")

    return StatementWord(
        name=name,
        group="Answer",
        help={f"{name} {example}": meaning},
        alone=rf"(?:{spellings}) (?:all(?: open| the rest| of them)?|everything|the rest)",
        forms=[rf"(?:{spellings})\s+all\s+(?!.*\b(?:SubClassOf|EquivalentTo|DisjointWith)\b)(?P<text>.+)"],
        complete=lambda context, typed: completion.starting(filters.NAMES, typed),
        stores=[Adopted],
        state=state,
    )


def _confirm(context: Context[Revision], text: str) -> Statement:
    """What is open takes the verdict that is ticked, and what was adopted unseen counts as seen from now on."""
    ticks = _ticks(context, text)
    position = context.position.rechecked(ticks)
    given, decisions = position.given, position.decisions
    new = [Member(a, tick) for a, tick in ticks.items() if a not in given.by and a not in decisions]
    again = [Member(a, tick) for a, tick in ticks.items() if given.unseen.get(a) == tick]
    if any(given.approved(axiom) == (not tick) for axiom, tick in ticks.items()) or not (new or again):
        raise Refused(
            "`confirm` takes what is open or was adopted unseen, so nothing has changed. `accept` or `reject` "
            "corrects a candidate that is decided."
        )
    # What the expert took the trouble to flip goes before any guess.
    new = sorted(_surest_first(position, new), key=lambda x: x.approved == position.leaning(x.axiom))
    overruled = [
        Member(a, tick) for a, tick in ticks.items() if a in decisions and (decisions[a].verdict == "approved") != tick
    ]
    left_out = groups.giving_way(position.next.standing, new).union(member.axiom for member in overruled)
    return _group(position, [*new, *again, *overruled], left_out, Confirmed, "as shown")


def _ticks(context: Context[Revision], text: str) -> dict[m.LogicalAxiom, bool]:
    """From lines of the last list, or from `rows yes 1, 5 no 2-4`, which counts the candidates in their file."""
    position, numbers = context.position, r"[\d\s,-]"
    if rows := re.fullmatch(rf"(?i)rows\s+(?:yes(?P<yes>{numbers}+))?(?:no(?P<no>{numbers}+))?", text):
        listed = list(position.workload.candidates)
        return {axiom: key == "yes" for key in ("yes", "no") for axiom in _numbered(rows[key] or "", listed)}
    lines = re.fullmatch(rf"(?i)(?:lines?)?(?P<read>{numbers}+)(?:flip(?P<flip>{numbers}+))?", text)
    if not lines or not context.listed:
        raise Refused(f"Nothing has changed. {CONFIRM_HINT}")
    flipped, read = (_numbered(lines[key] or "", context.listed) for key in ("flip", "read"))
    candidates = (axiom for axiom in (*read, *flipped) if axiom in position.workload.number)
    return {axiom: position.leaning(axiom) != (axiom in flipped) for axiom in candidates}


def _numbered(text: str, listed: Sequence[m.LogicalAxiom]) -> dict[m.LogicalAxiom, None]:
    found: dict[m.LogicalAxiom, None] = {}
    for span in re.sub(r"\s*-\s*", "-", text).replace(",", " ").split():
        ends = re.fullmatch(r"(\d{1,9})(?:-(\d{1,9}))?", span)
        if not ends or not 1 <= int(ends[1]) <= int(ends[2] or ends[1]) <= len(listed):
            raise Refused(f"The list has no lines {span[:20]}: they go from 1 to {len(listed)}. Nothing has changed.")
        found |= dict.fromkeys(listed[int(ends[1]) - 1 : int(ends[2] or ends[1])])
    return found


def _spot_check(context: Context[Revision], text: str) -> Statement:
    """With nothing left to ask, it tests what was adopted unseen."""
    position = context.position
    if not re.fullmatch(r"(?:0*[1-9]\d{0,8})?", text):
        raise Refused(f"Say how many questions to draw, as in `spot check {USUAL_SAMPLE}`. Nothing has changed.")
    guesses = {axiom: position.leaning(axiom) for axiom in _open(position)}
    if position.given.unseen and not position.next.part:
        guesses = position.given.unseen
    if not guesses:
        raise Refused("There is no guess to check: you or logic have decided every candidate.")
    sample = spot_check.draw(guesses, int(text or USUAL_SAMPLE), position.given)
    return Statement(sample, Drawn(), f"Ask {len(sample.drawn):,} of {sample.among:,} at random?")


WORDS: list[StatementWord[Context[Revision]]] = [
    StatementWord(
        name="accept guesses",
        group="Answer",
        help={"accept guesses": "Decide all that is open as I guess. `what if accept guesses` shows how."},
        alone="(?:accept|adopt|approve|take|use) (?:all )?(?:of )?(?:the |your )?guesses",
        forms=[r"(?:accept|adopt|approve)\s+(?:all\s+)?(?:the\s+|your\s+)?guesses\s+(?P<text>.+)"],
        complete=lambda context, typed: completion.starting(filters.NAMES, typed),
        stores=[Adopted],
        state=_guesses,
    ),
    _all(
        "accept all", "accept|approve|keep", True, "above 0.9", "Approve many at once. Also `same label`, `about NAME`."
    ),
    _all("reject all", "reject|decline|remove", False, "below 0.3", "Decline many at once. With no filter, all."),
    StatementWord(
        name="confirm",
        group="Answer",
        help={"confirm 1-8 flip 3": "Confirm the guesses in those lines of `list open`, with line 3 the other way."},
        forms=[r"confirm\s+(?P<text>rows\s.+|(?:lines?\s*)?\d.*)"],
        stores=[Confirmed],
        state=_confirm,
    ),
    StatementWord(
        name="spot check",
        group="Answer",
        help={f"spot check {USUAL_SAMPLE}": "Ask so many at random, to bound the share of wrong guesses."},
        forms=[r"spot[\s-]*check\b\s*(?P<text>.*?)[.!]*"],
        stores=[Drawn],
        state=_spot_check,
    ),
]
