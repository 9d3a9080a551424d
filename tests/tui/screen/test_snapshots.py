"""The main screens as text. `ONTOTALK_UPDATE_SNAPSHOTS=1 pytest tests/tui/screen/test_snapshots.py` rewrites them."""

import os
import time
from datetime import UTC, datetime
from pathlib import Path
from types import SimpleNamespace

import pytest

from assistant.conversation import events
from tests.tui.screen.driving import WIDE, demo, on_file, running
from tests.tui.screen.test_dialogs import ZOO

FOLDER = Path(__file__).parent / "snapshots"

pytestmark = pytest.mark.usefixtures("one_jvm")


@pytest.fixture(autouse=True)
def fixed_clock():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(events, "datetime", SimpleNamespace(now=lambda zone: datetime(2025, 3, 14, 9, 30, tzinfo=UTC)))
        patch.setenv("TZ", "UTC")
        time.tzset()
        yield
    time.tzset()


def check(user, name):
    path = FOLDER / f"{name}.txt"
    if os.environ.get("ONTOTALK_UPDATE_SNAPSHOTS"):
        path.write_text(user.text, encoding="utf-8")
    assert user.text == path.read_text(encoding="utf-8"), __doc__


async def test_an_exploration_and_the_start_screen_after_it(pets):
    async with running(pets) as user:
        await user.say("yes", "yes", "change 1 to no emu")
        check(user, "explore")
        for key, name in (("f1", "help"), ("f5", "lattice"), ("f2", "history")):
            await user.press(key)
            check(user, name)
            await user.press("escape")
        await user.press("f2", "enter")
        check(user, "correction")
        await user.press("down", "enter")
        check(user, "counterexample")
    async with running(None) as user:
        check(user, "start")


@pytest.mark.parametrize("kind", ["explore", "revise", "repair"])
async def test_each_demo_beside_its_panel(kind):
    async with running(demo(kind), WIDE) as user:
        await user.say("yes")
        check(user, f"{kind}-wide")


async def test_the_class_tree(tmp_path):
    async with running(on_file(tmp_path / "zoo.ofn", ZOO)) as user:
        await user.press("enter", "ctrl+k")
        check(user, "classes")
