"""Small reviews of mappings between the namespaces a and b."""

from assistant.owl.document import Source
from tests.sessions import begin

PREFIXES = {"a": "http://example.org/a/", "b": "http://example.org/b/", "obo": "http://purl.obolibrary.org/obo/"}


def ontology(side, labels, axioms=""):
    """Its classes are side:1, side:2 and so on."""
    head = "".join(f"Prefix({prefix}:=<{iri}>)" for prefix, iri in PREFIXES.items())
    terms = (
        f'Declaration(Class({side}:{n})) AnnotationAssertion(rdfs:label {side}:{n} "{label}")'
        for n, label in enumerate(labels, 1)
    )
    return Source(f"{side}.ofn", f"{head}Ontology(<http://example.org/{side}> {' '.join(terms)} {axioms})".encode())


def sssom(*rows):
    """Each row is as in `1 exact 2 0.9`."""
    lines = ["#curie_map:", *(f"#  {prefix}: {iri}" for prefix, iri in PREFIXES.items())]
    lines.append("subject_id\tpredicate_id\tobject_id\tmapping_justification\tconfidence")
    for left, kind, right, confidence in map(str.split, rows):
        lines.append(f"a:{left}\tskos:{kind}Match\tb:{right}\tsemapv:ManualMappingCuration\t{confidence}")
    return Source("m.sssom.tsv", "\n".join(lines).encode(), "candidates")


def review(reasoner, left, right, *rows, **options):
    return begin(reasoner, "revise", [left, right, sssom(*rows)], **options)


def same(left, right):
    return f"EquivalentClasses(<{PREFIXES['a']}{left}> <{PREFIXES['b']}{right}>)"


def card(session):
    return "\n".join([session.prompt.text, *session.prompt.to_json()["details"]])


def ask(session, axiom):
    """Skip until this is the question."""
    while str(session.prompt.question.axiom) != axiom:
        session.send("skip")
    return card(session)
