"""Plain sentences in the three dialogues. A line is recorded, proposed, led on from, shown or refused."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import transcripts
from assistant.conversation.sentences.readings import chained
from tests.sessions import accepted, begin, source
from transcripts.verification import verify

GARDEN = """
    AnnotationAssertion(rdfs:label :Thorny "has thorns") AnnotationAssertion(rdfs:label :Sheds "sheds leaves")
    Declaration(Class(:Thorny)) Declaration(Class(:Sheds)) DisjointClasses(:Shrub :Moss)
    ClassAssertion(:Shrub :rose) ClassAssertion(:Thorny :rose) ClassAssertion(:Sheds :rose)
    ClassAssertion(:Shrub :holly) ClassAssertion(:Shrub :camellia) ClassAssertion(:Moss :sphagnum)
    ClassAssertion(ObjectComplementOf(:Thorny) :sphagnum) ClassAssertion(ObjectComplementOf(:Sheds) :sphagnum)
"""
TOOLS = """
    SubClassOf(:Mallet :Tool) SubClassOf(:Chisel :Tool) SubClassOf(:HandSaw :Tool) SubClassOf(:Hammer :Tool)
    DisjointClasses(:Tool :Timber) Declaration(Class(:Blade)) AnnotationAssertion(rdfs:comment :Mallet "It is wooden.")
"""
CANDIDATES = "SubClassOf(:Mallet :Hammer) SubClassOf(:HandSaw :Blade) SubClassOf(:Chisel :Blade)"
BROKEN = """
    SubClassOf(:Whale :Mammal) SubClassOf(:Whale :Shark) SubClassOf(:Shark :Fish) DisjointClasses(:Fish :Mammal)
"""


def outcome(session, *lines):
    for line in lines:
        reply = session.send(line)
    if reply.changed:
        return f"recorded {reply.read or lines[-1]}"
    if reply.proposal:
        return f"proposed {reply.proposal}"
    return "asked on" if reply.action == "rest" else "shown" if reply.ok else "refused"


@pytest.fixture
def garden(reasoner):
    """Is it true that every shrub has thorns and sheds leaves?"""
    session = begin(reasoner, "explore", [source(GARDEN)], ["Shrub", "has thorns", "sheds leaves"])
    assert session.greeting.to_json()["question"]["conclusion"] == ["has thorns", "sheds leaves"]
    return session


@pytest.fixture
def thorns(reasoner):
    """Does every shrub have thorns?"""
    return begin(reasoner, "explore", [source(GARDEN)], ["Shrub", "has thorns"])


@pytest.fixture
def review(reasoner):
    session = begin(reasoner, "revise", [source(TOOLS), source(CANDIDATES, "candidates")])
    while "mallet" not in session.prompt.text:
        accepted(session, "skip")
    return session


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("no, camellias don't have thorns", 'recorded no camellia: not "has thorns"'),
        ("Holly has thorns but never sheds leaves.", 'recorded no holly: "has thorns", not "sheds leaves"'),
        (
            "no, a camellia doesn't have thorns or shed leaves",
            'recorded no camellia: not "has thorns", not "sheds leaves"',
        ),
        ("no, camellias don't have thorns and shed leaves", 'proposed no camellia: not "has thorns", "sheds leaves"'),
        ("no, lilacs are thornless", 'proposed no lilac: not "has thorns"'),
        ("no, camelias lack thorns", 'proposed no camellia: not "has thorns"'),
        ("no lilac has thorns", 'proposed no lilac: not "has thorns"'),
        ("neither lilacs nor daphnes have thorns", 'proposed no lilac: not "has thorns"; no daphne: not "has thorns"'),
        ("all of them shed leaves, but only some have thorns", 'recorded yes only "sheds leaves"'),
        ("just the leaves", 'proposed yes only "sheds leaves"'),
        ("yes, apart from the thorns", 'proposed yes only "sheds leaves"'),
        ("every shrub has thorns and sheds leaves", "recorded yes"),
        ("I don't think camellias have thorns", 'proposed no camellia: not "has thorns"'),
        ("they all shed leaves, not sure about thorns", 'proposed yes only "sheds leaves"'),
        ("they all shed leaves but only adults have thorns", 'proposed yes only "sheds leaves"'),
        ("not every shrub has thorns", "asked on"),
        ("usually, yes", "asked on"),
        ("no, they all do", "refused"),
        ("leaves yes, thorns no", 'proposed yes only "sheds leaves"'),
        ("yes to the first, no to the second", 'proposed yes only "sheds leaves"'),
        ("I agree they shed leaves but I doubt that they all have thorns", 'proposed yes only "sheds leaves"'),
        ("lilacs: leaves yes, thorns no", 'proposed no lilac: "sheds leaves", not "has thorns"'),
        ("lilacs have lost their thorns", 'proposed no lilac: not "has thorns"'),
        ("lilacs shed leaves without having thorns", 'proposed no lilac: "sheds leaves", not "has thorns"'),
        ("no, evergreens such as yews don't shed leaves", 'proposed no yew: not "sheds leaves"'),
        (
            "I never saw a lilac grow thorns",
            'proposed no lilac: not "has thorns"; note I never saw a lilac grow thorns',
        ),
    ],
)
def test_a_question_with_two_conclusions(garden, line, expected):
    assert outcome(garden, line) == expected


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("no known exceptions", "recorded yes"),
        ("no objection", "recorded yes"),
        ("no evidence", "recorded unknown"),
        ("no answer", "recorded skip"),
        ("no need", "asked on"),
        ("no unfortunately", "asked on"),
        ("no, the evergreen ones", "asked on"),
        ("no, seldom", "asked on"),
        ("no, lilacs", "proposed no lilac"),
        ("no lilacs and daphnes", "proposed no lilac; no daphne"),
        ("yes, other than a few viburnums", "proposed no viburnum"),
        ("no since lilacs are smooth", "proposed no lilac; note lilacs are smooth"),
        ("no, camellias", "recorded no camellia"),
        ("that is not true of camellias", "recorded no camellia"),
        ("no shrub without them", "proposed yes; note no shrub without them"),
        ("lilacs grow smooth stems", "proposed no lilac; note lilacs grow smooth stems"),
        ("no, take that back", "refused"),
        ("I can't think of any", "proposed yes"),
        ("no, lotus", "proposed no lotus"),
        ("yes, if you ignore lilacs", "proposed no lilac"),
        ("tempting, but no", "asked on"),
        ("there is no shrub that doesn't", "proposed yes"),
        ("find me one that doesn't", "proposed yes"),
    ],
)
def test_what_follows_no_is_no_name_unless_it_is_one(thorns, line, expected):
    assert outcome(thorns, line) == expected


@pytest.mark.parametrize(
    "name",
    [
        "lilac",
        "lilacs",
        "mock orange",
        "a",
        "y",
        "boiling point",
        "x_1",
        "example 3",
        "Rose of Sharon",
        "other",
        "one",
        "bug",
        "tick",
    ],
)
def test_a_program_s_name_is_recorded_as_it_stands(thorns, name):
    assert accepted(thorns, f"no {name}").answer == 1
    assert thorns.ledger.state.answers[0].response.name == name


def test_a_person_s_new_name_is_proposed_first(thorns):
    thorns.meet()
    reply = thorns.send("no lilac")
    assert (reply.ok, reply.to_json()["proposal"], len(thorns.journal.events)) == (False, "no lilac", 1)
    assert accepted(thorns, "no lilac").to_json()["proposal"] is None
    assert outcome(thorns, "undo", "no camellia") == "recorded no camellia"
    accepted(thorns, "undo")
    assert thorns.send("no daphne", exact=True).changed


def test_a_yes_that_may_only_confirm_a_proposal_is_held_back_once(thorns):
    thorns.meet()
    assert outcome(thorns, "no, lilacs", "yes") == "proposed no lilac"
    assert outcome(thorns, "yes") == "recorded yes"
    assert outcome(thorns, "undo", "no, lilacs", "that's what I meant") == "recorded no lilac"


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (("no, the camellia", "it has no thorns"), 'recorded no camellia: not "has thorns"'),
        (("no, the camellia", "both"), 'recorded no camellia: not "has thorns", not "sheds leaves"'),
        (("no, the lilac", "thorns"), 'proposed no lilac: not "has thorns"'),
        (("some don't have thorns", "camellias"), 'recorded no camellia: not "has thorns"'),
        (
            ("no, see Bean 1914", "holly doesn't shed leaves"),
            'recorded no holly: not "sheds leaves"; note see Bean 1914',
        ),
        (("no", "can't think of one"), "proposed unknown"),
    ],
)
def test_half_an_answer_leads_on_to_the_other_half(garden, lines, expected):
    assert outcome(garden, lines[0]) == "asked on"
    assert outcome(garden, lines[1]) == expected


def test_several_counterexamples_answer_one_question_and_the_log_shows_what_was_typed(thorns, reasoner, tmp_path):
    typed = "no, lilacs and daphnes, because I grow them"
    proposal = thorns.send(typed).proposal
    assert chained(proposal) == (["no lilac", "no daphne"], "I grow them")
    assert accepted(thorns, proposal).answer == 2
    first, second = thorns.ledger.records.values()
    assert first.answer.question == second.answer.question and first.notes and second.notes
    assert accepted(thorns, "status").state["objects"]["daphne"] == {"has": ["Shrub"], "lacks": ["has thorns"]}
    accepted(thorns, "scratch that")
    for name in ("log.md", "log.html", "log.csv", "log.ttl", "log.jsonl"):
        transcripts.write(thorns, tmp_path / name)
        text = (tmp_path / name).read_text("utf-8")
        assert typed in text and "no daphne" in text
    assert "scratch that (taken as “undo”)" in (tmp_path / "log.md").read_text("utf-8").replace("\\", "")
    assert verify(tmp_path / "log.jsonl", reasoner=reasoner).problem == ""


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["in fact holly doesn't shed leaves"], 'proposed change 1 to no holly: not "sheds leaves"'),
        (["wait, lilacs have no thorns"], 'proposed change 1 to no lilac: not "has thorns"'),
        (["I made a mistake about shrubs"], "proposed retract 1"),
        (["sorry, I meant not sure"], "recorded change 1 to unknown"),
        (["change 1 to no, holly doesn't shed leaves"], 'recorded change 1 to no holly: not "sheds leaves"'),
        (["I meant no", 'no holly: not "sheds leaves"'], 'proposed change 1 to no holly: not "sheds leaves"'),
        (["oops, I meant holly doesn't shed leaves"], 'recorded change 1 to no holly: not "sheds leaves"'),
        (["roses have no thorns"], "shown"),
        (["back to shrubs: holly doesn't shed leaves"], 'proposed change 1 to no holly: not "sheds leaves"'),
        (["pressed yes by accident"], "proposed undo"),
    ],
)
def test_a_correction_finds_its_answer(garden, lines, expected):
    accepted(garden, "yes")
    assert outcome(garden, *lines) == expected


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("that sounds right", "recorded yes"),
        ("I don't think that's correct", "recorded no"),
        ("definitely not", "recorded no"),
        ("not my area", "recorded unknown"),
        ("let's come back to this later", "recorded skip"),
        ("mallets aren't hammers", "recorded no"),
        ("no, it's a tool", "recorded no; note it's a tool"),
        ("yes because it drives chisels", "recorded yes; note it drives chisels"),
        ("presumably", "proposed yes"),
        ("yes?", "proposed yes"),
        ("I can't say it isn't", "proposed yes"),
        ("that is patently absurd", "proposed no; note that is patently absurd"),
        ("no handle, no matter, so yes", "proposed yes; note no handle, no matter, so yes"),
        ("mallets and hammers", "proposed yes"),
        ("corect", "proposed yes"),
        ("some mallets are", "proposed no"),
        ("yes, I mean no", "proposed no"),
        ("a mallet is a tool, not a hammer", "proposed no"),
        ("hand saws are not blades", "proposed reject HandSaw SubClassOf Blade"),
        ("keep chisels are blades", "recorded accept Chisel SubClassOf Blade"),
        ("yes, a mallet is not a hammer", "refused"),
        ("yes if it is steel", "refused"),
        ("accept Mallet", "refused"),
    ],
)
def test_a_question_about_an_axiom(review, line, expected):
    assert outcome(review, line) == expected


@pytest.mark.parametrize(
    ("line", "stance"),
    [
        ("hard to disagree", "yes"),
        ("couldn't be more wrong", "no"),
        ("I'd be surprised if it weren't", "yes"),
        ("no need to reject this one", "yes"),
        ("yes... actually no", "no"),
        ("yes, that's the mistake, remove it", "no"),
        ("no, you're right", "yes"),
        ("yes, by definition", "yes"),
        ("oh sure, and I'm a teapot", "no"),
        ("must be a data entry error", "no"),
        ("sledges are, mallets are not", "no"),
        ("hammer, yes. Blade, no.", "yes"),
        ("that only holds for steel ones", "no"),
        ("mallets are anything but hammers", "no"),
        ("never my strong suit", "unknown"),
    ],
)
def test_a_stance_is_found_in_a_line_that_is_only_partly_understood(review, line, stance):
    assert outcome(review, line).partition(";")[0].split()[1:] == [stance]


@pytest.mark.parametrize(
    "line",
    [
        *("hold it", "accept none", "that is all", "I'm right", "not here", "yes or no", "is it true", "problem"),
        *("yes, because they aren't", "no because it is", "sure, since pigs fly", "mallets are not not hammers"),
        *("only mallets are hammers", "saws are tools, keep that", "I'm not convinced", "chisels are tools, keep that"),
        *("nonsense", "garbage"),
    ],
)
def test_a_line_that_could_mean_something_else_is_not_recorded(review, line):
    assert not review.send(line).changed


@pytest.mark.parametrize(
    "line",
    [
        *("holly doesn't just shed leaves", "holly or camellia lacks thorns", "no holly doesn't have thorns"),
        *("holly has no thorns, or has it", "holly shouldn't have thorns", "this shrub has thorns and sheds leaves"),
        *("sure lol", "right..."),
    ],
)
def test_a_fact_that_could_mean_something_else_is_not_recorded(garden, line):
    assert not garden.send(line).changed


def test_functional_syntax_takes_the_prefixes_of_the_file(review):
    assert accepted(review, "reject SubClassOf(:Chisel :Blade)").changed
    assert "from the ontology" in accepted(review, "why SubClassOf(:Chisel :Tool)").say
    assert "nowhere" in review.send("why SubClassOf(nowhere:Chisel :Tool)").say


def test_a_statement_against_an_earlier_answer_proposes_to_change_it(review):
    number = accepted(review, "yes").answer
    assert outcome(review, "mallets aren't really hammers") == f"proposed change {number} to no"


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("none are", "proposed yes"),
        ("some are", "proposed no"),
        ("no, never", "proposed yes"),
        ("true", "recorded true"),
        ("sledges are both", "proposed no; note sledges are both"),
        ("no, they are separate things", "proposed yes"),
    ],
)
def test_an_echo_agrees_with_a_negative_question(reasoner, line, expected):
    candidate = source("DisjointClasses(:Mallet :Hammer)", "candidates")
    assert outcome(begin(reasoner, "revise", [source(TOOLS), candidate]), line) == expected


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("what are mallets?", "It is wooden."),
        ("tell me about tools", "Kinds of it: Chisel; Hammer; HandSaw; Mallet"),
        ("what's an adze?", "“adze” is not in the ontology"),
        ("sorry, I don't follow", "could there be a mallet, which is not a hammer?"),
        ("why does that matter?", "does not follow"),
        ("how many more to go?", "of 3 decided"),
        ("what did I say about timber?", "about “timber”"),
        ("is a chisel a tool?", "from the ontology"),
    ],
)
def test_an_enquiry_is_answered_and_changes_nothing(review, line, said):
    accepted(review, "change 1 to unknown" if review.ledger.records else "unknown")
    if "mallet" not in review.prompt.text:
        accepted(review, "undo")
    reply = accepted(review, line)
    assert said in reply.say and not reply.changed


def test_hints_use_the_names_of_the_question(garden):
    for line in ("zzyzx qwrt", "help", "huh?"):
        assert "`no, camellia does not have thorns`" in garden.send(line).say


PIECES = "no yes not , and but holly lilacs thorns have don't all some why what I was wrong because only ( ) : ; ? 1"


@settings(max_examples=60)
@given(st.lists(st.sampled_from(PIECES.split()), max_size=7))
def test_a_proposal_changes_nothing_and_gives_its_answer_when_sent(reasoner, pieces):
    session = begin(reasoner, "explore", [source(GARDEN)], ["Shrub", "has thorns", "sheds leaves"])
    reply = session.send(" ".join(pieces))
    assert "went wrong" not in reply.say
    if reply.proposal:
        assert len(session.journal.events) == 1
        assert accepted(session, reply.proposal).changed


@pytest.fixture
def repair(reasoner):
    session = begin(reasoner, "repair", [source(BROKEN)])
    while "shark a fish" not in session.prompt.text:
        accepted(session, "skip")
    return session


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("whales aren't sharks", "proposed reject Whale SubClassOf Shark"),
        ("no, a whale is a mammal, not a shark", "proposed reject Whale SubClassOf Shark"),
        ("the problem is that whales aren't sharks", "proposed reject Whale SubClassOf Shark"),
        ("wrong whales are sharks", "proposed reject Whale SubClassOf Shark"),
        ("remove every whale is a shark", "recorded reject Whale SubClassOf Shark"),
        ("whales aren't fish", "proposed wrong Whale SubClassOf Fish"),
        ("that one's fine, leave it in", "recorded yes"),
        ("that's too strong", "shown"),
        ("nothing wrong with that", "proposed yes"),
    ],
)
def test_a_repair_hears_which_axiom_is_blamed(repair, line, expected):
    assert outcome(repair, line) == expected


def test_a_line_of_the_conflict_can_be_pointed_to(repair):
    second = repair.context.listed[1]
    accepted(repair, repair.send("the second one is wrong").proposal)
    assert accepted(repair, "status").state["remove"] == [str(second)]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("they're the same thing", "recorded yes"),
        ("not quite the same", "recorded no"),
        ("same name, different things", "proposed no"),
        ("the mallet is more specific", "proposed narrower"),
        ("hammer is the more specific one", "proposed broader"),
        ("similar, but not identical", "proposed close"),
        ("yes to everything", "proposed accept all"),
        ("every mallet is a hammer but not the other way round", "proposed narrower"),
        ("only the names match", "proposed no; note only the names match"),
        ("I leave the rest to you", "proposed accept guesses"),
    ],
)
def test_a_mapping_is_related_in_plain_words(reasoner, line, expected):
    session = begin(reasoner, "revise", [source(TOOLS), source("EquivalentClasses(:Mallet :Hammer)", "candidates")])
    pair = session.position.workload.pairs[session.prompt.question.axiom]
    if pair.subject.iri.endswith("Hammer"):
        expected = {"proposed narrower": "proposed broader", "proposed broader": "proposed narrower"}.get(
            expected, expected
        )
    assert outcome(session, line) == expected
