import os
import random
import sqlite3
from dataclasses import replace

import pytest

import storage
from assistant.conversation.events import describe, next_event, require_intact
from assistant.errors import InputError, NotSaved
from assistant.owl.document import Source
from storage import catalogue, migrations, reading
from tests.storage.test_durability import execute

SOURCES = (Source("o'; drop table events; --.ofn", bytes(range(256)), path="/somewhere/o.ofn"),)


def started(path, sources=SOURCES, **data):
    journal = storage.create(path)
    data |= {"inputs": describe(sources), "options": {"kind": "explore"}, "reply": {"done": False}}
    journal.begin(sources, next_event((), "start", "tester", data))
    return journal


def add(journal, text="text"):
    journal.append(next_event(journal.events, "answer", "tester", {"line": text, "reply": {"done": False}}))


@pytest.fixture
def path(tmp_path):
    journal = started(tmp_path / "odd ?#% näme.ontotalk")
    for number in range(20):
        add(journal, f"line {number} " * 20)
    journal.close()
    return journal.path


def test_what_was_written_is_read_back(tmp_path):
    sources = (*SOURCES, Source("not-unicode-\udcff.ofn", b"", "import", "http://e/i", "/\udcff"))
    journal = started(tmp_path / "s.ontotalk", sources)
    add(journal, "'\"; \0 \u2028 \ud800 🦆")
    journal.close()
    again = storage.open(journal.path)
    again.close()
    assert (again.sources, again.events) == (sources, journal.events)
    assert os.listdir(tmp_path) == ["s.ontotalk"]


def test_a_new_session_overwrites_nothing(path, tmp_path):
    with pytest.raises(InputError, match="ontotalk resume"):
        storage.create(path)
    with pytest.raises(InputError, match="does not exist"):
        storage.create(tmp_path / "missing" / "s.ontotalk")
    late = storage.create(tmp_path / "late")
    late.path.write_text("came first")
    with pytest.raises(InputError, match="already exists"):
        late.begin((), next_event((), "start", "tester", {}))
    late.close()
    assert late.path.read_text() == "came first"
    assert len(os.listdir(tmp_path)) == 2


def test_one_writer_at_a_time(path):
    first = storage.open(path)
    with pytest.raises(InputError, match="in use"):
        storage.open(path)
    with pytest.raises(InputError, match="in use"):
        storage.open(path)  # The refused one has not taken the lock away with it.
    first.close()
    storage.open(path).close()


def test_a_file_replaced_by_an_older_copy_is_not_appended_to(path):
    older, journal = path.read_bytes(), storage.open(path)
    add(journal)
    path.write_bytes(older)
    with pytest.raises(NotSaved, match="replaced by another program"):
        add(journal)
    journal.close()
    assert (len(journal.events), path.read_bytes()) == (22, older)


def test_a_file_that_was_moved_away_saves_again_once_it_is_back(path):
    journal = storage.open(path)
    add(journal)
    path.rename(path.with_name("away"))
    with pytest.raises(NotSaved, match="moved or deleted"):
        add(journal)
    path.with_name("away").rename(path)
    add(journal)
    journal.close()
    assert reading.read(path).events == journal.events


def test_a_file_held_by_a_database_browser_is_not_called_damaged(path, monkeypatch):
    monkeypatch.setattr(reading, "WAIT_SECONDS", 0.01)
    journal, browser = storage.open(path), sqlite3.connect(path)
    browser.execute("begin exclusive")
    with pytest.raises(InputError, match="locked by another program"):
        reading.read(path)
    with pytest.raises(NotSaved, match="Close it in the other program"):
        add(journal)
    browser.close()
    add(journal)
    journal.close()
    assert len(reading.read(path).events) == 22


@pytest.mark.parametrize(
    "sql",
    [
        "create trigger t after insert on EVENTS begin delete from events; end",
        "alter table events rename to hidden; create view events as select * from hidden",
        "alter table events add column computed as (length(data))",
        "alter table inputs add column checked check (1)",
        "create index i on events (length(data))",
        "drop table inputs",
    ],
)
def test_sql_in_a_session_file_is_never_run(path, sql):
    execute(path, sql)
    with pytest.raises(InputError, match="not those of a session"):
        storage.open(path)


def test_a_users_own_tables_and_indexes_do_no_harm(path):
    execute(path, "create index i on events (expert); create table mine (a check (a > 0))")
    assert len(reading.read(path).events) == 21


def test_a_key_given_twice_counts_as_an_edit(path):
    execute(path, """update events set data = '{"line":"forged",' || substr(data, 2) where seq = 5""")
    with pytest.raises(InputError, match="event 5 was edited"):
        storage.open(path)


def test_events_of_a_newer_format_are_refused(tmp_path):
    started(tmp_path / "s", format=3).close()
    with pytest.raises(InputError, match="newer ontotalk"):
        storage.open(tmp_path / "s")


def test_random_damage_is_reported_or_harmless(path):
    whole, original, generator, reported = path.read_bytes(), reading.read(path), random.Random(0), 0
    for _ in range(300):
        damaged = bytearray(whole)
        # Page headers and the schema are where damage does the strangest things.
        place = generator.choice([generator.randrange(len(whole)), generator.randrange(0, len(whole), 4096) + 3])
        damaged[place : place + 4] = generator.randbytes(4)
        path.write_bytes(damaged[: generator.choice([len(whole)] * 9 + [place])])
        before = path.read_bytes()
        try:
            found = reading.read(path)
            require_intact(found)
        except InputError as error:
            assert str(path) in str(error)
            reported += 1
        else:
            assert found.events == original.events
            assert [replace(s, path="") for s in found.sources] == [replace(s, path="") for s in SOURCES]
        assert path.read_bytes() == before
    assert reported > 100


def test_an_older_file_is_migrated_only_when_it_is_written(path, monkeypatch):
    monkeypatch.setattr(migrations, "MIGRATIONS", [*migrations.MIGRATIONS, lambda db: db.execute("create table t (a)")])
    monkeypatch.setattr(reading, "MIGRATIONS", migrations.MIGRATIONS)
    before, journal = path.read_bytes(), storage.open(path)
    with reading.inspect(path) as db:
        assert "t" in db.table_names()
    assert path.read_bytes() == before
    add(journal)
    journal.close()
    monkeypatch.undo()
    with pytest.raises(InputError, match="format 3"):
        storage.open(path)


def test_a_migration_that_fails_changes_nothing(path, monkeypatch):
    def broken(db):
        db.execute("create table t (a)")
        db.execute("select missing from t")

    journal, before = storage.open(path), path.read_bytes()
    monkeypatch.setattr(migrations, "MIGRATIONS", [*migrations.MIGRATIONS, broken])
    with pytest.raises(NotSaved):
        add(journal)
    journal.close()
    assert path.read_bytes() == before


def test_the_list_has_readable_sessions_latest_first(path):
    with pytest.raises(InputError, match="no session to resume"):
        catalogue.locate(None)
    catalogue.remember(path)
    catalogue.remember(path.with_name("gone"))
    latest = started(catalogue.new_path("explore", "../o.owl"))
    (catalogue.folder() / "junk.ontotalk").write_text("junk")
    found = catalogue.sessions()
    latest.close()
    assert [(summary.path, summary.answers) for summary in found] == [(latest.path.resolve(), 0), (path.resolve(), 20)]
    assert catalogue.locate(None) == latest.path.resolve()
    assert catalogue.locate(path.stem) == path.resolve()
