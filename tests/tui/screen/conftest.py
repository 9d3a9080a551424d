import pytest

from assistant.conversation.options import Launch
from tests.tui.screen.driving import on_file
from tests.tui.terminal import PETS


@pytest.fixture(autouse=True)
def usual_terminal(monkeypatch):
    for name in ("NO_COLOR", "COLORFGBG", "TEXTUAL_THEME"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def one_jvm(reasoner, monkeypatch):
    """The app's sessions share the tests' reasoner."""

    def shared(launch):
        reasoner.stop.clear()
        return reasoner

    monkeypatch.setattr(Launch, "reasoner", shared)
    yield
    reasoner.stop.clear()
    reasoner.on_progress = lambda message: None


@pytest.fixture
def pets(tmp_path):
    """A cross table, which needs no JVM. Its first question is whether everything feathered flies."""
    return on_file(tmp_path / "pets.csv", PETS)
