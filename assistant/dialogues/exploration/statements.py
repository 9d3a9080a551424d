"""What the expert brings up unasked: a rule or a fact, the attributes' disjointness, or a presumed rule."""

from __future__ import annotations

import re

from assistant.conversation.answers import Answer, No, Question, Response, Yes
from assistant.conversation.context import Context
from assistant.conversation.words import Statement
from assistant.dialogues.exploration import disjointness, members
from assistant.dialogues.exploration.answers import (
    Challenge,
    Denial,
    Presumptions,
    Stated,
    exceptions_to,
    opposite_of,
)
from assistant.dialogues.exploration.group_answers import AllDisjoint, Disjointness
from assistant.dialogues.exploration.position import Exploration
from assistant.errors import InputError, Refused
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.owl.names import unquote
from assistant.reasoning import profile

Exploring = Context[Exploration]


def accept(context: Exploring, text: str) -> Statement:
    return _state(context, text, Yes())


def reject(context: Exploring, text: str) -> Statement:
    return _state(context, text, No())


def _state(context: Exploring, text: str, stance: Yes | No) -> Statement:
    position, question = context.position, _read(context, text)
    response = stance if isinstance(stance, Yes) else denial(position, question)
    answer = Answer(0, question, response)
    if broken := profile.added_violations(position.theory, answer.axioms):
        raise Refused(f"Not recorded: that would take the ontology outside OWL 2 DL: {broken[0]}.")
    for other in position.state.answers:
        if isinstance(other.response, Denial) and isinstance(response, Denial) and other.question == question:
            raise Refused(f"Answer {other.number} already says so, and nothing has changed.")
    # It overrules a group answer and what merely follows from answers, but not the expert's word on this very thing.
    own = [other for other in position.state.answers if not isinstance(other.response, AllDisjoint)]
    opposed = question.axiom if isinstance(stance, No) else opposite_of(question.axiom)
    grouped = len(own) < len(position.state.answers) and not position.contradiction(own, answer)
    derived = isinstance(stance, No) and not any(opposed in other.axioms for other in own)
    asked = english.question(question.axiom, position.names_with(answer))
    return Statement(question, response, asked, corrects=grouped or derived)


def _read(context: Exploring, text: str) -> Stated:
    position = context.position
    try:
        axiom = context.axiom(text)
    except InputError:
        fact = re.fullmatch(r"(?is)(.+?)\s+Types?:?\s+(.+)", text)
        if not fact or position.names.matches(fact[1]):
            raise
        individual, name = position.reader.individual(unquote(fact[1]))
        return Stated(m.ClassAssertion(manchester.parse_class(fact[2], position.names), individual), name)
    if isinstance(axiom, m.DLSafeRule) or any(isinstance(term, m.AnonymousIndividual) for term in axiom.walk()):
        raise Refused("Not recorded: I take no SWRL rule and no anonymous individual. Add it to the file itself.")
    if reason := profile.misuse(axiom) or profile.data_fault(axiom):
        raise Refused(f"Not recorded: that cannot be reasoned with: {reason}.")
    built_in = (m.OWL, m.RDF, m.RDFS, m.XSD)
    if unknown := sorted(e for e in axiom.signature if not position.names.knows(e) and not e.iri.startswith(built_in)):
        raise Refused(f"Not recorded: the ontology has no <{unknown[0].iri}>. `find TEXT` looks a name up.")
    subject = axiom.individual if isinstance(axiom, m.ClassAssertion) else None
    return Stated(axiom, position.named.get(subject, "") if isinstance(subject, m.NamedIndividual) else "")


def denial(position: Exploration, question: Question) -> Denial:
    if opposite_of(question.axiom):
        return Denial()
    if (broken := exceptions_to(question.axiom)) is None:
        raise Refused("Not recorded: only a rule about classes or a fact about an individual can be rejected here.")
    kinds = [part for part in m.conjuncts(broken) if isinstance(part, m.Class)]
    return Denial(*members.new_member(kinds[0] if kinds else None, position.setting.health, position.named))


def all_disjoint(context: Exploring, text: str) -> Statement:
    response = disjointness.read(context.position, text)
    question = Disjointness(response.attributes)
    return Statement(question, response, english.question(question.axiom, context.position.names))


def all_disjoint_instead(context: Exploring, question: Question, text: str) -> Response:
    return disjointness.read(context.position, text)


def challenge(context: Exploring, text: str) -> Statement:
    position = context.position
    scope, knowledge = position.scope, position.progress.knowledge.extended()
    if not position.presumed.rules:
        raise Refused("No rule is presumed false, so there is nothing to challenge.")
    if re.fullmatch(r"(?i)(?:them )?all(?: of them)?\.?|everything", text):
        return Statement(Presumptions(), Challenge(), "Should the rules that are presumed false be asked?")
    if not text:
        raise Refused("Say which: `presumed` lists them, `challenge 2` asks the second, and `challenge all` asks all.")
    axiom = context.axiom(text)
    sides = [scope.attributes_in(side) for side in (axiom.sub, axiom.sup)] if isinstance(axiom, m.SubClassOf) else []
    if not sides or sides[0] is None or not sides[1]:
        raise Refused("That is no rule between the attributes. `presumed` lists those that can be challenged.")
    premise = knowledge.follows(sides[0] | scope.always, scope.everything) & scope.everything
    if not (conclusion := sides[1] & ~premise):
        raise Refused("That rule is not presumed false: it follows from what is known.")
    if not knowledge.harmless(premise, conclusion & ~knowledge.refuted(premise, conclusion)):
        raise Refused("That rule is more than presumed false: an example refutes it, or it would leave a class empty.")
    question = scope.question(knowledge.shortest(sides[0] | scope.always), conclusion)
    return Statement(question, Challenge(), english.question(question.axiom, position.names))
