import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from unittest.mock import patch

import pytest

from assistant import cache
from assistant.owl import parsing
from assistant.owl.loading import gather, load
from assistant.owl.names import Names
from transcripts.verification import verify


@pytest.fixture
def large(tmp_path):
    path = tmp_path / "t.obo"
    stanzas = (f"[Term]\nid: T:{n}\nname: term {n}\nis_a: T:{n // 2}\nxref: {'x' * 500}\n" for n in range(1, 250))
    path.write_text("ontology: t\n" + "".join(stanzas))
    return path


def loaded(path, **options):
    ontology = load(gather([path], **options), **options)
    names = Names(ontology)
    return ontology.axioms, [names.label(cls) for cls in ontology.classes], ontology.warnings


def entries():
    return sorted(cache.folder().glob("*"))


def test_an_entry_comes_back_under_its_own_key_only():
    one, other = cache.key("a", "bc"), cache.key("ab", "c")
    cache.put_json(one, {"x": [1, "\ud800"]})
    assert cache.get_json(one) == {"x": [1, "\ud800"]}
    assert cache.get(other) is None
    (cache.folder() / one).rename(cache.folder() / other)
    assert cache.get(other) is None
    assert cache.folder().is_relative_to(os.environ["ONTOTALK_HOME"])


def test_a_second_load_parses_nothing_until_the_file_or_the_code_changes(large):
    first = loaded(large)
    with patch.object(parsing, "_read", wraps=parsing._read) as read:
        assert loaded(large) == first and not read.called
        with patch.object(cache, "_version", lambda: "another"):
            assert loaded(large) == first and read.call_count == 1
    large.write_text(large.read_text().replace("name: term 7\n", "name: term X\n"))
    assert "term X" in loaded(large)[1]


@pytest.mark.parametrize(
    "damage",
    [
        lambda path: path.unlink(),
        lambda path: path.write_bytes(b""),
        lambda path: path.write_bytes(path.read_bytes()[:-9]),
        lambda path: path.write_bytes(path.read_bytes().replace(b"term 7", b"term X").replace(b"OBO", b"OWL")),
        lambda path: path.unlink() or path.mkdir(),
    ],
)
@pytest.mark.parametrize("which", [0, 1])
def test_damage_between_any_two_steps_changes_nothing(large, damage, which):
    first = loaded(large)
    sources = gather([large])
    damage(entries()[which])
    assert load(sources).axioms == first[0]
    assert loaded(large) == first


def test_a_folder_that_cannot_be_made_changes_nothing(large):
    cache.folder().write_text("a file in the way")
    assert loaded(large) == loaded(large, cache=False)


def test_without_the_cache_nothing_is_read_from_it_or_written_to_it(large):
    first = loaded(large, cache=False)
    assert not entries()
    loaded(large)
    sources = gather([large])
    with patch.object(cache, "folder", side_effect=AssertionError):
        assert load(sources, cache=False).axioms == first[0]
        with cache.used(False):
            assert loaded(large) == first


def test_the_entries_used_longest_ago_make_room_and_other_files_stay(monkeypatch):
    monkeypatch.setattr(cache, "MAX_BYTES", 3_500)
    keys = [cache.key(str(number)) for number in range(4)]
    for age, key in enumerate(keys[:3]):
        cache.put(key, bytes(1_000))
        os.utime(cache.folder() / key, (age, age))
    for name in ("notes.txt", f"{keys[0]}.abc.part"):
        (cache.folder() / name).write_bytes(bytes(9_000))
        os.utime(cache.folder() / name, (0, 0))
    cache.get(keys[0])
    cache.put(keys[3], bytes(1_000))
    assert {path.name for path in entries()} == {keys[0], keys[2], keys[3], "notes.txt"}


def test_a_reader_never_sees_half_of_a_write():
    key, values = cache.key("shared"), [bytes([n]) * 200_000 for n in range(4)]

    def write_and_read(value):
        cache.put(key, value)
        return cache.get(key)

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(write_and_read, values * 10)) <= set(values)
    assert len(entries()) == 1


def test_verify_takes_nothing_from_the_cache(large, tmp_path):
    session = tmp_path / "s.ontotalk"
    command = [sys.executable, "-m", "tui", "explore", large, "-a", "T:2", "-a", "T:3", "--session", session]
    subprocess.run(command, input="", capture_output=True, check=True)
    assert entries()
    with patch.object(cache, "folder", side_effect=AssertionError):
        assert verify(session).ok
