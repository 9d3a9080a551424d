import pytest
from hypothesis import HealthCheck, settings

from assistant.reasoning.reasoner import Reasoner

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory, monkeypatch):
    """No test touches the user's sessions, and a fault in the program fails the test rather than being reported."""
    monkeypatch.setenv("ONTOTALK_HOME", str(tmp_path_factory.mktemp("home")))
    monkeypatch.setenv("ONTOTALK_DEBUG", "1")


class SharedReasoner(Reasoner):
    """Outlives the sessions that use it, so that the tests start one JVM between them."""

    def close(self):
        pass


@pytest.fixture(scope="session")
def reasoner():
    shared = SharedReasoner()
    yield shared
    Reasoner.close(shared)


@pytest.fixture(autouse=True)
def usual_mode(request):
    """A session sets the shared reasoner's mode, which the next test must not inherit."""
    if "reasoner" in request.fixturenames:
        request.getfixturevalue("reasoner").use("auto")


@pytest.fixture(scope="session")
def hermit():
    """HermiT on the whole theory, with no module, cache or shortcut: the second opinion."""
    with Reasoner(cache=False, shortcuts=False) as plain:
        yield plain
