"""An exploration's questions and findings in words."""

from __future__ import annotations

from collections.abc import Sequence

from assistant.conversation import replies
from assistant.conversation.answers import spelled
from assistant.conversation.attributes import readable
from assistant.conversation.quoting import quote
from assistant.conversation.replies import Choice, Line, Paragraph, Prompt, listing
from assistant.dialogues.exploration import disjointness, evidence
from assistant.dialogues.exploration.answers import ImplicationQuestion
from assistant.dialogues.exploration.class_table import ClassTable
from assistant.dialogues.exploration.knowledge import Knowledge
from assistant.dialogues.exploration.position import Exploration
from assistant.dialogues.exploration.responses import example
from assistant.dialogues.exploration.suggestions import Group
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.owl.names import Names

GAP = "likely gap"
MOST_OFFERED = 6
MOST_LISTED = 8
MOST_SPELLED_OUT = 3
IMPOSSIBLE = Choice("Impossible", "impossible")
YES_ONLY = Choice("Only some", "yes only ")


def ask_for_attributes(groups: list[Group], names: Names) -> Prompt:
    how = (
        "Name classes or expressions, as in `add A, B, hasPart some C` or `add subclasses of A`. "
        "Five to ten related ones work best. `find TEXT` looks a name up."
    )
    lines = (
        f"{n}. {group.title}{f' ({english.count(group.gaps, GAP)})' * bool(group.gaps)}: "
        + ", ".join(readable((a for a in group.attributes if not a.is_scope), names))
        for n, group in enumerate(groups, 1)
    )
    suggestions = [listing("Or type the number of a suggestion:", lines)] if groups else []
    return Prompt(
        None,
        "Which classes would you like to explore?",
        details=(Paragraph(how), *suggestions),
        choices=tuple(Choice(f"{n}. {group.title}", str(n)) for n, group in enumerate(groups, 1)),
        offered=tuple(spelled(groups[0].attributes)) if groups else (),
        implied="add",
    )


def ask(position: Exploration, premise: int, conclusion: int) -> Prompt:
    knowledge, names, caveat = position.progress.knowledge, position.names, position.progress.caveat
    scope, table = knowledge.scope, knowledge.table
    question = scope.question(knowledge.shortest(premise), conclusion)
    rows, exceptions = (table.examples(premise), table.exceptions(premise, conclusion)) if table else (0, 0)
    unheard_of = _is_unheard_of(knowledge, premise)
    text, hints = english.question(question.axiom, names), []
    offered = list(map(position.spell, could_serve(knowledge, premise, conclusion)))
    if table:
        kinds = exceptions or (0 if rows or offered else table.extent(premise) & ~table.extent(conclusion))
        offered += evidence.labels(table.named(kinds), names, MOST_OFFERED)
    if hopeless := needs_example(knowledge, premise, conclusion):
        lacking = english.join([quote(name) for name in readable(question.conclusion, names)], "or")
        text = f"Nothing can be all of these at once. Can you name something that lacks {lacking}?"
        hints.append(f"Type `{example(question, names)}`, or `no NAME: none` if it lacks them all.")
    elif table and rows:
        if not scope.examples.crowded or premise & ~scope.above(scope.always):
            text = evidence.ask(question, table, rows, exceptions, names)
        hints += _about_classes(question, table, rows, exceptions, names)
    elif unheard_of and _is_about_existence(knowledge, premise, conclusion):
        text, hint = _nothing_known(knowledge, premise, conclusion, question, names)
        hints.append(hint)
    elif question.subject == m.THING and len(question.conclusion) > 1:
        hints.append("Anything unrelated will do as an exception, as in `no NAME: none`.")
    elif offered and scope.uses_classes and not knowledge.context.extent(premise):
        facts = ": none" * (len(question.conclusion) > 1)
        hints.append(f"If some are not, say `no {quote(offered[0])}{facts}`. A class stands for some member of it.")
    if offered and not (scope.uses_classes and hints):
        hints.append(f"Could serve as a counterexample: {', '.join(offered[:MOST_OFFERED])}.")
    choices = [replies.YES, replies.NO, *[YES_ONLY] * (len(question.conclusion) > 1)]
    choices += [IMPOSSIBLE] * (unheard_of and bool(question.premise))
    if not rows and (words := disjointness.offer(knowledge, names)):
        hints.append(f"If these classes exclude each other, `{words}` says so at once.")
        choices = [
            *(c for c in choices if c is not YES_ONLY or IMPOSSIBLE not in choices),
            Choice("All disjoint", words),
        ]
    choices = [*([Choice("Name one", "no")] if hopeless else choices), replies.SKIP, replies.UNKNOWN]
    details = (*[Paragraph(caveat, tone="warning")] * bool(caveat), *map(Paragraph, hints))
    formal = manchester.render(question.axiom, names)
    return Prompt(question, text, formal, details, tuple(choices), tuple(offered), caveat)


def _about_classes(
    question: ImplicationQuestion, table: ClassTable, rows: int, exceptions: int, names: Names
) -> list[str]:
    fitting = rows & ~exceptions
    hints = [f"Among those that fit: {evidence.listed(table, fitting, names, 3)}."] * (fitting.bit_count() > 3)
    if rows.bit_count() > 1 and 0 < fitting.bit_count() <= 3:
        hints = [f"Those that fit: {evidence.listed(table, fitting, names)}."]
    if not exceptions:
        return [*hints, f"If there can be an exception, name it: `{example(question, names)}`."]
    if exceptions.bit_count() > evidence.MOST_INLINE or not fitting:
        hints.append(f"Not known to fit: {evidence.listed(table, exceptions, names)}.")
    first = evidence.labels(table.named(exceptions), names, MOST_OFFERED)[0]
    return [
        *hints,
        f"`yes` adds what is missing. For a real exception, say `{example(question, names, quote(first))}`.",
    ]


def needs_example(knowledge: Knowledge, premise: int, conclusion: int) -> bool:
    """Whether logic rules out a yes, so that all that is missing is a named counterexample."""
    scope = knowledge.scope
    return not scope.essential(premise) and bool(knowledge.rules.closure(conclusion) & scope.impossible)


def put_off(position: Exploration) -> tuple[Line, ...]:
    """The questions that stay open. One that asked whether there is such a thing stands as the claim of none."""
    knowledge, scope = position.progress.knowledge, position.scope

    def claim(premise: int, conclusion: int) -> m.LogicalAxiom:
        bare = scope.uses_classes and scope.essential(premise) and _is_unheard_of(knowledge, premise)
        return position.rule(premise, scope.impossible if bare else conclusion)

    return tuple(map(position.renderer.line, dict.fromkeys(claim(*rule) for rule in position.progress.provisional)))


def _is_unheard_of(knowledge: Knowledge, premise: int) -> bool:
    return not knowledge.context.extent(premise) and not (knowledge.table and knowledge.table.extent(premise))


def _concludes_all(knowledge: Knowledge, premise: int, conclusion: int) -> bool:
    return not knowledge.scope.everything & ~(knowledge.told.closure(premise) | conclusion)


def _is_about_existence(knowledge: Knowledge, premise: int, conclusion: int) -> bool:
    """Whether a rule whose premise nothing known has is better asked as if there is such a thing.

    Its conclusion is every other attribute, less those that were put off or would empty a class, and is arbitrary.
    """
    scope = knowledge.scope
    if _concludes_all(knowledge, premise, conclusion):
        return True
    return bool(scope.essential(premise)) and (scope.uses_classes or _yes_is_impossible(knowledge, premise, conclusion))


def _yes_is_impossible(knowledge: Knowledge, premise: int, conclusion: int) -> bool:
    return bool(knowledge.rules.closure(premise | conclusion) & knowledge.scope.impossible)


def _nothing_known(
    knowledge: Knowledge, premise: int, conclusion: int, question: ImplicationQuestion, names: Names
) -> tuple[str, str]:
    """Returns the question and a hint."""
    scope = knowledge.scope
    literal, name_one = english.question(question.axiom, names), f"name one: `{example(question, names)}`."
    few = len(question.conclusion) <= MOST_SPELLED_OUT
    if not question.premise:
        everything = "everything" if question.within == m.THING else f"every {english.name(question.within, names)}"
        asked = literal if few else f"Does {everything} have all {len(question.conclusion)} attributes?"
        return (
            f"I know of no examples yet. {asked}",
            f"If there is an exception, {name_one} `no NAME: none` says that it has none of them.",
        )
    if not few:
        briefest = quote(min(readable(question.conclusion, names), key=len))
        name_one = f"name one, as in `no NAME: not {briefest}`, or `no NAME: none` if it has no other attribute."
    lead = f"I know of nothing that {english.predicate(question.subject, names)}."
    if _yes_is_impossible(knowledge, premise, conclusion):
        return f"{lead} Is that impossible?", f"If so, say `impossible`. If there is such a thing, {name_one}"
    if few and not scope.uses_classes:
        return (
            f"{lead} {literal}",
            f"If there can be no such thing, say `impossible`. If you know an exception, {name_one}",
        )
    listed = f": {', '.join(readable(question.conclusion, names))}" * (len(question.conclusion) <= MOST_LISTED)
    others = "all the other attributes"
    if not _concludes_all(knowledge, premise, conclusion):
        others = f"{len(question.conclusion)} of the other attributes"
    # No yes or no can be read into this, so that `yes` is not given for `impossible`, nor for "there is one".
    return (
        f"{lead} What would be an example?",
        f"If there can be none, say `impossible`. Otherwise {name_one} `yes` records only that any such thing would "
        f"have {others}{listed}.",
    )


def could_serve(knowledge: Knowledge, premise: int, conclusion: int) -> list[m.Individual]:
    """Known individuals that may yet turn out to refute the question, those with most of its premise first."""
    context, ranked = knowledge.context, []
    for place, (has, lacks) in enumerate(zip(context.has, context.lacks, strict=True)):
        if knowledge.scope.uses_classes and premise & ~has:
            continue
        if not lacks & premise and conclusion & ~has and (has or lacks or not premise & ~has):
            ranked.append(((premise & ~has).bit_count(), -(has | lacks).bit_count(), place))
    offered = []
    for _, _, place in sorted(ranked)[: 4 * MOST_OFFERED]:
        would_have = knowledge.rules.closure(context.has[place] | premise)
        if conclusion & ~would_have and not would_have & context.lacks[place]:
            offered.append(context.objects[place])
    return offered[:MOST_OFFERED]


def invite_counterexample(question: ImplicationQuestion, offered: Sequence[str], names: Names) -> list[Paragraph]:
    lacking = english.predicate(m.negation(question.conclusion[0].expression), names)
    if len(question.conclusion) > 1:
        lacking = f"lacks at least one of {', '.join(map(quote, readable(question.conclusion, names)))}"
    having = f"{english.predicate(question.subject, names)}, but " if question.conditions else ""
    paragraphs = [Paragraph(f"Then name something that {having}{lacking}.")]
    if offered:
        paragraphs.append(Paragraph(f"These could serve: {', '.join(offered)}. A new name is fine too."))
    how = f"Type it as `{example(question, names)}`. Add whatever else you know after a colon, as in `: A, not B`."
    if len(question.conclusion) > 1:
        how = f"Type it as `{example(question, names)}`, and go on with whatever else it has or lacks, between commas."
    return [*paragraphs, Paragraph(f"{how} If you can think of none, say `skip` or `unknown`.")]
