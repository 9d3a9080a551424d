import csv
import gzip
import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl.document import Source, Table
from assistant.owl.formats.cells import plain_cell, safe_cell
from assistant.owl.formats.rows import tidy
from assistant.owl.formats.tables import is_table, load, read_table, table_ontology, write_table
from assistant.owl.limits import MAX_COLUMNS
from tests.data import DATA, EXPECTED, needs_data
from tests.owl import strategies as owl

TABLE = Table(("frog", "Möwe", "stone"), ("swims", "flies", "has legs"), ("+-+", "?++", "---"))
CLEAN = "name,swims,flies,has legs\nfrog,x,,x\nMöwe,?,x,x\nstone,,,\n"
CXT = "B\n\n3\n3\n\nfrog\nMöwe\nstone\nswims\nflies\nhas legs\nX.X\n?XX\n...\n"
ROWS = [["", "swims", "flies", "has legs"], ["frog", True, False, 1], ["Möwe", "?", "x", 1.0], ["stone", 0]]


def read(text, name="t.csv"):
    return read_table(Source(name, text if isinstance(text, bytes) else text.encode()))


def workbook(*sheets, merge=None):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    if merge:
        sheet.merge_cells(merge)
    book.save(data := io.BytesIO())
    return data.getvalue()


SAVED = {
    "clean": CLEAN,
    "semicolons": CLEAN.replace(",", ";"),
    "declared delimiter": "sep=;\r\n" + CLEAN.replace(",", ";"),
    "decimal commas": CLEAN.replace(",", ";").replace("x", "1,0"),
    "tabs in UTF-16": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "gzip": gzip.compress(CLEAN.encode()),
    "title": "Pond animals,,,\nExported by,Ann\n,,,\n" + CLEAN,
    "comment": '# one, two, "three\n' + CLEAN + "# the end,,,\n",
    "empty rows": CLEAN.replace("\n", "\n,,,\n\n"),
    "stray spaces": CLEAN.replace(",", " ,\u00a0 "),
    "margin": "".join(f",{line},,\n" for line in CLEAN.splitlines()),
    "margin and an empty corner": "".join(f",{line}\n" for line in CLEAN.replace("name", "").splitlines()),
    "Markdown fence": f"```csv\n{CLEAN}```\n",
    "short rows": CLEAN.replace("stone,,,", "stone"),
    "R": CLEAN.removeprefix("name,").replace(",,,", ",0,0,0"),
    "repeated header and row": CLEAN + CLEAN,
    "wrapped heading": CLEAN.replace("has legs", '"has\nlegs"'),
    "ticks and crosses": CLEAN.replace("x,,x", "✓,✗,✔\ufe0f"),
    **{mark: CLEAN.replace("x", mark) for mark in ("X", "1", "yes", "TRUE", "✓", "WAHR")},
    "names in the middle": "swims,name,flies,has legs\nx,frog,,x\n?,Möwe,x,x\n,stone,,\n",
    "names last": "swims,flies,has legs,Tier\nx,,x,frog\n?,x,x,Möwe\n,,,stone\n",
    "cxt": CXT,
    "cxt with a title": CXT.replace("B\n", "B\n1984").replace("\n", " \r\n").replace("X", "x"),
    "workbook": workbook(ROWS),
    "workbook with notes": workbook([["About", "made by Ann"]], [["Animals"], [], *ROWS], merge="A1:D1"),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_table_reads_the_same_however_it_was_saved(form):
    data = SAVED[form] if isinstance(SAVED[form], bytes) else SAVED[form].encode()
    assert is_table(Source("download", data))
    assert read(data, "download") == TABLE


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN.replace("?", "maybe"), "cell B3: “maybe” does not say whether “Möwe” has “swims”"),
        ("name,a,b\nfrog,perhaps,often\n", "cell B2: “perhaps”"),
        ("name,swims,legs\nfrog,x,4\ngull,x,2\nant,,6\n", "cell C2: “4”"),
        (CLEAN.replace("x,,x", "x,,x,x"), "cell E2: .* no heading"),
        (CLEAN.replace("flies", "swims"), "cell C1: “swims” is also in B1"),
        (CLEAN.replace("stone", "frog"), "cell A4: “frog” is also in row 2"),
        (CLEAN.replace("frog", ""), "cell A2: .* no name"),
        (CLEAN.replace("x", "✗"), "cell B2: “✗” could mean"),
        (CLEAN + "\nSource: the zoo\n", "cell A6: this could be a remark"),
        (CLEAN.partition("\n")[2], "cell A1: .* lack a row of attribute names"),
        ("a,b\n1,0\n0,1\n", "cell A1: .* lack a column of object names"),
        (CLEAN.replace("frog", '"frog'), "row 2: a quotation mark"),
        (CLEAN.replace("frog", '"frog').replace("stone", '"stone'), "row 2: a quotation mark"),
        ("," + ",".join(f"a{n}" for n in range(MAX_COLUMNS + 1)), "cell B1: a table needs 1 to"),
        (CXT[:-4], "line 13: .* cut off"),
        (CXT.replace("?XX", "?X"), "line 13: this row has 2 marks for 3"),
        (CXT.replace("?XX", "?oX"), "line 13: “o” is no mark"),
        (workbook([*ROWS, ["cat", "=1+0"]]), "sheet .* cell B5: this formula was never calculated"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "workbook",
)
def test_what_is_ambiguous_is_refused_with_its_place(text, message):
    with pytest.raises(InputError, match=f"^t.csv, {message}"):
        read(text)


@pytest.mark.parametrize(
    ("data", "message"),
    [(b"", "is empty"), (workbook(ROWS)[:3000], "cut-off"), (workbook(ROWS, ROWS), "several sheets")],
)
def test_an_unusable_file_is_refused(data, message):
    with pytest.raises(InputError, match=message):
        read(data)


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Remarks", ["green", "-", "-"]),
        ("Zusatz", ["", "seen over the pond", ""]),
        ("Latin", ["Rana", "Larus", "Lapis"]),
        ("id", ["1", "2", "3"]),
    ],
)
@pytest.mark.parametrize("place", [0, 2, 4])
def test_a_column_of_free_text_is_left_out_with_a_warning(heading, cells, place):
    rows = [line.split(",") for line in CLEAN.splitlines()]
    text = "\n".join(
        ",".join([*row[:place], cell, *row[place:]]) for row, cell in zip(rows, [heading, *cells], strict=True)
    )
    source = Source("download", text.encode())
    assert is_table(source)
    assert read_table(source) == TABLE
    (warning,) = load(source).warnings
    assert f"column {'ABCDE'[place]} “{heading}” holds text" in warning


def test_a_title_that_starts_like_an_ontology_is_still_a_title():
    assert is_table(Source("t.csv", f"Animals (2024)\n{CLEAN}".encode()))


def test_merged_cells_hold_for_all_that_they_cover():
    assert read(workbook([["", "a", "b"], ["p", "x"], ["q", None, "x"]], merge="B2:B3")).rows == ("+-", "++")


def test_objects_with_one_name_in_a_cxt_file_stay_apart():
    assert read(CXT.replace("stone", "frog")).objects == ("frog", "Möwe", "frog (2)")


@pytest.mark.parametrize(
    "text", ["@prefix : <http://e/> .\n:a :p 1, 0, 1 .", "Ontology(SubClassOf(<a> <b>))", "<!DOCTYPE html><html>a,1"]
)
def test_an_ontology_or_error_page_named_csv_is_no_table(text):
    assert not is_table(Source("x.csv", text.encode()))


@st.composite
def tables(draw):
    name = st.text("ax1?=+-@'\",;|\t# é犬", min_size=1, max_size=4).map(tidy).filter(bool)
    objects, attributes = (draw(st.lists(name, min_size=least, max_size=4, unique=True)) for least in (0, 1))
    row = st.text("+-?", min_size=len(attributes), max_size=len(attributes))
    return Table(tuple(objects), tuple(attributes), tuple(draw(row) for _ in objects))


@owl.seeded(500)
@given(tables(), st.sampled_from(["t.cxt", "t.csv", "t.tsv"]))
def test_a_written_table_reads_back_and_holds_no_formula(table, name):
    data = write_table(table, name)
    assert is_table(Source(name, data))
    assert read(data, name) == table
    if name != "t.cxt":
        rows = csv.reader(io.StringIO(data.decode("utf-8-sig")), delimiter="," if name == "t.csv" else "\t")
        assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in row)


@owl.seeded(200)
@given(st.text("'=+-@ \t\ra"))
def test_escaping_a_cell_can_be_undone(text):
    assert plain_cell(safe_cell(text)) == text
    assert not safe_cell(text).lstrip().startswith(tuple("=+-@"))


@owl.seeded(500)
@given(st.binary(max_size=40) | (st.text() | owl.damaged(CLEAN) | owl.damaged(CXT)).map(str.encode))
def test_any_bytes_give_a_proper_table_or_a_message(data):
    is_table(Source("t", data))
    try:
        table = read(data)
    except InputError as error:
        assert str(error).startswith("t.csv")
    else:
        assert [len(row) for row in table.rows] == [len(table.attributes)] * len(set(table.objects))


def test_a_table_becomes_assertions_about_what_is_known():
    ontology = table_ontology(Table(("a", "b"), ("a", "a!"), ("+?", "?-")), "pond.csv")
    (_, first), (_, second) = ontology.columns
    a, b = ontology.individuals
    assert len({first.iri, second.iri, a.iri, b.iri}) == 4
    assert ontology.axioms == {m.ClassAssertion(first, a), m.ClassAssertion(m.ObjectComplementOf(second), b)}
    assert m.AnnotationAssertion(m.LABEL, m.IRI(second.iri), m.Literal("a!")) in {s.axiom for s in ontology.statements}
    assert table_ontology(TABLE, "pond.csv").statements == table_ontology(TABLE, "/else/pond.cxt.gz").statements


@needs_data
@pytest.mark.parametrize("path", [path for path in EXPECTED if path.startswith("contexts/")])
def test_public_tables_have_their_size(path):
    table = read((DATA / path).read_bytes())
    assert (len(table.objects), len(table.attributes)) == (EXPECTED[path]["objects"], EXPECTED[path]["attributes"])
    assert read(write_table(table, "t.csv")) == table
