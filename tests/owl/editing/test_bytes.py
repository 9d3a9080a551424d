"""Encodings, marks and line ends stay, and a patch of any of them applies."""

import gzip
import random
import shutil
import subprocess

import pytest

from assistant.owl.editing import Change, NotInPlace, edit
from assistant.owl.editing.patch import unified
from tests.owl.editing.files import NS, opened, statements

TEXT = (
    f'Prefix(:=<{NS}>)\nOntology(\nAnnotationAssertion(rdfs:label :A "Käse")\nSubClassOf(:A :B)\nSubClassOf(:A :D)\n)'
)
CHANGE = Change(frozenset([statements("SubClassOf(:A :B)")[0].axiom]), statements("SubClassOf(:A :Cé)"))
FORMS = {
    "plain": str.encode,
    "mark": lambda text: text.encode("utf-8-sig"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows": lambda text: (text + "\x1a").encode("cp1252"),
    "stray byte": lambda text: "# äöü ".encode() + b"\xe9\n" + text.encode(),
    "mostly crlf": lambda text: text.replace("\n", "\r\n").replace("Käse", "Kä\nse").encode(),
    "mixed ends": lambda text: text.replace("\n", "\r\n", 1).encode(),
}


def changed(text):
    return text.replace("SubClassOf(:A :B)", f"SubClassOf(:A <{NS}Cé>)")


@pytest.mark.parametrize("form", FORMS)
def test_an_edit_keeps_the_files_form(form):
    file = opened(FORMS[form](TEXT))
    assert edit(file, Change()) == FORMS[form](TEXT)
    assert edit(file, CHANGE) == FORMS[form](changed(TEXT))


def test_a_gzipped_file_is_edited_unpacked():
    assert edit(opened(gzip.compress(TEXT.encode())), CHANGE) == changed(TEXT).encode()


def test_xml_refers_to_a_character_that_its_encoding_lacks_and_other_syntaxes_cannot():
    text = f"""<?xml version="1.0" encoding="ISO-8859-1"?>
<Ontology xmlns="http://www.w3.org/2002/07/owl#"><Declaration><Class IRI="{NS}A"/></Declaration></Ontology>"""
    change = Change(added=statements("SubClassOf(:A :é犬)"))
    assert b"#\xe9&#29356;" in edit(opened(text), change)
    with pytest.raises(NotInPlace, match="1252, has no '犬'"):
        edit(opened(TEXT.encode("cp1252")), change)


@pytest.mark.parametrize("command", [("patch", "-p1", "-s", "-i"), ("git", "apply")], ids=["patch", "git"])
def test_a_patch_applies_in_a_subfolder_of_a_repository(tmp_path, command):
    if not (shutil.which(command[0]) and shutil.which("git")):
        pytest.skip(f"{command[0]} is not installed")
    chance = random.Random(1)
    pairs = {f"{form}.ofn": (encode(TEXT), encode(changed(TEXT))) for form, encode in FORMS.items()}
    for number in range(40):
        old, new = (bytes(chance.choices(b"ab\n\n", k=chance.randint(1, 80))) for _ in range(2))
        pairs[f"in the/café {number}.obo"] = old, old[:30] + new[:5] + old[40:] if number % 2 else new
    folder = tmp_path / "src"
    (folder / "in the").mkdir(parents=True)
    subprocess.run(["git", "init", "-q", tmp_path], check=True)
    for name, (old, _) in pairs.items():
        (folder / name).write_bytes(old)
    (tmp_path / "x.patch").write_bytes(b"".join(unified(name, *pair) for name, pair in pairs.items()))
    subprocess.run([*command, tmp_path / "x.patch"], cwd=folder, check=True)
    assert {name: (folder / name).read_bytes() for name in pairs} == {name: new for name, (_, new) in pairs.items()}
