import random
import re
import subprocess
import sys
from collections import defaultdict
from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.document import Ontology
from assistant.owl.formats.manchester import parse_axiom, parse_class
from assistant.owl.limits import MAX_NESTING
from assistant.owl.names import Names
from tests.owl import strategies as gen
from tests.owl.naming import NS, ZOO, document, names_of, names_with, table
from tests.owl.worlds import ATOMS, ROLES, WORLDS, World, grown


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("EUMember", "an EU member"),
        ("UNmember", "a UN member"),
        ("University", "a university"),
        ("UnknownHour", "an unknown hour"),
        ("Hour", "an hour"),
        ("mRNA", "an mRNA"),
        ("PhDStudent", "a PhD student"),
        ("Heart_Valve", "a heart valve"),
        ("EuropeanCountry", "a European country"),
        ("UBERON_0000001", "a UBERON_0000001"),
        ("Cereals", "one of the cereals"),
        ("Pancreas", "a pancreas"),
        ("HeadAndNeck", "a “head and neck”"),
        ("NeedsAssessment", "an instance of “needs assessment”"),
        ("FermentsSugars", "something that ferments sugars"),
        ("snoRNA_gene", "a snoRNA gene"),
        ("CanOpener", "a can opener"),
        ("CanFly", "something that can fly"),
        ("Green", "something that is green"),
    ],
)
def test_class_names_become_noun_phrases(name, expected):
    cls = m.Class(NS + name)
    assert english.phrase(cls, names_with(m.Declaration(cls))) == expected


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("not Plant", "is not a plant"),
        ("Cow and Animal", "is both an animal and a cow"),
        ("not (Cow or Plant)", "is neither a cow nor a plant"),
        ("hasTopping some CheeseTopping", "has a cheese topping"),
        ("hasTopping some Topping", "has a topping that is a topping"),
        ("hasPart some Wing", "has a part that is a wing"),
        ("not hasPart some Wing", "has no part that is a wing"),
        ("part_of some Cow", "is part of a cow"),
        ("locatedIn value CzechRepublic", "is located in Czech Republic"),
        ("eatenBy some (Cow or Animal)", "is eaten by an animal or a cow"),
        ("eats only Plant", "eats nothing other than plants"),
        ("not eats only Plant", "eats something that is not a plant"),
        ("eats min 2 University", "eats at least 2 universities"),
        ("not hasPart max 1", "has more than one part"),
        ("eats max 0 Cow", "does not eat any cow"),
        ("eats Self", "eats itself"),
        ("takesCourse some GraduateCourse", "takes a graduate course"),
        ("inverse eats some Cow", "is eaten by a cow"),
        ("inverse hasTopping some Pizza", "is a topping of a pizza"),
        ("inverse worksFor min 2 Cow", "is something that at least 2 cows work for"),
        ("BFO_0000050 some Cow", "is related by “BFO_0000050” to a cow"),
        ("eats some (Cow and Green and eats Self)", "eats (a cow that is green and eats itself)"),
        ("Cow and (eats some Plant or hasAge value 3)", "is a cow and either has the age 3 or eats a plant"),
        ("hasAge some integer[>= 18, < 65]", "has an age that is an integer of at least 18 and less than 65"),
        ('name only {"a", "b"}', "has no names other than “a” or “b”"),
    ],
)
def test_predicates(expression, expected):
    assert english.predicate(parse_class(expression, ZOO), ZOO) == expected


@pytest.mark.parametrize(
    ("axiom", "statement", "question"),
    [
        ("Copper SubClassOf Metal", "Every copper is a metal.", "Is every copper a metal?"),
        ("Thing SubClassOf Green", "Everything is green.", "Is everything green?"),
        ("Cow SubClassOf eats some Plant", "Every cow eats a plant.", "Does every cow eat a plant?"),
        ("Cow SubClassOf not Plant", "No cow is a plant.", "Is it true that no cow is a plant?"),
        ("Cow DisjointWith Plant", "No cow is a plant.", "Is it true that no cow is a plant?"),
        ("Cow SubClassOf Nothing", "Nothing is a cow.", "Is it true that nothing is a cow?"),
        (
            "Animal and eats some Plant SubClassOf Cow",
            "Every animal that eats a plant is a cow.",
            "If an animal eats a plant, is it necessarily a cow?",
        ),
        ("Daisy Type Cow", "Daisy is a cow.", "Is Daisy a cow?"),
        ("Daisy hasAge 3", "Daisy has the age 3.", "Does Daisy have the age 3?"),
        ("Functional: hasAge", "Everything has at most one age.", "Does everything have at most one age?"),
        ("eats Range Plant", "If X eats Y, then Y is a plant.", "If X eats Y, does it follow that Y is a plant?"),
    ],
)
def test_sentences(axiom, statement, question):
    parsed = parse_axiom(axiom, ZOO)
    assert (english.statement(parsed, ZOO), english.question(parsed, ZOO)) == (statement, question)


def test_properties_that_read_alike_are_told_apart():
    said = english.statement(parse_axiom("topping SubPropertyOf hasTopping", ZOO), ZOO)
    assert said == "If X has Y as a topping (topping), then X has Y as a topping (hasTopping)."


def test_a_mapping_names_both_ontologies():
    names = Names(Ontology((document("Class: Person", "http://cmt#"), document("Class: Human", "http://ekaw#"))))
    asked = english.question(parse_axiom("Person EquivalentTo Human", names), names)
    assert asked == "Is every person (cmt) a human (ekaw), and vice versa?"


def test_capitals_stay_where_they_mark_proper_names():
    labels = ("Malpighi layer", "cell", "wall")
    names = names_of(" ".join(f'Class: c{i} Annotations: rdfs:label "{label}"' for i, label in enumerate(labels)))
    assert english.name(m.Class(NS + "c0"), names) == "Malpighi layer"


@pytest.mark.parametrize(
    ("heading", "has", "lacks"),
    [
        ("needs water to live", "needs water to live", "does not need water to live"),
        ("can fly", "can fly", "cannot fly"),
        ("cannot fly", "cannot fly", "can fly"),
        ("Has no legs", "does not have any legs", "has legs"),
        ("green", "is green", "is not green"),
        ("two seed leaves", "has two seed leaves", "does not have two seed leaves"),
        ("fixes its gaze", "fixes its gaze", "does not fix its gaze"),
        ("has long beak", "has a long beak", "does not have a long beak"),
        ("has hair", "has hair", "does not have hair"),
        ("resistant to heat", "is resistant to heat", "is not resistant to heat"),
        ("leaves opposite", "has the attribute “leaves opposite”", "lacks the attribute “leaves opposite”"),
        ("Mammal", "is a mammal", "is not a mammal"),
        ("feathers", "has the attribute “feathers”", "lacks the attribute “feathers”"),
        ("fliessend", "has the attribute “fliessend”", "lacks the attribute “fliessend”"),
        ("flies or swims", "has the attribute “flies or swims”", "lacks the attribute “flies or swims”"),
        ("needs no water", "has the attribute “needs no water”", "lacks the attribute “needs no water”"),
    ],
)
def test_headings(heading, has, lacks):
    names, (cls,) = table(heading)
    assert (english.predicate(cls, names), english.predicate(m.negation(cls), names)) == (has, lacks)


def test_an_implication_follows_the_order_of_the_columns():
    names, columns = table("lives in water", "has limbs", "can fly", "gross", "klein")
    asked = english.question(m.SubClassOf(m.conjunction(columns[:2]), m.conjunction(columns[2:])), names)
    assert asked == (
        "If something lives in water and has limbs, "
        "does it follow that it can fly and has the attributes “gross” and “klein”?"
    )


def labelled(**labels):
    """Names for the class `c` and the property `p`, beside the class `Limb`."""
    kinds = {"c": "Class", "p": "ObjectProperty"}
    frames = (f'{kinds[key]}: {key} Annotations: rdfs:label "{label}"' for key, label in labels.items())
    return names_of(" ".join(["Class: Limb", *frames]))


@pytest.mark.parametrize(
    ("label", "asked"),
    [
        ("galvanizes", "Does X galvanize Y?"),
        ("sharpens", "Does X sharpen Y?"),
        ("sumoylates", "Does X sumoylate Y?"),
        ("co-nests with", "Does X co-nest with Y?"),
        ("indirectly weakly blocks flow of", "Does X indirectly weakly block the flow of Y?"),
        ("is upstream of stage of", "Is X upstream of the stage of Y?"),
        ("lies distal to or within", "Does X lie distal to or within Y?"),
        ("connects with via hinge-pin connection", "Does X connect with Y via a hinge-pin connection?"),
        ("inhibits in another cell", "Does X inhibit Y in another cell?"),
        ("shares border with", "Does X share a border with Y?"),
        ("draws blood from", "Does X draw blood from Y?"),
        ("is marker for", "Is X a marker for Y?"),
        ("is first segment of", "Is X the first segment of Y?"),
        ("capable of slowly dissolving", "Is X capable of slowly dissolving Y?"),
        ("has tendency to evolve into", "Does X have a tendency to evolve into Y?"),
        ("has written evidence", "Does X have Y as a piece of written evidence?"),
        ("tightly wound around", "Is X tightly wound around Y?"),
    ],
)
def test_properties_are_parsed(label, asked):
    fact = m.ObjectPropertyAssertion(m.ObjectProperty(NS + "p"), *(m.NamedIndividual(NS + name) for name in "XY"))
    assert english.question(fact, labelled(p=label)) == asked


@pytest.mark.parametrize(
    "label",
    [
        "has formed by casting",
        "has seeds carried off by",
        "gauge measures pressure",
        "organ has wall in",
        "axons bundled in",
        "is parent of in",
        "heats or cools",
        "does not touch",
        "acts on, weak effect",
        "place of burial",
        "has terminal in region",
        "grenzt an",
    ],
)
def test_a_property_of_uncertain_grammar_is_quoted_whole(label):
    names = labelled(p=label)
    assert english.predicate(parse_class("p some Limb", names), names) == f"is related by “{label}” to a limb"


@pytest.mark.parametrize(
    ("label", "one", "many"),
    [
        ("endochondral", "is endochondral", "are endochondral"),
        ("limb bone", "is a limb bone", "are limb bones"),
        ("lays eggs", "lays eggs", "lay eggs"),
        ("ferments sugars", "ferments sugars", "ferment sugars"),
        ("rapidly oxidizes iron", "rapidly oxidizes iron", "rapidly oxidize iron"),
        ("suckles its young", "suckles its young", "suckle their young"),
        ("is mammal", "is a mammal", "are each a mammal"),
        ("silenced by methylation", "is silenced by methylation", "are silenced by methylation"),
        ("gene expressed in liver", "is a gene expressed in liver", "are genes expressed in liver"),
        ("dorsal to ventral gradient", "is a dorsal to ventral gradient", "are dorsal to ventral gradients"),
        ("imaging evidence", "is a piece of imaging evidence", "are pieces of imaging evidence"),
        ("vitamin B12", "is a vitamin B12", "are instances of “vitamin B12”"),
        ("vena cava", "is a vena cava", "are instances of “vena cava”"),
        ("stores fat", "is an instance of “stores fat”", "are instances of “stores fat”"),
        ("to dissolve", "is an instance of “to dissolve”", "are instances of “to dissolve”"),
        ("curved toes", "is an instance of “curved toes”", "are instances of “curved toes”"),
        ("codon deleted", "is an instance of “codon deleted”", "are instances of “codon deleted”"),
    ],
)
def test_classes_in_both_numbers(label, one, many):
    cls, names = m.Class(NS + "c"), labelled(c=label)
    assert (english.predicate(cls, names), english.plural_predicate(cls, names)) == (one, many)


@pytest.mark.parametrize(
    ("expression", "predicate", "phrase", "kinds"),
    [
        ("Cow", "are cows", "cows", "cow"),
        ("Green", "are green", "things that are green", "thing that are green"),
        (
            "Wing and part_of some Cow",
            "are wings and are part of some cow",
            "wings that are part of some cow",
            "wing that are part of some cow",
        ),
        (
            "not eats some Plant",
            "do not eat any plant",
            "things that do not eat any plant",
            "thing that do not eat any plant",
        ),
    ],
)
def test_expressions_in_the_plural(expression, predicate, phrase, kinds):
    parsed = parse_class(expression, ZOO)
    assert english.plural_predicate(parsed, ZOO) == predicate
    assert english.plural_phrase(parsed, ZOO) == phrase
    assert english.kinds(33, parsed, ZOO) == f"33 kinds of {kinds}"


def test_the_forms_of_a_word_match_and_other_words_do_not():
    groups = """penguin penguins Penguin's, ostrich ostriches, mouse mice, goose geese, larva larvae, bee bees,
        lay lays laid laying, fly flies flew flown flying, live lives lived, leaf leaves, kinase kinases, virus viruses,
        okapi okapis, be is are was, sirenian sirenians, acetylate acetylates acetylated,
        analysis analyses, species, lie lies, bed"""
    keys = [{english.normal_form(word) for word in group.split()} for group in groups.split(",")]
    assert [key for key in keys if len(key) > 1] == []
    assert len(set().union(*keys)) == len(keys)
    assert english.normal_form("Laid  hard-shelled_eggs") == english.normal_form("lays hard shelled egg")
    assert english.base_forms("lives") >= {"life", "live"}


def test_counting_needs_no_dictionary_and_its_package_is_never_imported():
    script = """if True:
        import sys
        from assistant.owl import english
        english.count(2, "open answer")
        assert english.dictionary._lines.cache_info().currsize == 0
        assert english.normal_form("flew") == "fly"
        assert "lemminflect" not in sys.modules"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_lists_and_counts():
    assert [english.join(list("abc")[:n], "or") for n in range(4)] == ["", "a", "a or b", "a, b or c"]
    counts = [english.count(*pair) for pair in ((1, "answer"), (0, "class"), (1200, "open entry"), (2, "unit of work"))]
    assert counts == ["1 answer", "0 classes", "1,200 open entries", "2 units of work"]


def test_the_deepest_expression_is_rendered():
    deep = parse_class("eats min 2 (" * MAX_NESTING + "Cow" + ")" * MAX_NESTING, ZOO)
    assert english.question(m.SubClassOf(deep, deep), ZOO).count("at least 2") == 2 * MAX_NESTING


@gen.seeded(400)
@given(gen.axioms(anonymous=True, rules=True) | gen.annotation_axioms())
def test_every_axiom_makes_a_tidy_sentence(axiom):
    names = names_with(axiom)
    for text, end in ((english.statement(axiom, names), "."), (english.question(axiom, names), "?")):
        assert text.endswith(end)
        outside = re.sub("“.*?”", "x", text)
        assert outside.count("(") == outside.count(")")
        assert not re.search(r"  |\n| [,.)]|\( |\b(a|an|that|and|or|not) \1\b ", outside.replace(" a a ", " "))


NAME_WORDS = """has is can not no of by as a one two and does been lives part often green eaten
    or via to in another weakly being , _ - ( 3 É"""


@gen.seeded(400)
@given(st.text(max_size=12) | st.lists(st.sampled_from(NAME_WORDS.split()), max_size=4).map(" ".join))
def test_any_label_can_be_spoken(label):
    cls, role, data = m.Class(NS + "x"), m.ObjectProperty(NS + "x"), m.DataProperty(NS + "x")
    some = [m.ObjectMinCardinality(2, r, cls) for r in (role, m.inverse(role))] + [m.DataMaxCardinality(2, data)]
    axiom = m.SubClassOf(cls, m.conjunction(some))
    names = names_with(axiom, m.AnnotationAssertion(m.LABEL, m.IRI(cls.iri), m.Literal(label)))
    assert english.question(axiom, names).count("at least 2") == 2
    headings, (column,) = table(label)
    assert english.predicate(column, headings) != english.predicate(m.negation(column), headings)


def assert_one_meaning_each(terms, say, meaning):
    by_text = defaultdict(list)
    for term in terms:
        by_text[say(term, ZOO)].append(term)
    shared = {text: group for text, group in by_text.items() if len(group) > 1}
    assert len(shared) > 20
    for text, group in shared.items():
        assert all(meaning(world, term) == meaning(world, group[0]) for world in WORLDS for term in group), text


def test_expressions_that_read_the_same_mean_the_same():
    choose = random.Random(0).sample
    first = [*ATOMS, *grown(ATOMS, ROLES)]
    second = [*first, *grown(choose(first, 30) + ATOMS, ROLES)]
    third = [*second, *grown(choose(second, 30) + ATOMS, ROLES[:1]), *map(m.ObjectComplementOf, second)]
    for say in (english.predicate, english.phrase, english.plural_predicate):
        assert_one_meaning_each(dict.fromkeys(third), say, World.members)


def test_axioms_that_read_the_same_mean_the_same():
    sides = [*ATOMS, *map(m.negation, ATOMS), *random.Random(0).sample(list(grown(ATOMS, ROLES)), 25)]
    axioms = [m.SubClassOf(*pair) for pair in product(sides, repeat=2)]
    axioms += [kind(pair) for pair in combinations(sides, 2) for kind in (m.EquivalentClasses, m.DisjointClasses)]
    for say in (english.statement, english.question):
        assert_one_meaning_each(axioms, say, World.satisfies)
