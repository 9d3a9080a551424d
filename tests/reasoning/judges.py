"""Second opinions that share nothing with HermiT or with the translation for it."""

import shutil
import subprocess
from collections import defaultdict
from itertools import combinations, product
from xml.etree import ElementTree

from pysat.formula import IDPool
from pysat.solvers import Solver

from assistant.owl import model as m

KONCLUDE = shutil.which("Konclude")


def rules(axiom):
    """Paths of roles, each with the role that it implies."""
    match axiom:
        case m.SubObjectPropertyOf(m.ObjectPropertyChain(path), role):
            return [(path, role)]
        case m.SubObjectPropertyOf(sub, role):
            return [((sub,), role)]
        case m.TransitiveObjectProperty(role):
            return [((role, role), role)]
        case m.SymmetricObjectProperty(role):
            return [((m.inverse(role),), role)]
        case m.ReflexiveObjectProperty(role):
            return [((), role)]
        case m.EquivalentObjectProperties((a, b)):
            return [((a,), b), ((b,), a)]
        case m.InverseObjectProperties((a, b)):
            return [((a,), m.inverse(b)), ((b,), m.inverse(a))]
    return []


def links(axioms, individuals):
    """The pairs of each role, by a fixpoint over the assertions."""
    pairs = defaultdict(set)

    def add(role, new):
        before = len(pairs[role])
        pairs[role] |= new
        pairs[m.inverse(role)] |= {(b, a) for a, b in new}
        return len(pairs[role]) > before

    def along(path):
        reached = {(x, x) for x in individuals}
        for role in path:
            reached = {(a, c) for a, b in reached for other, c in pairs[role] if other == b}
        return reached

    for axiom in axioms:
        if isinstance(axiom, m.ObjectPropertyAssertion):
            add(axiom.role, {(axiom.subject, axiom.value)})
    while any(add(role, along(path)) for axiom in axioms for path, role in rules(axiom)):
        pass
    return pairs


class Models:
    """The interpretations of a given size, as a propositional formula. `values` are different literals, and
    `contains` says whether a data range holds one."""

    def __init__(self, size, values=(), contains=None):
        self.things, self.values, self.contains = range(size), values, contains
        self.pool, self.clauses, self.known = IDPool(), [], {}
        self.true = self.pool.id("true")
        self.clauses.append([self.true])

    def exist(self, axioms):
        self.named = {e for axiom in axioms for e in axiom.signature if isinstance(e, m.NamedIndividual)}
        for name in self.named:
            places = [self.pool.id((name, x)) for x in self.things]
            self.clauses += [places, *([-a, -b] for a, b in combinations(places, 2))]
        required = [[fact] for axiom in axioms for fact in self.facts(axiom)]
        with Solver(name="cadical153", bootstrap_with=self.clauses + required) as solver:
            return solver.solve()

    def every(self, parts):
        parts, whole = list(parts), self.pool.id()
        self.clauses += [[whole, *(-part for part in parts)], *([-whole, part] for part in parts)]
        return whole

    def some(self, parts):
        return -self.every(-part for part in parts)

    def at_least(self, count, parts):
        reached = [self.true] + [-self.true] * count
        for part in parts:
            reached = [self.true, *(self.some([reached[n + 1], self.every([reached[n], part])]) for n in range(count))]
        return reached[count]

    def link(self, role, x, y):
        if isinstance(role, m.ObjectInverseOf):
            return self.link(role.property, y, x)
        return {m.TOP_ROLE: self.true, m.BOTTOM_ROLE: -self.true}.get(role) or self.pool.id((role, x, y))

    def member(self, cls, x):
        if (cls, x) not in self.known:
            self.known[cls, x] = self._member(cls, x)
        return self.known[cls, x]

    def fillers(self, role, filler, x):
        if isinstance(role, m.DataProperty):
            return [self.link(role, x, v) for v in self.values if filler is None or self.contains(filler, v)]
        return [self.every([self.link(role, x, y), self.member(filler or m.THING, y)]) for y in self.things]

    def _member(self, cls, x):
        match cls:
            case m.Class():
                return {m.THING: self.true, m.NOTHING: -self.true}.get(cls) or self.pool.id((cls, "member", x))
            case m.ObjectComplementOf(operand):
                return -self.member(operand, x)
            case m.ObjectIntersectionOf(operands):
                return self.every(self.member(operand, x) for operand in operands)
            case m.ObjectUnionOf(operands):
                return self.some(self.member(operand, x) for operand in operands)
            case m.ObjectOneOf(names):
                return self.some(self.pool.id((name, x)) for name in names)
            case m.ObjectHasSelf(role):
                return self.link(role, x, x)
            case m.ObjectHasValue(role, name):
                return self.some(self.fillers(role, m.ObjectOneOf((name,)), x))
            case m.DataHasValue(role, literal):
                return self.some(self.fillers(role, m.DataOneOf((literal,)), x))
            case m.ObjectSomeValuesFrom(role, filler) | m.DataSomeValuesFrom(role, filler):
                return self.some(self.fillers(role, filler, x))
            case m.ObjectAllValuesFrom(role, filler):
                return -self.some(self.fillers(role, m.ObjectComplementOf(filler), x))
            case m.DataAllValuesFrom(role, filler):
                return -self.some(self.fillers(role, m.DataComplementOf(filler), x))
        count, role, filler = cls.fields
        enough, excess = (self.at_least(n, self.fillers(role, filler, x)) for n in (count, count + 1))
        kind = type(cls).__name__
        return enough if "Min" in kind else -excess if "Max" in kind else self.every([enough, -excess])

    def facts(self, axiom):
        for path, role in rules(axiom):
            for stops in product(self.things, repeat=len(path) + 1):
                broken = (-self.link(step, *stops[n : n + 2]) for n, step in enumerate(path))
                self.clauses.append([*broken, self.link(role, stops[0], stops[-1])])
        cells = list(product(self.things, self.values))
        match axiom:
            case m.SubClassOf(sub, sup):
                return [self.some([-self.member(sub, x), self.member(sup, x)]) for x in self.things]
            case m.SubDataPropertyOf(sub, sup):
                return [self.some([-self.link(sub, *cell), self.link(sup, *cell)]) for cell in cells]
            case m.DisjointDataProperties((a, b)):
                return [self.some([-self.link(a, *cell), -self.link(b, *cell)]) for cell in cells]
            case m.DisjointObjectProperties((a, b)):
                pairs = product(self.things, repeat=2)
                return [self.some([-self.link(a, *pair), -self.link(b, *pair)]) for pair in pairs]
            case m.HasKey(owner, roles, data_roles):
                return [-self.alike(owner, roles, data_roles, pair) for pair in combinations(self.things, 2)]
        return [] if rules(axiom) else [fact for simpler in _simpler(axiom) for fact in self.facts(simpler)]

    def alike(self, owner, roles, data_roles, pair):
        def is_named(x):
            return self.some(self.pool.id((name, x)) for name in self.named)

        def shared(role, value):
            return self.every(self.link(role, x, value) for x in pair)

        conditions = [*map(is_named, pair), *(self.member(owner, x) for x in pair)]
        conditions += [self.some(self.every([is_named(z), shared(r, z)]) for z in self.things) for r in roles]
        return self.every([*conditions, *(self.some(shared(r, v) for v in self.values) for r in data_roles)])


def _simpler(axiom):
    match axiom:
        case m.EquivalentClasses((a, b)):
            return [m.SubClassOf(a, b), m.SubClassOf(b, a)]
        case m.DisjointClasses((a, b)):
            return [m.SubClassOf(a, m.ObjectComplementOf(b))]
        case m.ObjectPropertyDomain(role, cls):
            return [m.SubClassOf(m.ObjectSomeValuesFrom(role, m.THING), cls)]
        case m.ObjectPropertyRange(role, cls):
            return [m.SubClassOf(m.THING, m.ObjectAllValuesFrom(role, cls))]
        case m.DataPropertyRange(role, values):
            return [m.SubClassOf(m.THING, m.DataAllValuesFrom(role, values))]
        case m.FunctionalDataProperty(role):
            return [m.SubClassOf(m.THING, m.DataMaxCardinality(1, role))]
        case m.FunctionalObjectProperty(role):
            return [m.SubClassOf(m.THING, m.ObjectMaxCardinality(1, role))]
        case m.AsymmetricObjectProperty(role):
            return [m.DisjointObjectProperties((role, m.inverse(role)))]
        case m.ClassAssertion(cls, name):
            return [m.SubClassOf(m.ObjectOneOf((name,)), cls)]
        case m.DifferentIndividuals((a, b)):
            return [m.DisjointClasses((m.ObjectOneOf((a,)), m.ObjectOneOf((b,))))]
    role, subject, value = axiom.fields
    having = (m.DataHasValue if isinstance(value, m.Literal) else m.ObjectHasValue)(role, value)
    return [m.ClassAssertion(m.negation(having) if "Negative" in type(axiom).__name__ else having, subject)]


def konclude_subsumers(axioms, classes, folder):
    """For each class, what `Backend.subsumers` should give. None if Konclude crashes or hangs."""
    entities = {entity for term in (*axioms, *classes) for entity in term.signature} - {m.THING, m.NOTHING}
    text = "\n".join(map(str, [*map(m.Declaration, sorted(entities)), *sorted(axioms)]))
    given, result = folder / "given.ofn", folder / "result.owl.xml"
    given.write_text(f"Ontology(<http://e/o>\n{text}\n)\n")
    command = [KONCLUDE, "classification", "-w", "2", "-i", given, "-o", result]
    try:
        said = subprocess.run(command, capture_output=True, text=True, timeout=3, check=True).stdout
    except subprocess.SubprocessError:
        return None
    if "inconsistent" in said:
        return [{m.NOTHING} for _ in classes]
    parents = defaultdict(set)
    for element in ElementTree.parse(result).getroot():
        named = [m.Class(child.get("IRI")) for child in element]
        if element.tag.endswith("}SubClassOf"):
            parents[named[0]].add(named[1])
        for cls in named if element.tag.endswith("}EquivalentClasses") else ():
            parents[cls].update(named)
    found = []
    for cls in classes:
        above = {cls, m.THING}
        while more := set().union(*(parents[other] for other in above)) - above:
            above |= more
        found.append({m.NOTHING} if m.NOTHING in above else above - {cls, m.THING})
    return found
