"""What a name means, and the question in other words."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice

from assistant.conversation.quoting import quote
from assistant.conversation.replies import Line, Paragraph, Said, listing
from assistant.conversation.sentences.phrases import phrase
from assistant.conversation.sentences.scene import DETERMINER, Scene
from assistant.errors import Refused
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.names import Names
from assistant.owl.vocabulary import KIND_WORDS
from assistant.session import reading
from assistant.session.context import SessionContext

MOST_NAMED = 8
MOST_DESCRIBED = 6


def what_is(context: SessionContext, text: str) -> Said:
    scene, words = reading.scene(context), phrase(text[:500]).trimmed()
    entities = _meant(scene, text) if words else _terms(scene)
    if entities:
        return Said([_described(scene, entity) for entity in entities[:MOST_DESCRIBED]])
    if not words:
        raise Refused("Say which name you mean, as in `what is NAME`.")
    name = words.after(DETERMINER) or words
    source = "table" if context.position.setting.ontology.columns else "ontology"
    hits = scene.names.search(name.name, limit=MOST_NAMED) or scene.names.search(" ".join(name.key), limit=MOST_NAMED)
    near = [scene.names.label(hit.entity) for hit in hits]
    missing = f"“{name.name[:100]}” is not in the {source}, which is all that I know."
    return Said([listing(missing + " These names are near it:" * bool(near), near)])


def _meant(scene: Scene, text: str) -> list[m.Entity]:
    words = phrase(text[:500]).trimmed()
    if exact := scene.names.matches(text):
        return list(exact)
    if mention := scene.named(words, slips=True):
        return list(mention.entities)
    if words.key and (in_part := [e for e in _terms(scene) if set(words.key) <= set(scene.key_of(e))]):
        return in_part
    parts = [scene.named(part) for _, part in words.split(",|and|or")]
    return [entity for part in parts if part for entity in part.entities] if all(parts) else []


def _terms(scene: Scene) -> list[m.Entity]:
    terms = scene.question.axiom.walk() if scene.question else ()
    return list(dict.fromkeys(t for t in terms if isinstance(t, m.Entity) and t not in (m.THING, m.NOTHING)))


def _described(scene: Scene, entity: m.Entity) -> Paragraph:
    names, position = scene.names, scene.position
    definition = " ".join(names.definition(entity).split())
    lines = [definition] if definition else [] if isinstance(entity, m.NamedIndividual) else ["It has no definition."]
    if names.obsolete(entity):
        instead = _some(names, [*names.replacements(entity), *names.alternatives(entity)])
        lines.append("It is obsolete." + f" See {instead}." * bool(instead))
    if synonyms := names.synonyms(entity):
        lines.append(f"Also called: {_few(synonyms)}.")
    lines.append(f"ID: {names.identifier(entity) or entity.iri}")
    if isinstance(entity, m.NamedIndividual):
        told = [a.type for a in sorted(_assertions(position.theory)) if a.individual == entity]
        lines += [f"It {english.predicate(cls, names)}." for cls in told[: 3 * MOST_NAMED]]
    elif parents := _some(names, (parent for parent in names.parents(entity) if parent != m.THING)):
        lines.append(f"Parents: {parents}.")
    if isinstance(entity, m.Class):
        if kinds := _some(names, names.children(entity)):
            lines.append(f"Kinds of it: {kinds}.")
        if members := _some(names, _members(position.theory, entity)):
            lines.append(f"Examples: {members}.")
    return Paragraph(f"{names.label(entity)} ({KIND_WORDS[type(entity)]}):", tuple(map(Line, lines)))


def _assertions(theory: Iterable[m.LogicalAxiom]) -> list[m.ClassAssertion]:
    return [axiom for axiom in theory if type(axiom) is m.ClassAssertion]


def _members(theory: Iterable[m.LogicalAxiom], cls: m.ClassExpression) -> list[m.Entity]:
    members = (axiom.individual for axiom in _assertions(theory) if axiom.type == cls)
    return sorted(member for member in members if isinstance(member, m.NamedIndividual))


def _some(names: Names, entities: Iterable[m.Entity]) -> str:
    listed = list(entities)
    return _few([names.label(entity) for entity in listed[:MOST_NAMED]], len(listed))


def _few(items: Sequence[str], total: int = 0) -> str:
    more = max(total, len(items)) - MOST_NAMED
    return "; ".join(items[:MOST_NAMED]) + f"; and {more:,} more" * (more > 0)


def rephrase(context: SessionContext, text: str) -> Said:
    scene, prompt = reading.scene(context), context.narrator.prompt
    if prompt is None or prompt.question is None:
        return Said(prompt.details if prompt else context.narrator.closing())
    names, terms = scene.names, _terms(scene)
    paragraphs = [Paragraph(text) for text in context.dialect.rephrased(scene) or _other_words(scene)]
    defined = ((term, " ".join(names.definition(term).split())) for term in terms)
    if meanings := [f"{names.label(term)}: {meaning}" for term, meaning in defined if meaning][:MOST_DESCRIBED]:
        paragraphs.append(listing("What the names mean:", meanings))
    ways = english.join([f"`{example}`" for example in context.dialect.examples(scene)], "or")
    more = f" `what is {quote(names.label(terms[0]))}` tells more about a name." if terms else ""
    return Said([*paragraphs, Paragraph(f"You could say {ways}.{more}")])


def _other_words(scene: Scene) -> list[str]:
    """The question as the search for an exception, and what a yes would mean for something familiar."""
    assert scene.question
    names, axiom = scene.names, scene.question.axiom
    inclusions = _inclusions(axiom)
    if not inclusions:
        return [f"In other words: is this true, with no exception at all? “{english.statement(axiom, names)}”"]

    def exception(sub: m.ClassExpression, sup: m.ClassExpression) -> str:
        lacking = " and ".join(english.predicate(m.negation(part), names) for part in m.conjuncts(sup)[:1])
        others = [english.predicate(m.negation(part), names) for part in m.conjuncts(sup)[1:MOST_DESCRIBED]]
        lacking = english.join([lacking, *others], "or")
        return english.phrase(sub, names) if sup == m.NOTHING else f"{english.phrase(sub, names)}, which {lacking}"

    sought = ", or ".join(exception(*inclusion) for inclusion in inclusions)
    told = [f"In other words: could there be {sought}? If there could, the answer is `no`. If not, it is `yes`."]
    sub, sup = inclusions[0]
    members = _members(scene.position.theory, sub)
    kinds = (kind for kind in (names.children(sub) if isinstance(sub, m.Class) else ()) if kind != sup)
    if sup != m.NOTHING and (example := next(iter([*members, *islice(kinds, 1)]), None)):
        assert isinstance(example, m.Class | m.NamedIndividual)
        known, follows = (
            english.statement(
                m.SubClassOf(example, c) if isinstance(example, m.Class) else m.ClassAssertion(c, example), names
            )
            for c in (sub, sup)
        )
        told.append(f"For example, I know this: “{known}” A yes would mean this too: “{follows}”")
    return told


def _inclusions(axiom: m.LogicalAxiom) -> list[tuple[m.ClassExpression, m.ClassExpression]]:
    match axiom:
        case m.SubClassOf(sub, sup):
            return [(sub, sup)]
        case m.EquivalentClasses((first, second)):
            return [(first, second), (second, first)]
        case m.DisjointClasses((first, second)):
            return [(m.conjunction((first, second)), m.NOTHING)]
        case m.ObjectPropertyDomain(role, domain):
            return [(m.ObjectSomeValuesFrom(role, m.THING), domain)]
        case m.ObjectPropertyRange(role, cls):
            return [(m.ObjectSomeValuesFrom(role, m.negation(cls)), m.NOTHING)]
    return []
