import pytest

from assistant.session.completion import complete
from tests import sessions
from tests.tui.terminal import PETS
from tui.text import ending


@pytest.fixture
def session(reasoner):
    table = PETS.replace("furry", "has fur").replace("otter", "sea otter")
    started = sessions.begin(reasoner, "explore", [sessions.Source("pets.csv", table.encode())])
    sessions.accepted(started, "no emu")
    return started


@pytest.mark.parametrize(
    ("typed", "lines"),
    [
        ("RET", ["retract"]),
        ("retract ", ["retract 1"]),
        ("what if s", ["what if skip"]),
        ("change 1 to u", ["change 1 to unknown"]),
        ("no e", ["no emu"]),
        ("no sea o", ['no "sea otter"']),
        ("no emu: swims, not h", ['no emu: swims, not "has fur"']),
        ('why "has fur" SubClassOf sw', ['why "has fur" SubClassOf swims']),
        ('ask swims and "has f', ['ask swims and "has fur"']),
        ("note s", []),
    ],
)
def test_lines_are_completed(session, typed, lines):
    assert complete(session.context, typed) == lines


def test_an_export_completes_folders(session, tmp_path):
    (tmp_path / "results [new]").mkdir()
    assert complete(session.context, f"export {tmp_path}/results [") == [f"export {tmp_path}/results [new]/"]


def test_the_ending_is_the_whole_name_being_typed():
    assert ending("no sea o", 'no "sea otter"') == '"sea otter"'
    assert ending('ask a and "has f', 'ask a and "has fur"') == '"has fur"'
