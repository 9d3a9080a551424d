"""Hypothesis strategies for OWL terms.

Each kind of entity has its own few IRIs, so nothing is punned, and a document declares what it uses. Sets have at
least two different operands. The terms are well-formed, but need not keep the global restrictions of OWL 2 DL.
"""

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from assistant.owl import model as m
from assistant.owl.document import Document, Statement

NS = "http://example.org/t#"
OTHER = "http://example.org/other/"
BUILT_IN = (m.OWL, m.RDF, m.RDFS, m.XSD)


def seeded(examples=100):
    """The settings of a property test that gives the same result on every run."""
    return settings(
        max_examples=examples, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
    )


def _entities(kind, *names):
    return st.sampled_from([kind(name if ":" in name else NS + name) for name in names])


def _set(elements, least=2, most=3):
    return st.lists(elements, min_size=least, max_size=most, unique=True).map(tuple)


def _any_of(kinds, *parts):
    return st.one_of([st.builds(kind, *parts) for kind in kinds])


named_classes = _entities(m.Class, "A", "B", "C", "Käse", OTHER + "GO_0000001", OTHER + "9-lives")
classes = st.one_of(named_classes, named_classes, st.sampled_from([m.THING, m.NOTHING]))
object_properties = _entities(m.ObjectProperty, "r", "s", OTHER + "part_of")
data_properties = _entities(m.DataProperty, "d", "e", OTHER + "age")
annotation_properties = _entities(m.AnnotationProperty, m.RDFS + "label", m.RDFS + "comment", "note")
named_individuals = _entities(m.NamedIndividual, "a", "b", "c", OTHER + "犬")
anonymous_individuals = st.sampled_from([m.AnonymousIndividual("x1"), m.AnonymousIndividual("x2")])
datatypes = _entities(m.Datatype, m.XSD + "integer", m.XSD + "string", m.XSD + "boolean", m.XSD + "decimal")
roles = st.one_of(object_properties, object_properties, st.builds(m.ObjectInverseOf, object_properties))
iris = _entities(m.IRI, "A", "r", "a", OTHER + "page?x=1&y=2")

texts = st.text(st.sampled_from(list("ab Z09\"'\\<>&#@^()[]{},;:=%\n\té犬😀")), max_size=8)
"""Text with everything that some syntax has to escape."""
_integers = st.integers(-3, 20).map(lambda number: m.Literal(str(number), m.XSD + "integer"))
literals = st.one_of(
    st.builds(m.Literal, texts),
    st.builds(m.Literal, texts, language=st.sampled_from(["en", "de", "pt-br"])),
    _integers,
    st.sampled_from([m.Literal("true", m.XSD + "boolean"), m.Literal("1.5", m.XSD + "decimal")]),
)


def individuals(anonymous=False):
    return st.one_of(named_individuals, anonymous_individuals) if anonymous else named_individuals


def data_ranges(depth=1):
    facets = st.builds(m.Facet, st.sampled_from([m.XSD + "minInclusive", m.XSD + "maxExclusive"]), _integers)
    flat = st.one_of(
        datatypes,
        st.builds(m.DataOneOf, _set(literals, 1)),
        st.builds(m.DatatypeRestriction, st.just(m.Datatype(m.XSD + "integer")), _set(facets, 1, 2)),
    )
    if not depth:
        return flat
    inner = data_ranges(depth - 1)
    nested = _any_of([m.DataIntersectionOf, m.DataUnionOf], _set(inner))
    return st.one_of(flat, nested, st.builds(m.DataComplementOf, inner))


def class_expressions(depth=2):
    if not depth:
        return classes
    inner, counts, ranges = class_expressions(depth - 1), st.integers(0, 3), data_ranges()
    compound = st.one_of(
        _any_of([m.ObjectIntersectionOf, m.ObjectUnionOf], _set(inner)),
        st.builds(m.ObjectComplementOf, inner),
        st.builds(m.ObjectOneOf, _set(named_individuals, 1)),
        _any_of([m.ObjectSomeValuesFrom, m.ObjectAllValuesFrom], roles, inner),
        st.builds(m.ObjectHasValue, roles, named_individuals),
        st.builds(m.ObjectHasSelf, roles),
        _any_of(
            [m.ObjectMinCardinality, m.ObjectMaxCardinality, m.ObjectExactCardinality], counts, roles, st.none() | inner
        ),
        _any_of([m.DataSomeValuesFrom, m.DataAllValuesFrom], data_properties, ranges),
        st.builds(m.DataHasValue, data_properties, literals),
        _any_of(
            [m.DataMinCardinality, m.DataMaxCardinality, m.DataExactCardinality],
            counts,
            data_properties,
            st.none() | ranges,
        ),
    )
    # one_of would flatten the choices, and leave a class name as rare as any one construct.
    return st.booleans().flatmap(lambda nested: compound if nested else classes)


def swrl_rules():
    variables = _entities(m.Variable, "urn:swrl:var#x", "urn:swrl:var#y")
    things, values = variables | named_individuals, variables | literals

    def atom(kind, predicate, *arguments):
        return st.builds(m.Atom, st.just(kind), predicate, st.tuples(*arguments))

    atoms = st.one_of(
        atom("ClassAtom", class_expressions(1), things),
        atom("DataRangeAtom", datatypes, values),
        atom("ObjectPropertyAtom", object_properties, things, things),
        atom("DataPropertyAtom", data_properties, things, values),
        atom("BuiltInAtom", st.just(m.IRI("http://www.w3.org/2003/11/swrlb#lessThan")), values, values),
        atom("SameIndividualAtom", st.none(), things, things),
        atom("DifferentIndividualsAtom", st.none(), things, things),
    )
    return st.builds(m.DLSafeRule, _set(atoms, 1), _set(atoms, 1, 2))


def axioms(*, depth=2, anonymous=False, rules=False):
    """Logical axioms of every kind. Anonymous individuals and SWRL rules come on request."""
    expressions, things = class_expressions(depth), individuals(anonymous)
    chains = st.lists(roles, min_size=2, max_size=3).map(tuple).map(m.ObjectPropertyChain)
    characteristics = [
        m.FunctionalObjectProperty,
        m.InverseFunctionalObjectProperty,
        m.ReflexiveObjectProperty,
        m.IrreflexiveObjectProperty,
        m.SymmetricObjectProperty,
        m.AsymmetricObjectProperty,
        m.TransitiveObjectProperty,
    ]
    keys = st.builds(m.HasKey, expressions, _set(roles, 0, 2), _set(data_properties, 0, 2))
    return st.one_of(
        st.builds(m.SubClassOf, expressions, expressions),
        st.builds(m.SubClassOf, named_classes, expressions),
        _any_of([m.EquivalentClasses, m.DisjointClasses], _set(expressions)),
        st.builds(m.DisjointUnion, named_classes, _set(expressions)),
        st.builds(m.SubObjectPropertyOf, roles, roles),
        st.builds(m.SubObjectPropertyOf, chains, roles),
        _any_of([m.EquivalentObjectProperties, m.DisjointObjectProperties], _set(roles)),
        st.builds(m.InverseObjectProperties, _set(object_properties, 2, 2)),
        _any_of([m.ObjectPropertyDomain, m.ObjectPropertyRange], roles, expressions),
        _any_of(characteristics, roles),
        st.builds(m.SubDataPropertyOf, data_properties, data_properties),
        _any_of([m.EquivalentDataProperties, m.DisjointDataProperties], _set(data_properties)),
        st.builds(m.DataPropertyDomain, data_properties, expressions),
        st.builds(m.DataPropertyRange, data_properties, data_ranges()),
        st.builds(m.FunctionalDataProperty, data_properties),
        st.builds(m.DatatypeDefinition, _entities(m.Datatype, "Percent"), data_ranges()),
        keys.filter(lambda key: key.roles or key.data_roles),
        _any_of([m.SameIndividual, m.DifferentIndividuals], _set(named_individuals)),
        st.builds(m.ClassAssertion, expressions, things),
        st.builds(m.ObjectPropertyAssertion, roles, things, things),
        st.builds(m.NegativeObjectPropertyAssertion, roles, named_individuals, named_individuals),
        st.builds(m.DataPropertyAssertion, data_properties, things, literals),
        st.builds(m.NegativeDataPropertyAssertion, data_properties, named_individuals, literals),
        *([swrl_rules()] if rules else []),
    )


def annotations(depth=1):
    """A sorted set of annotations, which down to `depth` have annotations of their own."""
    inner = annotations(depth - 1) if depth else st.just(())
    one = st.builds(m.Annotation, annotation_properties, literals | iris, inner)
    return st.just(()) | _set(one, 1, 2).map(sorted).map(tuple)


def annotation_axioms():
    own = _entities(m.AnnotationProperty, "note")
    return st.one_of(
        st.builds(m.AnnotationAssertion, annotation_properties, iris, literals | iris),
        st.builds(m.SubAnnotationPropertyOf, own, annotation_properties),
        _any_of([m.AnnotationPropertyDomain, m.AnnotationPropertyRange], own, iris),
    )


def documents(*, anonymous=False, rules=False, size=6):
    """Documents with distinct axioms, some of them annotated, that declare every entity that they use."""
    any_axiom = axioms(anonymous=anonymous, rules=rules) | annotation_axioms()
    statements = st.lists(st.builds(Statement, any_axiom, annotations()), max_size=size, unique_by=lambda s: s.axiom)
    names = [("", ""), ("http://example.org/t", ""), ("http://example.org/t", "http://example.org/t/1.0")]

    def assemble(stated, name, imports, about, prefixes):
        terms = [*about, *(term for s in stated for term in (s.axiom, *s.annotations))]
        used = {entity for term in terms for entity in term.signature if not entity.iri.startswith(BUILT_IN)}
        declarations = [Statement(m.Declaration(entity)) for entity in sorted(used)]
        return Document((*declarations, *stated), *name, imports, about, prefixes)

    return st.builds(
        assemble,
        statements,
        st.sampled_from(names),
        st.sampled_from([(), ("http://example.org/imported",)]),
        annotations(0),
        st.sampled_from([{}, {"": NS}, {"t": NS, "other": OTHER}]),
    )


@st.composite
def damaged(draw, text):
    """The text with a few stretches deleted, repeated from elsewhere in it, or replaced by punctuation."""
    for _ in range(draw(st.integers(1, 3))):
        start, other = draw(st.integers(0, len(text))), draw(st.integers(0, len(text)))
        insert = draw(st.just(text[other : other + 30]) | texts | st.just(""))
        text = text[:start] + insert + text[start + draw(st.integers(0, 12)) :]
    return text
