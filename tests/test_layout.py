"""Imports point one way, and the seams hold."""

import ast
import graphlib
import re
import subprocess
import sys
import tomllib
from functools import cache
from importlib.metadata import packages_distributions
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
    "pyhornedowl": "tests",
}
MAY_IMPORT = {
    "owl": [],
    "reasoning": ["owl"],
    "conversation": ["owl", "reasoning"],
    "lattice": ["owl", "reasoning", "conversation"],
    "sparql": ["owl", "reasoning", "conversation", "lattice"],
    "session": ["owl", "reasoning", "conversation", "lattice", "sparql", "dialogues.table"],
}
DIALOGUES = sorted(path.parent.name for path in (ROOT / "assistant/dialogues").glob("*/__init__.py"))


@cache
def imports(folder):
    """All of them: also those inside functions, and those for types only."""
    found = []
    for path in sorted((ROOT / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                found += [(path, alias.name) for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                assert not node.level, f"{path} has a relative import"
                found += [(path, f"{node.module}.{alias.name}") for alias in node.names]
    return found


def require_only(folder, allowed):
    utilities = {path.stem for path in (ROOT / "assistant").glob("*.py")} - {"api"}
    prefixes = tuple(f"assistant.{name}." for name in (*allowed, *utilities))
    for path, name in imports(f"assistant/{folder}"):
        assert not name.startswith("assistant.") or f"{name}.".startswith(prefixes), f"{path} imports {name}"


def test_every_library_that_is_imported_is_declared():
    def normalised(requirement):
        return re.match(r"[\w-]+", requirement)[0].lower().replace("_", "-")

    declared = set(
        map(normalised, tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"])
    )
    imported = {name.partition(".")[0] for layer in LAYERS for _, name in imports(layer)}
    providers = packages_distributions()
    for package in imported - {*LAYERS, *sys.stdlib_module_names}:
        assert declared.intersection(map(normalised, providers[package])), package


@pytest.mark.parametrize("layer", LAYERS)
def test_a_package_imports_only_those_below_it_and_its_own_libraries(layer):
    above = [*LAYERS[LAYERS.index(layer) + 1 :], "tests"]
    for path, name in imports(layer):
        package = name.partition(".")[0]
        assert package not in above, f"{path} imports {name}"
        assert path.is_relative_to(ROOT / ONLY_IN.get(package, "")), f"{path} imports {name}"


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_only_the_table_knows_the_dialogues(folder):
    require_only(folder, [folder, *MAY_IMPORT[folder]])


@pytest.mark.parametrize("dialogue", DIALOGUES)
def test_a_dialogue_knows_neither_the_session_nor_another_dialogue(dialogue):
    require_only(f"dialogues/{dialogue}", ["owl", "reasoning", "conversation", "lattice", f"dialogues.{dialogue}"])


def test_only_the_reasoner_knows_its_back_ends():
    for path, name in (entry for layer in LAYERS for entry in imports(layer)):
        if name.startswith("assistant.reasoning.backends"):
            assert path.is_relative_to(ROOT / "assistant/reasoning"), f"{path} imports {name}"


def test_there_is_no_import_cycle():
    def file_of(name):
        while name:
            base = ROOT / name.replace(".", "/")
            for path in (base.with_suffix(".py"), base / "__init__.py"):
                if path.is_file():
                    return path
            name = name.rpartition(".")[0]
        return None

    graph = graphlib.TopologicalSorter()
    for path, name in (entry for layer in LAYERS for entry in imports(layer)):
        if name.partition(".")[0] in LAYERS:
            graph.add(path, file_of(name))
    assert len(list(graph.static_order())) > 100


def test_help_imports_no_engine():
    code = "import sys, tui.cli; tui.cli.parser(); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True, cwd=ROOT).stdout
    assert not {"assistant.owl", "assistant.reasoning.reasoner", "textual", "prompt_toolkit"} & set(loaded.split())
