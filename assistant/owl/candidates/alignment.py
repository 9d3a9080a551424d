"""The Alignment API's format, as matchers write it."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from urllib.parse import urljoin
from xml.etree.ElementTree import Element

from assistant.owl import model as m
from assistant.owl.candidates.items import Candidates, Collector, Correspondence, NoAxiom, Verdict
from assistant.owl.candidates.mappings import Signature, correspondence_of, functional_axiom, replacement
from assistant.owl.formats.markup import escape
from assistant.owl.formats.xml import parse_xml

ALIGNMENT = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment#"
REVIEW = "urn:ontotalk:review#"

_SPELLINGS = {
    "=": "= == ≡ equivalence equivalent equivrelation",
    "<": "< <= ⊑ ≤ subsumedby subsumedrelation",
    ">": "> >= ⊒ ≥ subsumes subsumerelation",
    "%": "% ⊥ disjoint disjointfrom incompatrelation",
    "InstanceOf": "instanceof instanceofrelation",
    "HasInstance": "hasinstance hasinstancerelation",
}
_RELATIONS = {word: relation for relation, words in _SPELLINGS.items() for word in words.split()}
_VERDICTS = {f"{{{REVIEW}}}{verdict}": verdict for verdict in ("approved", "declined", "open")}
_SOURCES = {"onto1": "subject_source", "onto2": "object_source"}


def is_alignment(text: str) -> bool:
    head = text[:100_000]
    tagged = head.lstrip().startswith("<") and re.search(r"<(?:[\w.-]{1,50}:)?Alignment[\s>/]", head)
    return bool(tagged) and ("heterogeneity/alignment" in head or "entity1" in head)


def _local(tag: str) -> str:
    return tag.rpartition("}")[2].lower()


def _attributes(element: Element) -> dict[str, str]:
    return {_local(key): value for key, value in element.attrib.items()}


def _iri(element: Element | None) -> str:
    """What an element names: directly, as text, or through one EDOAL element."""
    if element is None:
        return ""
    for holder in (element, *element[:1]):
        attributes = _attributes(holder)
        if iri := attributes.get("resource") or attributes.get("about"):
            return iri.strip()
    return (element.text or "").strip()


def read(text: str, found: Collector, signature: Signature) -> None:
    # Matchers that print their XML by hand forget to escape this relation.
    root = parse_xml(re.sub(r"(relation>\s*)<(=?\s*</)", r"\1&lt;\2", text), found.name)
    base, number = _attributes(root).get("base", ""), 0
    for element in root.iter():
        tag = _local(element.tag)
        if tag in _SOURCES and (iri := _iri(element)):
            found.metadata[_SOURCES[tag]] = iri
        if tag == "cell":
            fields = _attributes(element) | {_local(child.tag): _iri(child) for child in element}
        elif element.tag in _VERDICTS:
            fields = _attributes(element)
        else:
            continue
        number += 1
        negated = _VERDICTS.get(element.tag) == "declined"
        left, right = (_absolute(fields.get(key, ""), base) for key in ("entity1", "entity2"))
        written = fields.get("relation") or "="
        row = f"cell {number}: " + (fields.get("axiom") or f"{left or '…'} {written} {right or '…'}")
        try:
            if "axiom" in fields:
                candidate = signature.stated(functional_axiom(fields["axiom"]))
            else:
                candidate = signature.candidate(_correspondence(left, written, right))
        except NoAxiom as reason:
            found.reject(row, str(reason))
            continue
        confidence = None if negated else found.confidence(fields.get("measure", ""), f"cell {number}")
        found.add(replace(candidate, confidence=confidence, negated=negated), row)


def _absolute(iri: str, base: str) -> str:
    try:
        return urljoin(base, iri) if iri and ":" not in iri else iri
    except ValueError:
        return iri


def _correspondence(left: str, written: str, right: str) -> Correspondence:
    if not left or not right:
        raise NoAxiom("it does not name two entities; complex EDOAL expressions are not read")
    relation = _RELATIONS.get(re.split("[.#]", written)[-1].lower())
    if relation is None:
        raise NoAxiom(f"the relation “{written[:60]}” has no logical meaning; =, <, > and % do")
    return Correspondence(left, relation, right)


def write(rows: Sequence[Verdict], candidates: Candidates) -> str:
    """Only approved mappings are cells, since many tools take every cell as true whatever its relation or measure."""
    lines = [
        '<?xml version="1.0" encoding="utf-8"?>',
        f'<rdf:RDF xmlns="{ALIGNMENT}" xmlns:rdf="{m.RDF}" xmlns:review="{REVIEW}">',
        "<Alignment>",
        "  <xml>yes</xml>",
        "  <level>0</level>",
        "  <type>**</type>",
    ]
    for tag, key in _SOURCES.items():
        if iri := candidates.metadata.get(key):
            lines.append(f'  <{tag}><Ontology rdf:about="{escape(iri)}"/></{tag}>')
    for row in rows:
        lines += _entry(row)
        lines += _entry(replacement(row)) if row.relation else []
    return "\n".join([*lines, "</Alignment>", "</rdf:RDF>", ""])


def _entry(row: Verdict) -> list[str]:
    candidate = row.candidate
    mapping = candidate.correspondence or correspondence_of(candidate)
    confidence = None if candidate.negated else candidate.confidence
    record = {
        "decidedBy": row.decided_by,
        "answer": str(row.answer or ""),
        "expert": row.expert,
        "time": row.time,
        "because": row.because,
    }
    if not (mapping and mapping.relation) or (not candidate.logical and row.verdict != "approved"):
        said = {"axiom": str(candidate.axiom)}
    elif row.verdict == "approved":
        return _cell(mapping, 1.0 if confidence is None else confidence, record)
    else:
        said = {"entity1": mapping.subject, "relation": mapping.relation, "entity2": mapping.object}
    fields = said | {"measure": "" if confidence is None else str(confidence)} | record
    attributes = " ".join(f'review:{key}="{escape(value)}"' for key, value in fields.items() if value)
    return [f"  <review:{row.verdict} {attributes}/>"]


def _cell(mapping: Correspondence, confidence: float, record: Mapping[str, str]) -> list[str]:
    return [
        "  <map>",
        "    <Cell>",
        f'      <entity1 rdf:resource="{escape(mapping.subject)}"/>',
        f'      <entity2 rdf:resource="{escape(mapping.object)}"/>',
        f"      <relation>{escape(mapping.relation)}</relation>",
        f'      <measure rdf:datatype="{m.XSD}float">{confidence}</measure>',
        *(f"      <review:{key}>{escape(value)}</review:{key}>" for key, value in record.items() if value),
        "    </Cell>",
        "  </map>",
    ]
