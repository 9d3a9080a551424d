"""The words of the dialogue, each with an example."""

from __future__ import annotations

from dataclasses import dataclass

from assistant.conversation.replies import Paragraph, listing

ALL = ("explore", "revise", "repair")


@dataclass(frozen=True)
class Word:
    example: str
    meaning: str
    dialogues: tuple[str, ...] = ALL


WORDS = {
    "Answer": (
        Word("yes", "It is always true."),
        Word("no", "It is false.", ("revise", "repair")),
        Word(
            'no frog: "has limbs", not Plant', "An exception, new or known. What you leave out stays unknown.", ALL[:1]
        ),
        Word("yes only A, B", "That part is true. I ask again about the rest.", ALL[:1]),
        Word("impossible", "Nothing at all fits the first part of the question.", ALL[:1]),
        Word("skip", "Ask me later."),
        Word("unknown", "I can't say. It stays open."),
        Word("note Smith 2020, p. 4", "Attach a reason to the last answer. `note 3: ...` attaches it to answer 3."),
        Word("add hasPart some Wing", "Explore one more attribute.", ALL[:1]),
    ),
    "Correct": (
        Word("undo", "Step back, as often as you like."),
        Word("redo", "Step forward again."),
        Word("change 3 to yes", "Replace answer 3, and keep all the others."),
        Word("retract 3", "Withdraw answer 3, and keep all the others."),
        Word("wrong Whale SubClassOf Fish", "Find the answers that lead to a wrong consequence."),
    ),
    "Look": (
        Word("why", "Why this is asked, or why your last answer was refused."),
        Word("why 3", "What rests on answer 3."),
        Word("why Whale SubClassOf Mammal", "Why that holds or was decided. `why Whale` tells why a class is empty."),
        Word("more", "Another reason, or the rest of a shortened list."),
        Word("what if yes", "What an answer or a correction would do, without giving it."),
        Word("history", "Every answer, with its number."),
        Word("status", "All that is known so far."),
        Word("table", "The cross table, or the lists of the side panel."),
        Word("formal", "The question as an axiom, in Manchester syntax."),
        Word("ask Mammal and not Pet", "Who is in a class. A SPARQL query works too."),
        Word("lattice", "The concepts that the individuals form."),
    ),
    "Finish": (
        Word("export result.owl", "Write the result. Add --changes-only for just what is new."),
        Word("transcript log.html", "Write the audit log: .html, .md, .csv, .jsonl or .ttl."),
        Word("expert NAME", "Hand over to another expert."),
        Word("quit", "Leave. Every answer is already saved."),
    ),
}


def help_on(topic: str, kind: str) -> list[Paragraph]:
    """The words that start with the topic, or all if none does."""
    usable = {title: [word for word in group if kind in word.dialogues] for title, group in WORDS.items()}
    chosen = {title: [w for w in group if w.example.startswith(topic.lower())] for title, group in usable.items()}
    shown = chosen if any(chosen.values()) else usable
    return [
        listing(f"{title}:", (f"`{w.example}`  {w.meaning}" for w in group)) for title, group in shown.items() if group
    ]
