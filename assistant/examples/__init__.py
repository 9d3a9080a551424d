"""The demos: small ontologies about things that everyone knows."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from assistant.conversation.setting import Options

FOLDER = Path(__file__).parent


@dataclass(frozen=True)
class Demo:
    options: Options
    ontology: str
    attributes: tuple[str, ...] = ()
    axiom_files: tuple[tuple[str, str], ...] = ()


DEMOS = {
    "explore": Demo(
        Options(
            "explore",
            greeting="Welcome! This demo knows a few animals, and will learn the rest from you in about ten questions. "
            "Try getting the first one wrong on purpose: say `yes`. When the penguin comes to mind, however much "
            'later, `change 1 to no penguin: not "can fly"` corrects that answer and keeps the others.',
        ),
        "animals.ofn",
        ("Bird", "Mammal", "Fish", "can fly", "lays eggs"),
    ),
    "revise": Demo(
        Options(
            "revise",
            greeting="Welcome! A text miner has proposed some facts about food, and not all of them are true. "
            "Watch how one answer settles several. Try `what if yes` before an answer and `undo` after one.",
        ),
        "kitchen.ofn",
        axiom_files=(("candidates", "kitchen-proposals.txt"),),
    ),
    "repair": Demo(
        Options(
            "repair",
            greeting="Welcome! Two false statements have crept into this ontology of vehicles. "
            "Tell me what is true, and I will find them. `why` explains any question.",
        ),
        "vehicles.ofn",
    ),
}
