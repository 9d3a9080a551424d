"""What an export writes and says: edits, patches and rewrites, of one file, of several and down a chain of sessions."""

import gzip
import re
import shutil
import subprocess

import pytest

from assistant import Dialogue
from assistant.errors import Cancelled, InputError
from assistant.owl import loading, progress, writing
from assistant.owl import model as m
from assistant.owl.document import Document
from assistant.owl.editing import Change, edit
from assistant.session import exporting
from assistant.session.exporting import files
from assistant.session.exporting.statements import Result
from tests.owl.editing.files import diff, opened, statements
from tests.sessions import NS, accepted, begin, ontology_text, replies, run

FAULTY = ontology_text(
    "# A comment.\nDisjointClasses(:Event :Tool)\nSubClassOf(:Mallet :Event)\nSubClassOf(:Mallet :Tool)"
)
MENDED = FAULTY.replace("SubClassOf(:Mallet :Event)\n", "")
UPPER = f"Ontology(<http://e/up>\nSubClassOf(<{NS}Mallet> <{NS}Event>)\n)\n"
needs_git = pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "keep.txt").write_text("Event DisjointWith Tool\nMallet SubClassOf Tool\n")
    (tmp_path / "shop.owl").write_text(FAULTY)
    return tmp_path


def repair(reasoner, *names):
    return begin(reasoner, "repair", (*loading.gather(names), loading.read_source("keep.txt", "protect")))


def explore(reasoner, sources, *attributes):
    return begin(reasoner, "explore", sources, attributes)


def confirm(session, premise):
    reply = accepted(session, "status")
    while reply.to_json()["question"]["premise"] != [premise]:
        reply = accepted(session, "unknown")
    return accepted(session, "yes").answer


def apply(name, folder):
    subprocess.run(["git", "apply", name], cwd=folder, check=True)


def with_import(folder, place="imports"):
    (folder / place).mkdir()
    (folder / place / "up.ofn").write_text(UPPER)
    (folder / "shop.owl").write_text(MENDED.replace("# A comment.", "Import(<http://e/up>)"))
    return folder / place / "up.ofn"


def test_the_extension_picks_the_syntax_unless_it_is_kept_and_a_change_is_said(reasoner, folder):
    session = repair(reasoner, "shop.owl")
    assert "The syntax changes: shop.owl is in functional syntax" in accepted(session, "export a.owl").say
    assert (folder / "a.owl").read_text().startswith("<?xml")
    for line, name in (("b.ofn", "b.ofn"), ("--keep-syntax c.owl", "c.owl"), ('"d e.txt" --keep-syntax', "d e.txt")):
        assert "syntax" not in accepted(session, f"export {line}").say
        assert (folder / name).read_text() == MENDED
    assert not session.send("export f.owl --keep").ok and not session.send("export f.txt").ok


def test_the_command_and_the_python_api_keep_the_syntax_too(folder):
    replies(run("repair", "shop.owl", "--protect", "keep.txt", "--json", "--session", "s.db"))
    assert run("export", "s.db", "-o", "a.owl", "--keep-syntax").returncode == 0
    with Dialogue.repair("shop.owl", protect="keep.txt") as dialogue:
        assert "1 axiom removed" in dialogue.export("b.owl", keep_syntax=True)
    assert (folder / "a.owl").read_text() == (folder / "b.owl").read_text() == MENDED


def test_an_added_axiom_has_its_provenance_in_one_comment(reasoner, folder):
    (folder / "z.obo").write_text("ontology: z\n\n[Term]\nid: Z:1\nname: dog\n\n[Term]\nid: Z:2\nname: pet\n")
    session = explore(reasoner, loading.gather(["z.obo"]), "dog", "pet")
    number = confirm(session, "dog")
    for line in ('note see "Pets", p. 3!', "export out.obo"):
        accepted(session, line)
    time = session.context.ledger.records[number].event.time
    comment = f'Confirmed by answer {number} in ontotalk (tester, {time}); note: see \\"Pets\\", p. 3!'
    assert diff((folder / "z.obo").read_text(), (folder / "out.obo").read_text()) == [
        f'+is_a: Z:2 {{comment="{comment}"}} ! pet'
    ]


def test_a_result_may_remove_and_add_at_once(reasoner):
    context = repair(reasoner, "shop.owl").context
    (weaker,) = statements("SubClassOf(:Mallet ObjectSomeValuesFrom(:usedIn :Event))", NS)
    outcome = context.position.outcome()
    outcome = type(outcome)(added={weaker.axiom: None}, removed=outcome.removed)
    (share,) = files.shares(Result(context.position.setting, context.ledger, outcome))
    lines = diff(FAULTY, share.made().data.decode())
    assert [line[:24] for line in lines] == [
        "+Declaration(ObjectPrope",
        "-SubClassOf(:Mallet :Eve",
        "+SubClassOf(Annotation(r",
    ]


def test_a_copy_with_no_change_is_identical_and_may_be_replaced(reasoner, folder):
    data = gzip.compress(b"\xef\xbb\xbf" + MENDED.replace("\n", "\r\n").encode(), mtime=7)
    (folder / "in.ofn.gz").write_bytes(data)
    (folder / "out").mkdir()
    session = repair(reasoner, "in.ofn.gz")
    for name in ("out/in.ofn.gz", "out/in.ofn.gz", "out/in.ofn", "x.patch"):
        assert "no change" in accepted(session, f"export {name}").say
    assert (folder / "out/in.ofn.gz").read_bytes() == data
    assert (folder / "out/in.ofn").read_bytes() == gzip.decompress(data)
    assert (folder / "x.patch").read_bytes() == b""
    (folder / "in.ofn.gz").unlink()
    assert "never overwritten" in session.send("export out/in.ofn.gz").say


def test_what_cannot_be_edited_is_rewritten_with_a_warning(reasoner, folder):
    accepted(explore(reasoner, loading.gather(["shop.owl"]), "Tool"), "export shop.jsonld")
    said = accepted(repair(reasoner, "shop.jsonld"), "export out.jsonld").say
    assert "could not be edited in place: JSON-LD is not edited in place. It was rewritten" in said
    assert len(loading.load(loading.gather(["out.jsonld"])).axioms) == 2


def test_the_changes_of_a_repair_warn_against_merging_them(reasoner, folder):
    said = accepted(repair(reasoner, "shop.owl"), "export changes.obo --changes-only").say
    assert "Do not merge or import it" in said and ".patch" in said
    assert "Do not merge or import" in (folder / "changes.obo").read_text()


@needs_git
def test_a_patch_mends_an_import_which_an_export_only_names(reasoner, folder):
    upper = with_import(folder)
    session = repair(reasoner, "shop.owl")
    assert f"The imported file {upper} still states this" in accepted(session, "export out.ofn").say
    assert "It changes imports/up.ofn." in accepted(session, "export fix.patch").say
    apply("fix.patch", folder)
    assert upper.read_text() == "Ontology(<http://e/up>\n)\n"
    assert "has these changes already" in accepted(session, "export fix.patch").say


@needs_git
def test_a_patch_for_files_in_two_folders_says_where_it_applies(reasoner, folder):
    for name, text in (("a", FAULTY), ("b", UPPER)):
        (folder / name).mkdir()
        (folder / name / "same.ofn").write_text(text)
    session = repair(reasoner, "a/same.ofn", "b/same.ofn")
    assert "were merged into one new file" in accepted(session, "export all.ofn").say
    assert f"a/same.ofn and b/same.ofn. In {folder}, run `git apply x.patch`" in accepted(session, "export x.patch").say
    apply("x.patch", folder)
    assert (folder / "a/same.ofn").read_text() == MENDED and "Mallet" not in (folder / "b/same.ofn").read_text()


@needs_git
def test_a_patch_of_a_gzipped_file_is_for_the_unpacked_one(reasoner, folder):
    (folder / "shop.owl.gz").write_bytes(gzip.compress(FAULTY.encode()))
    assert "Unpack it first" in accepted(repair(reasoner, "shop.owl.gz"), "export x.patch").say
    apply("x.patch", folder)
    assert (folder / "shop.owl").read_text() == MENDED


@needs_git
@pytest.mark.parametrize("first_applied", [False, True])
def test_a_chained_sessions_patch_brings_the_files_on_the_disk_up_to_date(reasoner, folder, first_applied):
    upper = with_import(folder)
    before = (folder / "shop.owl").read_text()
    first = repair(reasoner, "shop.owl")
    second = explore(reasoner, exporting.as_sources(first.context), "Mallet", "Tool")
    confirm(second, "Tool")
    third = explore(reasoner, exporting.as_sources(second.context), "Mallet")
    if first_applied:
        accepted(first, "export first.patch")
        apply("first.patch", folder)
    assert ("holds its imports' axioms" in accepted(third, "export out.ofn").say) != first_applied
    assert loading.load(loading.gather(["out.ofn"])).axioms == third.setting.ontology.axioms
    accepted(third, "export all.patch")
    apply("all.patch", folder)
    assert "Mallet" not in upper.read_text()
    assert len(diff(before, (folder / "shop.owl").read_text())) == 1
    assert (
        m.SubClassOf(m.Class(NS + "Tool"), m.Class(NS + "Mallet")) in loading.load(loading.gather(["shop.owl"])).axioms
    )


def test_a_file_that_has_changed_since_is_not_silently_set_back(reasoner, folder):
    session = repair(reasoner, "shop.owl")
    (folder / "shop.owl").write_text("# New.\n" + FAULTY)
    for name in ("out.ofn", "out.patch"):
        assert "shop.owl has changed on the disk" in accepted(session, f"export {name}").say


def test_a_table_has_no_patch(reasoner, folder):
    (folder / "t.csv").write_text("name,a,b\nx,x,\n")
    first = explore(reasoner, loading.gather(["t.csv"]))
    for session in (first, explore(reasoner, exporting.as_sources(first.context))):
        with pytest.raises(InputError, match="did not start from any"):
            session.export("t.patch")
    assert "Warning: The syntax" not in accepted(first, "export t.owl").say


@needs_git
def test_a_log_which_knows_no_folders_gives_a_patch_by_name(folder):
    replies(run("repair", "shop.owl", "--protect", "keep.txt", "--json", lines=["transcript log.jsonl"]))
    assert "In the folder of shop.owl" in run("export", "log.jsonl", "-o", "x.patch").stdout
    apply("x.patch", folder)
    assert (folder / "shop.owl").read_text() == MENDED


@pytest.mark.parametrize("name", ["out.owl", "out.nt", "out.ofn", "out.owx", "out.omn", "out.obo"])
def test_a_long_rewrite_counts_and_a_cancelled_one_writes_nothing(reasoner, folder, monkeypatch, name):
    counted, told = progress.counted, []
    monkeypatch.setattr(progress, "counted", lambda items, doing, unit, every=0: counted(items, doing, unit, 1))
    (folder / "shop.ttl").write_text(f"@prefix : <{NS}> . :A <{m.RDFS}subClassOf> :B .")
    session = explore(reasoner, loading.gather(["shop.ttl"]), "A", "B")
    monkeypatch.setattr(reasoner, "on_progress", told.append)
    session.export(name)
    assert any(line.startswith("Writing: 1 of ") for line in told)
    monkeypatch.setattr(reasoner, "on_progress", lambda _: reasoner.cancel())
    with pytest.raises(Cancelled):
        session.export("second-" + name)
    assert not (folder / ("second-" + name)).exists()


@needs_git
@pytest.mark.parametrize("name", ["in.ofn", "in.owl", "in.ttl", "in.owx", "in.omn", "in.obo"])
def test_a_second_patch_follows_the_first_and_a_colleagues_edit(reasoner, folder, name):
    classes = " ".join(f"Declaration(Class(:{letter}))" for letter in "ABC")
    (folder / name).write_bytes(writing.serialise(Document(statements(classes, NS), iri="http://e/in"), name))
    wanted = statements("SubClassOf(:New :A) EquivalentClasses(:B ObjectIntersectionOf(:New :C))", NS)
    label = f'AnnotationAssertion(rdfs:label <{NS}New> "new")'
    (folder / "c.ofn").write_text(f"Ontology({label} {' '.join(str(s.axiom) for s in wanted)})")
    session = begin(reasoner, "revise", (*loading.gather([name]), loading.read_source("c.ofn", "candidates")))
    accepted(session, "yes")
    accepted(session, "export 1.patch")
    apply("1.patch", folder)
    theirs = statements("SubClassOf(:C :A)", NS)
    (folder / name).write_bytes(edit(opened((folder / name).read_bytes(), name), Change(added=theirs)))
    accepted(session, "yes")
    assert "as it is now" in accepted(session, "export 2.patch").say
    apply("2.patch", folder)
    assert loading.load(loading.gather([name])).axioms == {s.axiom for s in (*wanted, *theirs)}
    assert len(re.findall(r'[">]new["<]|name: new', (folder / name).read_text())) == 1
    assert "The patch is empty" in accepted(session, "export 3.patch").say


def test_a_file_in_the_midst_of_a_merge_gets_a_patch_for_the_sessions_copy(reasoner, folder):
    session = repair(reasoner, "shop.owl")
    (folder / "shop.owl").write_text("<<<<<<< HEAD\n" + FAULTY)
    assert "applies only if" in accepted(session, "export fix.patch").say
    assert "\n-SubClassOf(:Mallet :Event)\n" in (folder / "fix.patch").read_text()


def test_the_comment_over_a_new_term_has_the_label_that_it_came_with(reasoner, folder):
    (folder / "in.ofn").write_text(ontology_text("# Class: :A (a)\n\nSubClassOf(:A :B)"))
    (folder / "c.ofn").write_text(ontology_text('AnnotationAssertion(rdfs:label :N "nail") SubClassOf(:N :A)'))
    session = begin(reasoner, "revise", (*loading.gather(["in.ofn"]), loading.read_source("c.ofn", "candidates")))
    accepted(session, "yes")
    session.export("out.ofn")
    assert "# Class: :N (nail)\n" in (folder / "out.ofn").read_text()
