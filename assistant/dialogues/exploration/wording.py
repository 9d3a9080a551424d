"""An exploration's questions and findings in words."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from assistant.conversation import replies
from assistant.conversation.answers import all_of, spelled
from assistant.conversation.attributes import readable
from assistant.conversation.quoting import quote
from assistant.conversation.replies import Choice, Paragraph, Prompt, listing
from assistant.dialogues.exploration.answers import ImplicationQuestion
from assistant.dialogues.exploration.knowledge import Knowledge
from assistant.dialogues.exploration.responses import example
from assistant.dialogues.exploration.suggestions import Group
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.owl.names import Names

MOST_OFFERED = 6
MOST_SPELLED_OUT = 3
IMPOSSIBLE = Choice("Impossible", "impossible")
YES_ONLY = Choice("Only some", "yes only ")


def ask_for_attributes(groups: list[Group], names: Names) -> Prompt:
    how = (
        "Name classes or expressions, as in `add A, B, hasPart some C` or `add subclasses of A`. "
        "Five to ten related ones work best."
    )
    lines = (f"{n}. {group.title}: {', '.join(readable(group.attributes, names))}" for n, group in enumerate(groups, 1))
    suggestions = [listing("Or type the number of a suggestion:", lines)] if groups else []
    return Prompt(
        None,
        "Which classes would you like to explore?",
        details=(Paragraph(how), *suggestions),
        choices=tuple(Choice(f"{n}. {group.title}", str(n)) for n, group in enumerate(groups, 1)),
        offered=tuple(spelled(groups[0].attributes)) if groups else (),
        implied="add",
    )


def ask(
    knowledge: Knowledge, premise: int, conclusion: int, names: Names, spell: Callable[[m.Individual], str], caveat: str
) -> Prompt:
    scope = knowledge.scope
    question = ImplicationQuestion(scope.named(scope.essential(premise)), scope.named(conclusion))
    unheard_of = not knowledge.context.extent(premise)
    details = [Paragraph(caveat, tone="warning")] if caveat else []
    text = english.question(question.axiom, names)
    if hopeless := needs_example(knowledge, premise, conclusion):
        lacking = english.join([quote(name) for name in readable(question.conclusion, names)], "or")
        text = f"Nothing can be all of these at once. Can you name something that lacks {lacking}?"
        details.append(Paragraph(f"Type `{example(question, names)}`, or `no NAME: none` if it lacks them all."))
    elif unheard_of and premise | conclusion == scope.everything:
        text, hint = _nothing_known(knowledge, question, names)
        details.append(Paragraph(hint))
    elif not question.premise and len(question.conclusion) > 1:
        details.append(Paragraph("Anything unrelated will do as an exception, as in `no NAME: none`."))
    offered = tuple(map(spell, could_serve(knowledge, premise, conclusion)))
    if offered:
        details.append(Paragraph(f"Could serve as a counterexample: {', '.join(offered)}."))
    choices = [replies.YES, replies.NO, *[YES_ONLY] * (len(question.conclusion) > 1)]
    choices += [*[IMPOSSIBLE] * (unheard_of and bool(question.premise)), replies.SKIP, replies.UNKNOWN]
    if hopeless:
        choices = [Choice("Name one", "no"), replies.SKIP, replies.UNKNOWN]
    formal = manchester.render(question.axiom, names)
    return Prompt(question, text, formal, tuple(details), tuple(choices), offered, caveat)


def needs_example(knowledge: Knowledge, premise: int, conclusion: int) -> bool:
    """Whether logic rules out a yes, so that all that is missing is a named counterexample."""
    scope = knowledge.scope
    return not scope.essential(premise) and bool(knowledge.rules.closure(conclusion) & scope.impossible)


def _nothing_known(knowledge: Knowledge, question: ImplicationQuestion, names: Names) -> tuple[str, str]:
    """With no example, the conclusion is every other attribute. Returns the question and a hint."""
    literal, name_one = english.question(question.axiom, names), f"name one: `{example(question, names)}`."
    few = len(question.conclusion) <= MOST_SPELLED_OUT
    never_all = knowledge.rules.closure(knowledge.scope.everything) & knowledge.scope.impossible
    if not question.premise:
        asked = literal if few else f"Does everything have all {len(question.conclusion)} attributes?"
        return (
            f"I know of no examples yet. {asked}",
            f"If there is an exception, {name_one} `no NAME: none` says that it has none of them.",
        )
    lead = f"I know of nothing that {english.predicate(all_of(question.premise), names)}."
    if never_all:
        # Nothing can have every attribute, so here `yes` and `impossible` say the same.
        return f"{lead} Is that impossible?", f"If so, say `impossible`. If there is such a thing, {name_one}"
    if few:
        return (
            f"{lead} {literal}",
            f"If there can be no such thing, say `impossible`. If you know an exception, {name_one}",
        )
    return (
        f"{lead} Is that impossible?",
        f"If so, say `impossible`. If there is such a thing, {name_one} `yes` records only that any such thing "
        f"would have all the other attributes: {', '.join(readable(question.conclusion, names))}.",
    )


def could_serve(knowledge: Knowledge, premise: int, conclusion: int) -> list[m.Individual]:
    """Known individuals that may yet turn out to refute the question, those with most of its premise first."""
    context, ranked = knowledge.context, []
    for place, (has, lacks) in enumerate(zip(context.has, context.lacks, strict=True)):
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
    having = f"{english.predicate(all_of(question.premise), names)}, but " if question.premise else ""
    paragraphs = [Paragraph(f"Then name something that {having}{lacking}.")]
    if offered:
        paragraphs.append(Paragraph(f"These could serve: {', '.join(offered)}. A new name is fine too."))
    how = f"Type it as `{example(question, names)}`. Add whatever else you know after a colon, as in `: A, not B`."
    if len(question.conclusion) > 1:
        how = f"Type it as `{example(question, names)}`, and go on with whatever else it has or lacks, between commas."
    return [*paragraphs, Paragraph(f"{how} If you can think of none, say `skip` or `unknown`.")]
