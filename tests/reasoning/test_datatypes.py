"""The OWL 2 datatype map, with HermiT alone behind its translation."""

import os
import random
import re
from fractions import Fraction
from itertools import product

import pytest
from elementpath.regex import translate_pattern

from assistant.owl import model as m
from assistant.reasoning import profile
from assistant.reasoning.datatypes.patterns import Malformed, Matcher
from tests.reasoning import judges
from tests.sessions import NS, theory

ROUNDS = int(os.environ.get("ONTOTALK_EXAMPLES", "8")) * 10
SPACES = {"xsd": m.XSD, "owl": m.OWL, "rdf": m.RDF, "rdfs": m.RDFS}
D, E = m.DataProperty(NS + "d"), m.DataProperty(NS + "e")


def read(text):
    """With `5::int` for a typed literal."""
    text = re.sub(r'("[^"]*"|[-+\w.]+)::(\w+:\w+|\w+)', lambda x: f'"{x[1].strip(chr(34))}"^^{prefixed(x[2])}', text)
    text = re.sub(r"\b(xsd|owl|rdfs?):(\w+)", lambda x: f"<{SPACES[x[1]]}{x[2]}>", text)
    return theory(text)


def prefixed(name):
    return name if ":" in name.split()[0] else f"xsd:{name}"


def only(datatype, *facets):
    return f"DatatypeRestriction({prefixed(datatype)} {' '.join(map(prefixed, facets))})"


NOON = '"2020-01-01T12:00:00Z"::dateTime'


@pytest.mark.parametrize(
    ("first", "second", "same"),
    [
        ("1::int", '" +01.0"::decimal', True),
        ('"2/4"::owl:rational', ".5::decimal", True),
        ("1::integer", "1::double", False),
        ("1::float", "1::double", False),
        ("0.0::double", "-0.0::double", False),
        ("0::float", "-0::float", False),
        ("NaN::double", "NaN::double", True),
        ("+INF::double", "1e999::double", True),
        ("16777217::float", "16777216::float", True),
        ("16777217.000000000000001::float", "16777218::float", True),
        ("1::boolean", "true::boolean", True),
        ('"x"@EN-gb', '"x@en-GB"::rdf:PlainLiteral', True),
        ('"x"@x-foo', '"x"', False),
        ('"a@b@"::rdf:PlainLiteral', '"a@b"::token', True),
        ('"a"::anyURI', '"a"', False),
        ("0a::hexBinary", "0A::hexBinary", True),
        ('"Cg=="::base64Binary', "0A::hexBinary", False),
        ('"Cg=="::base64Binary', '"C g = ="::base64Binary', True),
        (NOON, '"2020-01-01T12:00:00.000+00:00"::dateTimeStamp', True),
        (NOON, '"2020-01-01T13:00:00+01:00"::dateTime', False),
        (NOON, '"2020-01-01T12:00:00.000001Z"::dateTime', False),
        ('"-0001-12-31T24:00:00"::dateTime', '"0000-01-01T00:00:00"::dateTime', True),
        ("\"<a b='1' c='2'/>\"::rdf:XMLLiteral", "\"<a c='2' b='1'></a>\"::rdf:XMLLiteral", True),
    ],
)
def test_two_literals_are_one_value_or_two(hermit, first, second, same):
    told = f"DataPropertyAssertion(:d :x {first})"
    assert hermit.consistent(read(f"FunctionalDataProperty(:d) {told} DataPropertyAssertion(:d :x {second})")) == same
    assert hermit.consistent(read(f"{told} NegativeDataPropertyAssertion(:d :x {second})")) != same


@pytest.mark.parametrize(
    ("values", "inside", "outside"),
    [
        (only("string", "length 1::integer"), '"😀"', '"ab"'),
        (only("string", r'pattern "\\d+"'), '"12٣"', '"d"'),
        (only("string", 'pattern "^a@b&c~<1-2>#$"'), '"^a@b&c~<1-2>#$"', '"a"'),
        (only("string", 'pattern "a.*"'), '"a"', '"a"@en'),
        (only("anyURI", 'pattern "http:.*"', "maxLength 9::int"), '"http:é a"::anyURI', '"http://a.b"::anyURI'),
        (only("rdf:PlainLiteral", 'rdf:langRange "de-DE"'), '"x"@de-Latn-de-1996', '"x"@de-x-DE'),
        (only("rdf:PlainLiteral", 'rdf:langRange "*"', "minLength 1::int"), '"x"@i-klingon', '"x"'),
        (only("base64Binary", "length 2::int"), '"//8="::base64Binary', '"/w=="::base64Binary'),
        (only("double", "minInclusive 0::double"), "-0::double", "NaN::double"),
        (only("float", "maxExclusive 0::float"), "-INF::float", "-0::float"),
        (only("integer", "minExclusive -2147483648.5::decimal"), "-2147483648::long", "-2147483649::long"),
        (only("owl:real", 'maxExclusive "1/3"::owl:rational'), "0.3333333333333333333::decimal", "0::double"),
        (only("dateTime", f"minInclusive {NOON}"),
         '"2020-01-02T02:00:01"::dateTime', '"2020-01-02T02:00:00"::dateTime'),
        (only("dateTime", f"maxInclusive {NOON}"),
         '"2020-01-01T17:30:00+05:30"::dateTime', '"12020-01-01T00:00:00Z"::dateTime'),
        ("xsd:dateTimeStamp", NOON, '"2020-01-01T12:00:00"::dateTime'),
        ("xsd:decimal", '"1/40"::owl:rational', '"1/3"::owl:rational'),
        ("xsd:unsignedLong", "18446744073709551615::integer", "18446744073709551616::integer"),
        ("xsd:token", '"a b"', '"a  b"'),
        ("xsd:NCName", '"é-1"', '"a:b"'),
        ("xsd:language", '"en-GB"', '"en_GB"'),
        (":Small", "3::byte", "4::byte"),
    ],
)  # fmt: skip
def test_a_range_holds_one_value_and_not_another(hermit, values, inside, outside):
    given = f"DataPropertyRange(:d {values}) DatatypeDefinition(:Small {only('int', 'maxInclusive 3::int')})"
    assert hermit.consistent(read(f"{given} DataPropertyAssertion(:d :x {inside})"))
    assert not hermit.consistent(read(f"{given} DataPropertyAssertion(:d :x {outside})"))


@pytest.mark.parametrize(
    ("values", "size"),
    [
        ("xsd:boolean", 2),
        ("DataIntersectionOf(xsd:nonNegativeInteger xsd:nonPositiveInteger)", 1),
        (f"DataIntersectionOf(xsd:byte {only('decimal', 'minExclusive 124.5::decimal')})", 3),
        (only("double", "minInclusive -0::double", "maxInclusive 5e-324::double"), 3),
        (only("float", "minExclusive 1::float", "maxExclusive 1.0000001::float"), 0),
        (only("hexBinary", "maxLength 0::int"), 1),
        (only("string", 'pattern "[ab]{1,2}|c*"', "maxLength 2::int"), 9),
        (only("string", 'pattern "(aaa)*"', "minLength 2147483640::long", "maxLength 2147483647::long"), 3),
        (only("token", r'pattern "a\\s?b?"'), 3),
        ("DataIntersectionOf(xsd:NCName " + only("string", 'pattern "[:a1-]{1,2}"') + ")", 4),
    ],
)
def test_a_range_has_so_many_values(hermit, values, size):
    verdicts = [
        hermit.consistent(read(f"ClassAssertion(DataMinCardinality({n} :d {values}) :x)")) for n in (size, size + 1)
    ]
    assert verdicts == [True, False]


@pytest.mark.parametrize(
    "literal",
    [
        "300::byte", "1.0::integer", "1_0::integer", "٣::integer", "1e3::decimal", "inf::double", "yes::boolean",
        "1::owl:real", '"1/0"::owl:rational', '"2021-02-29T00:00:00"::dateTime', '"2020-01-01T24:00:01"::dateTime',
        '"2020-01-01T00:00:00"::dateTimeStamp', '"2020-01-01T00:00:00+14:01"::dateTime', "A::hexBinary",
        '"Ch=="::base64Binary', '"1a"::Name', '"<a>"::rdf:XMLLiteral',
    ],
)  # fmt: skip
def test_a_literal_that_is_not_of_its_datatype_is_unreadable(literal):
    (reason,) = profile.unreadable(read(f"DataPropertyAssertion(:d :x {literal})")).values()
    assert "is not a value of" in reason
    assert profile.added_violations((), read(f"SubClassOf(DataHasValue(:d {literal}) :A)")) == [reason]


@pytest.mark.parametrize(
    "classes",
    [
        f"DataAllValuesFrom(:d {only('decimal', 'maxExclusive 1::int')}) DataSomeValuesFrom(:d xsd:integer)",
        "DataMaxCardinality(1 :d DataUnionOf(xsd:boolean xsd:int)) DataMinCardinality(2 :d xsd:string)",
    ],
)
def test_unions_of_ranges_keep_their_meaning(hermit, classes):
    assert hermit.consistent(read(f"ClassAssertion(ObjectIntersectionOf({classes}) :x)"))


def test_a_range_of_one_value_excludes_its_complement(hermit):
    one = only("integer", "minInclusive 2::int", "maxInclusive 2::int")
    assert hermit.entails(
        read(f"DataPropertyRange(:d {one})"), *read(f"DataPropertyRange(:d DataUnionOf({one} xsd:string))")
    )


def test_a_property_may_have_many_thresholds(hermit):
    above = (
        f"EquivalentClasses(:C{n} DataSomeValuesFrom(:d {only('decimal', f'minExclusive {n}::int')}))"
        for n in range(30)
    )
    axioms = read(" ".join(above) + " DataPropertyAssertion(:d :x 10.5::decimal)")
    asked = {n: m.ClassAssertion(m.Class(f"{NS}C{n}"), m.NamedIndividual(NS + "x")) for n in (0, 10, 11, 29)}
    assert hermit.entailed(axioms, asked.values()) == {asked[0], asked[10]}


SIGNS = 'ab1٣_-^$@&~#<"é😀 \n.\\[:'
ESCAPES = [rf"\{sign}" for sign in "dDsSwWiIcC"] + [
    r"\p{L}",
    r"\P{Ll}",
    r"\p{So}",
    r"\p{IsBasicLatin}",
    r"\P{IsArabic}",
]


def random_pattern(rng, depth=2):
    """With its spelling for elementpath, which gives \\s and \\w their meaning in XML Schema only inside brackets."""

    def sign():
        chosen = rng.choice(SIGNS)
        return r"\n" if chosen == "\n" else "\\" + chosen if chosen in "\\.[" else chosen

    def group():
        parts = rng.choices([sign(), "a-z", "0-9", "é-😀", r"\-", r"\d", r"\s", r"\p{L}"], k=2)
        return "".join(part for part in parts if part not in ("-", "^", "\\\\")) or "b"

    if depth == 0:
        plain = rng.choice([sign(), sign(), ".", f"[{group()}]", f"[^{group()}]", f"[{group()}-[{group()}]]"])
        return (escape := rng.choice(ESCAPES), f"[{escape}]") if rng.random() < 0.3 else (plain, plain)
    shape = rng.choice(["%s%s", "(%s|%s)", "(%s)*%s", "(%s)?(%s)+", "(%s){2}|%s", "(%s){0,2}(%s){1,}", "(%s|)%s"])
    return tuple(shape % pair for pair in zip(*(random_pattern(rng, depth - 1) for _ in range(2)), strict=True))


def test_patterns_agree_with_elementpath():
    rng, matches = random.Random(4), 0
    texts = ["".join(signs) for length in range(3) for signs in product(SIGNS, repeat=length)]
    for _ in range(ROUNDS // 2):
        pattern, respelled = random_pattern(rng, rng.choice([0, 1, 1, 2]))
        options = {"xsd_version": "1.1", "back_references": False, "lazy_quantifiers": False, "anchors": False}
        judge, ours = re.compile(translate_pattern(respelled, **options)), Matcher([pattern])
        for text in (*texts, *("".join(rng.choices(SIGNS, k=rng.randint(3, 6))) for _ in range(200))):
            if "😀" in text and re.search(r"\\[icIC]", pattern):
                continue  # elementpath's name characters are those of an earlier edition of XML.
            assert bool(ours.matched(text)) == bool(judge.fullmatch(text)), (pattern, text)
            matches += bool(ours.matched(text))
    assert matches > ROUNDS * 10


@pytest.mark.parametrize(
    "pattern", ["(", "a)", "[]", "[a", "a**", "a{2,1}", r"\b", r"\p{Xx}", "[z-a]", r"[a-\d]", "(?:a)"]
)
def test_what_is_no_pattern_of_xml_schema_is_malformed(pattern):
    with pytest.raises(Malformed):
        Matcher([pattern])


def literal(value):
    if isinstance(value, bool):
        return m.Literal(str(value).lower(), m.XSD + "boolean")
    return m.Literal(value) if isinstance(value, str) else m.Literal(str(float(value)), m.XSD + "decimal")


VALUES = {literal(value): value for value in (True, False, "", "a", "b", "ab", *map(Fraction, (0, 1, 2, 0.5)))}
AB = only("string", 'pattern "a?b?"')
RANGES = {
    "xsd:boolean": lambda v: isinstance(v, bool),
    "xsd:string": lambda v: isinstance(v, str),
    "xsd:integer": lambda v: isinstance(v, Fraction) and v.denominator == 1,
    only("decimal", "maxExclusive 1::int"): lambda v: isinstance(v, Fraction) and v < 1,
    only("int", "minInclusive 1::int", "maxInclusive 2::int"): lambda v: isinstance(v, Fraction) and v >= 1,
    AB: lambda v: isinstance(v, str),
    only("string", 'pattern "[ab]"'): lambda v: v in ("a", "b"),
    only("string", "minLength 1::int"): lambda v: isinstance(v, str) and v != "",
}


def test_consistency_equals_a_search_for_models_over_a_few_values(hermit):
    """Everything is one of two individuals and every value one of ten, so the search is complete."""
    meanings = {next(iter(read(f"DataPropertyRange(:d {text})"))).range: test for text, test in RANGES.items()}
    rng, names, verdicts = random.Random(5), tuple(m.NamedIndividual(NS + name) for name in "xy"), []

    def contains(values, value):
        match values:
            case _ if values in meanings:
                return meanings[values](VALUES[value])
            case m.DataComplementOf(operand):
                return not contains(operand, value)
            case m.DataUnionOf(operands) | m.DataIntersectionOf(operands):
                return (any if isinstance(values, m.DataUnionOf) else all)(contains(o, value) for o in operands)
        return value in values.operands

    def data_range(depth=2):
        if depth == 0 or rng.random() < 0.5:
            return rng.choice([*meanings, m.DataOneOf(tuple(rng.sample(list(VALUES), 2)))])
        pair = data_range(depth - 1), data_range(depth - 1)
        return rng.choice([m.DataComplementOf(pair[0]), m.DataUnionOf(pair), m.DataIntersectionOf(pair)])

    def restriction():
        counting = rng.choice([m.DataMinCardinality, m.DataMaxCardinality, m.DataExactCardinality])
        role, kind = rng.choice([D, E]), rng.choice([m.DataSomeValuesFrom, m.DataAllValuesFrom])
        return rng.choice([counting(rng.randint(1, 2), role, data_range()), kind(role, data_range())])

    small = only("nonNegativeInteger", "maxInclusive 2::int")
    (described,) = read(f"DataPropertyRange(:d DataUnionOf(xsd:boolean {small} {AB} DataOneOf(0.5::decimal)))")
    meanings[described.range] = lambda value: True
    for _ in range(ROUNDS * 2):
        axioms = {
            m.DataPropertyRange(role, rng.choice([described.range, m.DataOneOf(tuple(VALUES))])) for role in (D, E)
        }
        axioms |= {m.SubClassOf(m.THING, m.ObjectOneOf(names)), m.DifferentIndividuals(names)}
        for _ in range(6):
            fact = rng.choice([D, E]), rng.choice(names), rng.choice(list(VALUES))
            options = [m.ClassAssertion(restriction(), fact[1])] * 3 + [m.SubClassOf(restriction(), restriction())]
            options += [m.DataPropertyAssertion(*fact), m.NegativeDataPropertyAssertion(*fact)]
            rarer = [m.SubDataPropertyOf(E, D), m.DisjointDataProperties((D, E)), m.HasKey(m.THING, (), (fact[0],))]
            axioms.add(rng.choice([*options, *rarer, m.FunctionalDataProperty(fact[0])]))
        verdicts.append(judges.Models(2, VALUES, contains).exist(axioms))
        assert hermit.consistent(frozenset(axioms)) == verdicts[-1], axioms
    assert len(verdicts) / 5 < sum(verdicts) < len(verdicts) * 0.9
