"""Imports point one way."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
LAYERS = ["assistant", "storage", "transcripts", "tui"]
ONLY_IN = {
    "textual": "tui",
    "rich": "tui",
    "prompt_toolkit": "tui",
    "sqlite3": "storage",
    "sqlite_utils": "storage",
    "jpype": "assistant/reasoning/backends/hermit/worker",
}


def imports(folder):
    for path in sorted((ROOT / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((path, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert not node.level, f"{path} has a relative import"
                yield from ((path, f"{node.module}.{alias.name}") for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_package_imports_only_those_below_it_and_its_own_libraries(layer):
    above = [*LAYERS[LAYERS.index(layer) + 1 :], "tests"]
    for path, name in imports(layer):
        package = name.partition(".")[0]
        assert package not in above, f"{path} imports {name}"
        assert path.is_relative_to(ROOT / ONLY_IN.get(package, "")), f"{path} imports {name}"


@pytest.mark.parametrize(("folder", "allowed"), [("owl", {"owl"}), ("reasoning", {"owl", "reasoning"})])
def test_the_foundations_know_nothing_of_dialogues(folder, allowed):
    for path, name in imports(f"assistant/{folder}"):
        if name.startswith("assistant."):
            assert name.split(".")[1] in {*allowed, "errors", "bitsets"}, f"{path} imports {name}"
