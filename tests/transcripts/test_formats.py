import csv
import io
import os
import re
from html.parser import HTMLParser

import pytest
import rdflib
from markdown_it import MarkdownIt
from rdflib import PROV, RDF, RDFS

import transcripts
from assistant.conversation.events import MemoryJournal
from assistant.dialogues.table import engine
from assistant.errors import InputError, Undetermined
from assistant.owl import loading
from assistant.owl.document import Source
from assistant.owl.formats.cells import plain_cell
from assistant.session import starting
from tests.sessions import accepted, begin, replies, run, source
from tests.transcripts.talks import KINDS, demo, eventful, rehashed, wander
from transcripts import jsonl

EXTENSIONS = (".md", ".html", ".csv", ".jsonl", ".ttl")
OT = rdflib.Namespace("urn:ontotalk:terms:")
HOSTILE = '=1+1 <script>x</script> <img src=x> [a](http://e/) ![b](c) *d* _e_ `f` ~~g~~ | h \\ &amp; "i""" {j} é🦆'


@pytest.fixture(scope="module", params=KINDS)
def session(request, reasoner):
    return eventful(request.param, reasoner)


@pytest.fixture
def written(tmp_path):
    def written(session, extension):
        transcripts.write(session, tmp_path / f"log{extension}")
        return (tmp_path / f"log{extension}").read_bytes().decode("utf-8-sig")

    return written


class Page(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.text, self.tags, self.ids, self.links = "", set(), [], []
        self.feed(markup)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.ids += [value for key, value in attributes if key == "id"]
        self.links += [value for key, value in attributes if key in ("href", "src")]

    def handle_data(self, data):
        self.text += data


def page(text, extension):
    return Page(text if extension == ".html" else MarkdownIt().enable(["table", "strikethrough"]).render(text))


def rows(text):
    return list(csv.DictReader(io.StringIO(text, newline="")))


@pytest.mark.parametrize("extension", [".md", ".html"])
def test_a_page_has_the_summary_and_then_everything_that_was_said(session, written, extension):
    summary, conversation = page(written(session, extension), extension).text.split("\nConversation\n")
    start, outcome = session.journal.events[0], session.position.outcome()
    facts = [session.journal.events[-1].hash, "expert-a", "expert-b", start.data["program"], start.data["reasoner"]]
    facts += [source.sha256 for source in session.journal.sources]
    assert outcome.added or outcome.removed
    for fact in [*facts, *map(str, [*outcome.added, *outcome.removed])]:
        assert fact in summary
    for event in session.journal.events:
        told = [event.data.get(key, "") for key in ("asked", "line", "text")]
        told += [item[key] for item in event.data["reply"]["decided"] for key in ("text", "because")]
        part = conversation.split(f"Event {event.seq}: ")[1].split(f"Event {event.seq + 1}: ")[0]
        assert all(text in part for text in told)


def test_withdrawn_answers_link_to_what_replaced_them(session, written):
    html, markdown = written(session, ".html"), written(session, ".md")
    assert re.search(r'id="event-2-answer-1" class="event withdrawn">(?:(?!<section).)*"#event-5-answer-3"', html, re.S)
    assert "**No longer stands:** replaced by [answer 3](#event-5-answer-3)." in markdown
    assert "**No longer stands:** undone at [event 4](#event-4-undo)." in markdown
    assert "**Stands again:** retracted at [event 7](#event-7-retraction), then restored at" in markdown
    ids = Page(html).ids
    assert len(ids) == len(set(ids))
    assert {link[1:] for link in Page(html).links + page(markdown, ".md").links} <= set(ids)


@pytest.mark.parametrize(("kind", "seed"), [(kind, seed) for kind in KINDS for seed in (10, 11)])
def test_the_table_agrees_with_the_session(kind, seed, reasoner, written):
    session = wander(demo(kind, reasoner), seed, 40)
    table, outcome = rows(written(session, ".csv")), session.position.outcome()
    answers = {int(row["answer"]): row["standing"] for row in table if row["decided_by"] == "expert"}
    assert answers == {number: record.standing for number, record in session.ledger.records.items()}
    automatic = [row for row in table if row["id"].startswith("automatic")]
    assert len(automatic) == sum(len(event.data["reply"]["decided"]) for event in session.journal.events)
    live = {row["axiom"]: row["verdict"] for row in automatic if row["standing"] == "live"}
    assert live == {str(axiom): decision.verdict for axiom, decision in session.position.decisions.items()}
    for column, axioms in (("added", outcome.added), ("removed", outcome.removed)):
        assert sorted(x for row in table for x in row[column].splitlines()) == sorted(map(str, axioms))
    assert {row["standing"] for row in table if row["added"] or row["removed"]} <= {"live"}


def test_an_automatic_change_names_the_answers_that_it_rests_on_now(reasoner, written):
    proposed = "SubClassOf(:A :B) SubClassOf(:A :C) SubClassOf(:A :D)"
    session = begin(reasoner, "revise", [source("SubClassOf(:B :D) SubClassOf(:C :D)"), source(proposed, "candidates")])
    for line in ("yes", "yes", "retract 1"):
        accepted(session, line)
    (row,) = (row for row in rows(written(session, ".csv")) if row["added"] and row["decided_by"] == "reasoner")
    assert ("answer 1" in row["because"], row["rests_on"]) == (True, "answer-2")


def test_the_provenance_traces_every_change_to_its_author(session, written):
    graph, outcome = rdflib.Graph().parse(data=written(session, ".ttl"), format="turtle"), session.position.outcome()
    query = """select ?axiom ?who ?time where { ?result a ot:Result; prov:hadMember ?change . ?change ot:axiom ?axiom;
        prov:wasDerivedFrom [ prov:wasAttributedTo/rdfs:label ?who; prov:generatedAtTime ?time ] }"""
    found = {
        str(axiom): str(who) for axiom, who, _ in graph.query(query, initNs={"ot": OT, "prov": PROV, "rdfs": RDFS})
    }
    changes = {**outcome.added, **outcome.removed}
    assert found.keys() == set(map(str, changes))
    method = engine(session.dialogue.kind).method
    for axiom, answer in changes.items():
        assert found[str(axiom)] == "expert-b" if answer else method in found[str(axiom)]
        assert "HermiT" not in found[str(axiom)]
    revisions = {(new.rpartition(":")[2], old.rpartition(":")[2]) for new, old in graph[: PROV.wasRevisionOf :]}
    assert ("answer-3", "answer-1") in revisions
    for _, key, value in graph:
        if key != RDF.type and isinstance(value, rdflib.URIRef):
            assert (value, RDF.type, None) in graph
        if key.startswith(str(PROV)):
            assert key in PROV


def test_users_text_stays_text(reasoner, written):
    label = HOSTILE.replace("\\", "\\\\").replace('"', '\\"')
    inputs = [source(f'Declaration(Class(:A)) AnnotationAssertion(rdfs:label :A "# {label}\n\n- k")')]
    inputs = [Source("<b>|x`.ofn", inputs[0].data), source("SubClassOf(:A :B) SubClassOf(:C :A)", "candidates")]
    session = begin(reasoner, "revise", inputs)
    session.sitting.expert = "1. @<i>"
    for line in ("yes", f"note {HOSTILE}\x1b\u202e"):
        accepted(session, line)
    for extension in (".md", ".html"):
        shown = page(written(session, extension), extension)
        assert f"{HOSTILE}\\x1b\\u202e" in shown.text and "<b>|x`.ofn" in shown.text and "1. @<i>, 2" in shown.text
        assert shown.tags.isdisjoint({"script", "img", "b", "i", "em", "s", "ol", "pre"})
        assert all(link.startswith("#event-") for link in shown.links)
    table = rows(written(session, ".csv"))
    assert not any(cell.lstrip().startswith(tuple("=+-@")) for row in table for cell in row.values())
    assert plain_cell(table[0]["notes"]).startswith(HOSTILE)
    graph = rdflib.Graph().parse(data=written(session, ".ttl"), format="turtle")
    assert [str(text) for text in graph.objects(None, PROV.value)] == [f"{HOSTILE}\x1b\u202e"]


def test_the_same_bytes_from_anywhere(tmp_path, reasoner):
    away = tmp_path / "away"
    away.mkdir()
    lines = ["yes", "no", "note café", "change 1 to no", "why", "status", *(f"transcript in{e}" for e in EXTENSIONS)]
    assert all(r["ok"] for r in replies(run("demo", "revise", "--session", "s", "--json", lines=lines, cwd=tmp_path)))
    other = os.environ | {"PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo", "LOGNAME": "another", "LC_ALL": "C"}
    lines = [f"transcript rebuilt{extension}" for extension in EXTENSIONS]
    replies(run("resume", "../in.jsonl", "--session", "t", "--json", lines=lines, cwd=away, env=other))
    for extension in EXTENSIONS:
        assert (away / f"rebuilt{extension}").read_bytes() == (tmp_path / f"in{extension}").read_bytes()
    for extension in (".html", ".jsonl"):
        assert run("transcript", "../s", "-o", f"out{extension}", cwd=away, env=other).returncode == 0
        assert (away / f"out{extension}").read_bytes() == (tmp_path / f"in{extension}").read_bytes()


@pytest.mark.parametrize("kind", KINDS)
def test_a_resumed_session_gives_the_same_bytes(kind, reasoner, written, tmp_path):
    session = wander(demo(kind, reasoner), 20, 30)
    first = [written(session, extension) for extension in EXTENSIONS]
    resumed = starting.resume(transcripts.read_log(tmp_path / "log.jsonl"), reasoner, "another")
    assert [written(resumed, extension) for extension in EXTENSIONS] == first


def test_a_log_carries_inputs_that_are_not_text(tmp_path, reasoner):
    latin = Source("caf\udce9.csv", "name,é,b\no,x,\n".encode("latin-1"), path="/private/place")
    session = begin(reasoner, "explore", [latin])
    for extension in EXTENSIONS:
        transcripts.write(session, tmp_path / f"log{extension}")
        assert b"/private/place" not in (tmp_path / f"log{extension}").read_bytes()
    assert transcripts.read_log(tmp_path / "log.jsonl").sources == (Source(latin.name, latin.data),)


def test_a_log_is_known_by_its_content(session, tmp_path):
    (tmp_path / "any name").write_bytes(jsonl.render(session.journal))
    (tmp_path / "other.jsonl").write_text('{"@context": {}}\n')
    (tmp_path / "empty.jsonl").touch()
    names = ["any name", "other.jsonl", "empty.jsonl", "missing.jsonl", "."]
    assert [transcripts.is_log(tmp_path / name) for name in names] == [True, False, False, False, False]


def test_no_input_is_overwritten_and_no_format_guessed(tmp_path, reasoner):
    (tmp_path / "t.csv").write_text(",a,b\no,x,\n")
    session = begin(reasoner, "explore", [loading.read_source(tmp_path / "t.csv")])
    with pytest.raises(InputError, match="never overwritten"):
        transcripts.write(session, tmp_path / "t.csv")
    with pytest.raises(InputError, match=r"\.html, \.md"):
        transcripts.write(session, tmp_path / "log.pdf")
    assert os.listdir(tmp_path) == ["t.csv"]


def test_a_result_that_cannot_be_worked_out_is_not_called_no_change(reasoner, written, monkeypatch):
    def give_up(position):
        raise Undetermined("No time.")

    session = demo("explore", reasoner)
    monkeypatch.setattr(type(session.position), "outcome", give_up)
    text = written(session, ".md")
    assert "could not be worked out. No time." in text and "no change" not in text


def test_a_malformed_event_gets_a_message(reasoner, tmp_path):
    journal = rehashed(eventful("explore", reasoner).journal, lambda events: events[2].data.pop("line"))
    with pytest.raises(InputError, match=r"Event 3 .* data\.line"):
        transcripts.write(starting.resume(MemoryJournal(journal.sources, journal.events), reasoner), tmp_path / "a.md")
