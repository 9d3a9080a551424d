"""OBO 1.2 and 1.4, translated to OWL as the OWL API, and so Protégé and ROBOT, translate it.

py-horned-owl is not used, because it silently drops property chains, cardinalities, `owl-axioms` and malformed lines.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl import progress
from assistant.owl.document import Document, Statement
from assistant.owl.formats import functional, obo_syntax
from assistant.owl.formats.grammar import distinct
from assistant.owl.formats.obo_annotations import TRUE, Annotator, is_address, synonym_property
from assistant.owl.formats.obo_syntax import Clause, Fault, Frame
from assistant.owl.well_known import IN_OWL, OBO

_CHARACTERISTICS: dict[str, Callable[[m.Role], m.Axiom]] = {
    "is_transitive": m.TransitiveObjectProperty,
    "is_symmetric": m.SymmetricObjectProperty,
    "is_asymmetric": m.AsymmetricObjectProperty,
    "is_reflexive": m.ReflexiveObjectProperty,
    "is_functional": m.FunctionalObjectProperty,
    "is_inverse_functional": m.InverseFunctionalObjectProperty,
}
_BETWEEN_ROLES: dict[str, Callable[[tuple[m.Role, ...]], m.Axiom]] = {
    "inverse_of": m.InverseObjectProperties,
    "equivalent_to": m.EquivalentObjectProperties,
    "disjoint_from": m.DisjointObjectProperties,
}
_NEVER_LOGICAL = frozenset(("id", "name", "namespace", "def", "comment", "synonym", "xref", "subset", "created_by"))
_WITHOUT_ONTOLOGY = re.compile(r"((?:\s|#[^\n]*+|Prefix\s*\([^<>]*<[^<>]*>\s*\))*+)(?!Ontology\s*\()(.*)", re.DOTALL)
_LOCAL_NAME = re.compile(r"([A-Za-z][A-Za-z0-9]*)_([A-Z]*[0-9]+)")


def read(text: str, name: str) -> Document:
    try:
        header, frames = obo_syntax.frames(text.removeprefix("\ufeff"))
        if not frames and not header.all("import") and not header.all("owl-axioms"):
            raise Fault(header.clauses[-1].line if header.clauses else 1, "the file ends before its first [Term]")
        return Translator(header, frames, name).document()
    except Fault as fault:
        raise InputError(
            f"{name}, line {fault.line}: {fault}. Correct the OBO there or, if the file is cut off, get it again."
        ) from None


class Translator(Annotator):
    def __init__(self, header: Frame, frames: list[Frame], name: str) -> None:
        super().__init__(header, frames)
        self.header, self.frames, self.name = header, frames, name
        self.statements: list[Statement] = []
        self.subjects: dict[str, m.IRI] = {}
        typedefs = [frame for frame in frames if frame.kind == "Typedef"]
        self.metadata = {self.iri(frame.id) for frame in typedefs if frame.flag("is_metadata_tag")}
        self.unprefixed = {frame.id for frame in frames if ":" not in frame.id}
        self.roles = {self.iri(frame.id) for frame in typedefs} - self.metadata
        self.class_level = {self.iri(frame.id) for frame in typedefs if frame.flag("is_class_level")}

    def add(self, axiom: m.Axiom, annotations: Iterable[m.Annotation] = ()) -> None:
        self.statements.append(Statement(axiom, distinct(annotations) if annotations else ()))

    def annotate(self, iri: str, said: m.Annotation) -> None:
        if iri not in self.subjects:
            self.subjects[iri] = m.IRI(iri)
        self.statements.append(
            Statement(m.AnnotationAssertion(said.property, self.subjects[iri], said.value), said.annotations)
        )

    def document(self) -> Document:
        about = [annotation for clause in self.header.clauses for annotation in self.header_clause(clause)]
        namespace = self.header.text("default-namespace")
        for frame in progress.counted(self.frames, f"Reading {self.name}", "terms", 2_000):
            self.frame(frame, namespace)
        self.declare_all(about)
        name, version = self.header.text("ontology"), self.header.text("data-version")
        iri = name if not name or is_address(name) else f"{OBO}{name.removesuffix('.owl')}.owl"
        version_iri = ""
        if iri and version and (is_address(version) or not is_address(name)):
            version_iri = self.iri(version if is_address(version) else f"{OBO}{name}/{version}/{name}.owl")
        elif version:
            about.append(self.tagged(m.OWL + "versionInfo", version))
        imports = [clause.text() for clause in self.header.all("import")]
        return Document(
            tuple(dict.fromkeys(self.statements)),
            iri and self.iri(iri),
            version_iri,
            tuple(dict.fromkeys(f"{OBO}{i}.owl" if re.fullmatch(r"[\w-]+", i) else i for i in imports)),
            distinct(about),
            self.prefixes,
            name=self.name,
            syntax="OBO",
        )

    def declare_all(self, about: list[m.Annotation]) -> None:
        """OBO lets a file use what it never defines, and RDF cannot be read back without declarations."""
        axioms = [statement.axiom for statement in self.statements]
        said = {annotation for statement in self.statements for annotation in statement.annotations}
        used: set[m.Entity] = {annotation.property for annotation in (*about, *said)}
        used.update([axiom.property for axiom in axioms if type(axiom) is m.AnnotationAssertion])
        others = [axiom for axiom in axioms if type(axiom) is not m.AnnotationAssertion]
        used |= m.found_in((*others, *(annotation for annotation in said if annotation.annotations)), m.Entity)
        roles = {entity.iri for entity in used if isinstance(entity, m.ObjectProperty | m.DataProperty)}
        declared = {axiom.entity for axiom in others if type(axiom) is m.Declaration}
        for entity in sorted(used - declared):
            clash = isinstance(entity, m.AnnotationProperty) and entity.iri in roles
            if not clash and not entity.iri.startswith((m.OWL, m.RDF, m.RDFS, m.XSD)):
                self.add(m.Declaration(entity))

    def header_clause(self, clause: Clause) -> Iterable[m.Annotation]:
        match clause.tag:
            case "ontology" | "data-version" | "import" | "idspace":
                return ()
            case "owl-axioms":
                return self.embedded(clause)
            case "subsetdef" | "synonymtypedef":
                name, *words = map(obo_syntax.unquote, clause.words(1, 3, 'NAME "description"'))
                iri, subset = self.iri(name), clause.tag == "subsetdef"
                parent = m.AnnotationProperty(IN_OWL + ("SubsetProperty" if subset else "SynonymTypeProperty"))
                self.add(m.SubAnnotationPropertyOf(m.AnnotationProperty(iri), parent))
                for description in words[:1]:
                    self.annotate(
                        iri, self.tagged("comment" if subset else "name", description, self.qualifiers(clause))
                    )
                for scope in words[1:]:
                    self.annotate(iri, self.tagged("hasScope", m.IRI(self.iri(synonym_property(scope)))))
                return ()
        return (self.annotation(clause),)

    def embedded(self, clause: Clause) -> Iterable[m.Annotation]:
        """The axioms that OBO has no words for, which the OWL API stores in the header in functional syntax."""
        text = obo_syntax.unescape(clause.value)
        # Written by hand, it is often the bare axioms.
        if bare := _WITHOUT_ONTOLOGY.fullmatch(text):
            text = f"{bare[1]}Ontology({bare[2]}\n)"
        try:
            inner = functional.read(text, "in owl-axioms", self.embedded_iri)
        except InputError as error:
            raise Fault(clause.line, str(error).rpartition(". Correct")[0]) from None
        for statement in inner.statements:
            # "X is a Thing" is how Protégé marks a root, which a [Term] without is_a is already.
            match statement:
                case Statement(m.SubClassOf(m.Class() as root, m.THING), ()):
                    self.add(m.Declaration(root))
                case _:
                    self.statements.append(statement)
        return inner.annotations

    def embedded_iri(self, name: str) -> str:
        """A name whose prefix `owl-axioms` does not declare means what it would in a stanza. :GO_1 is GO:1."""
        if not name.startswith(":"):
            return self.iri(name)
        local = name[1:]
        identifier = _LOCAL_NAME.fullmatch(local)
        return self.iri(f"{identifier[1]}:{identifier[2]}" if identifier and local not in self.unprefixed else local)

    def frame(self, frame: Frame, namespace: str) -> None:
        iri = self.iri(frame.id)
        kinds = {"Term": m.Class, "Instance": m.NamedIndividual}
        entity = kinds.get(frame.kind, m.AnnotationProperty if iri in self.metadata else m.ObjectProperty)(iri)
        self.add(m.Declaration(entity))
        if namespace and not frame.all("namespace"):
            self.annotate(iri, self.tagged("namespace", namespace))
        if frame.kind == "Typedef" and frame.id in self.shorthands:
            self.annotate(iri, self.tagged("shorthand", frame.id))
        for clause in frame.clauses:
            if clause.tag in _NEVER_LOGICAL:
                self.annotate(iri, self.annotation(clause))
                continue
            if isinstance(entity, m.Class) and clause.tag in ("intersection_of", "union_of"):
                continue
            if axiom := self.axiom(entity, clause):
                self.add(axiom, self.qualifiers(clause, logical=isinstance(entity, m.Class)))
            else:
                self.annotate(iri, self.annotation(clause))
            if clause.tag == "alt_id" and self.iri(clause.text()) != iri:
                self.merged_into(entity, self.iri(clause.text()))
        if isinstance(entity, m.Class):
            self.definition(entity, frame.all("intersection_of"), m.ObjectIntersectionOf)
            self.definition(entity, frame.all("union_of"), m.ObjectUnionOf)

    def merged_into(self, entity: m.Entity, old: str) -> None:
        self.add(m.Declaration(type(entity)(old)))
        self.annotate(old, self.tagged("is_obsolete", TRUE))
        self.annotate(old, self.tagged("replaced_by", m.IRI(entity.iri)))
        self.annotate(old, self.tagged("IAO:0000231", m.IRI(OBO + "IAO_0000227")))  # the reason: terms merged

    def axiom(self, entity: m.Entity, clause: Clause) -> m.Axiom | None:
        if clause.tag == "relationship" and self.iri(self.property_value(clause)[0]) in self.metadata:
            return None
        match entity, clause.tag:
            case m.Class() as cls, _:
                return self.class_axiom(cls, clause)
            case m.ObjectProperty() as role, _:
                return self.role_axiom(role, clause)
            case m.AnnotationProperty() as key, "is_a":
                return m.SubAnnotationPropertyOf(key, m.AnnotationProperty(self.target(clause)))
            case m.AnnotationProperty() as key, "domain" | "range":
                kind = m.AnnotationPropertyDomain if clause.tag == "domain" else m.AnnotationPropertyRange
                return kind(key, m.IRI(self.target(clause)))
            case m.NamedIndividual() as individual, "instance_of":
                return m.ClassAssertion(m.Class(self.target(clause)), individual)
            case m.NamedIndividual() as individual, "relationship" | "property_value":
                name, value = self.property_value(clause)
                if isinstance(value, m.IRI) and (clause.tag == "relationship" or self.iri(name) in self.roles):
                    role = m.ObjectProperty(self.iri(name))
                    return m.ObjectPropertyAssertion(role, individual, m.NamedIndividual(value.iri))
        return None

    def target(self, clause: Clause) -> str:
        return self.iri(clause.names(1)[0])

    def class_axiom(self, cls: m.Class, clause: Clause) -> m.Axiom | None:
        if clause.tag not in ("is_a", "relationship", "equivalent_to", "disjoint_from"):
            return None
        other = self.restriction(clause) if clause.tag == "relationship" else m.Class(self.target(clause))
        subject: m.ClassExpression = cls
        relation, filler = map(dict(clause.qualifiers).get, ("gci_relation", "gci_filler"))
        if relation and filler:
            context = m.ObjectSomeValuesFrom(m.ObjectProperty(self.iri(relation)), m.Class(self.iri(filler)))
            subject = m.ObjectIntersectionOf((cls, context))
        elif relation or filler:
            raise Fault(clause.line, "gci_relation and gci_filler must come together")
        if clause.tag in ("is_a", "relationship"):
            return m.SubClassOf(subject, other)
        return (m.EquivalentClasses if clause.tag == "equivalent_to" else m.DisjointClasses)((subject, other))

    def definition(
        self, cls: m.Class, clauses: list[Clause], join: Callable[[tuple[m.ClassExpression, ...]], m.ClassExpression]
    ) -> None:
        operands = {
            self.restriction(clause) if clause.words(1, 2, "RELATION ID")[1:] else m.Class(self.target(clause))
            for clause in clauses
        }
        if operands:
            meaning = join(tuple(operands)) if len(operands) > 1 else operands.pop()
            notes = [note for clause in clauses for note in self.qualifiers(clause, logical=True)]
            self.add(m.EquivalentClasses((cls, meaning)), notes)

    def restriction(self, clause: Clause) -> m.ClassExpression:
        relation, target = map(self.iri, clause.names(2))
        role, filler, qualifiers = m.ObjectProperty(relation), m.Class(target), dict(clause.qualifiers)

        def number(key: str) -> int | None:
            if key in qualifiers and not re.fullmatch("[0-9]{1,9}", qualifiers[key]):
                raise Fault(clause.line, f"the {key} “{qualifiers[key][:40]}” is no whole number")
            return int(qualifiers[key]) if key in qualifiers else None

        exact, least, most = map(number, ("cardinality", "minCardinality", "maxCardinality"))
        if exact:
            return m.ObjectExactCardinality(exact, role, filler)
        if 0 in (exact, most):
            return m.ObjectAllValuesFrom(role, m.ObjectComplementOf(filler))
        bounds = ((m.ObjectMinCardinality, least), (m.ObjectMaxCardinality, most))
        if counted := [kind(count, role, filler) for kind, count in bounds if count is not None]:
            return m.conjunction(counted)
        some = m.ObjectSomeValuesFrom(role, filler)
        if qualifiers.get("all_only") == "true":
            only = m.ObjectAllValuesFrom(role, filler)
            return m.ObjectIntersectionOf((some, only)) if qualifiers.get("all_some") == "true" else only
        return m.ObjectHasValue(role, m.NamedIndividual(target)) if relation in self.class_level else some

    def role_axiom(self, role: m.ObjectProperty, clause: Clause) -> m.Axiom | None:
        def others(count: int) -> tuple[m.ObjectProperty, ...]:
            return tuple(m.ObjectProperty(self.iri(name)) for name in clause.names(count))

        match tag := clause.tag:
            case _ if tag in _CHARACTERISTICS:
                return _CHARACTERISTICS[tag](role) if clause.flag() else None
            case _ if tag in _BETWEEN_ROLES:
                return _BETWEEN_ROLES[tag]((role, *others(1)))
            case "is_a":
                return m.SubObjectPropertyOf(role, *others(1))
            case "domain":
                return m.ObjectPropertyDomain(role, m.Class(self.target(clause)))
            case "range" if not self.target(clause).startswith(m.XSD):
                return m.ObjectPropertyRange(role, m.Class(self.target(clause)))
            case "transitive_over":
                return m.SubObjectPropertyOf(m.ObjectPropertyChain((role, *others(1))), role)
            case "holds_over_chain" | "equivalent_to_chain":  # OWL has only this half of an equivalence to a chain.
                length = len(clause.words(2, 100, "RELATION RELATION"))
                return m.SubObjectPropertyOf(m.ObjectPropertyChain(others(length)), role)
        return None
