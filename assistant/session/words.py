"""The words that the session obeys itself, the same in every dialogue."""

from __future__ import annotations

from typing import Any

from assistant.conversation import completion
from assistant.conversation.words import NUMBER, LookupWord, Word
from assistant.session import definitions, finding, lookups, moves, reasons
from assistant.session.moves import CorrectionWord


def _followed(spellings: str) -> list[str]:
    return [rf"(?:{spellings})\b[?:]?\s*(?P<text>.*)"]


NOTE: Word[Any] = Word(
    name="note",
    group="Answer",
    help={"note Smith 2020, p. 4": "Attach a reason to the last answer. `note 3: ...` attaches it to answer 3."},
    forms=[rf"note\s+(?:on\s+)?{NUMBER}:\s+(?P<text>.+)", r"note\b:?\s*(?P<text>.*)"],
)

WORDS: list[Word[Any]] = [
    NOTE,
    CorrectionWord(
        name="undo",
        group="Correct",
        help={"undo": "Step back, as often as you like."},
        alone="undo|undo that|oops|back|go back",
        plan=moves.undo,
    ),
    CorrectionWord(name="redo", group="Correct", help={"redo": "Step forward again."}, alone="redo", plan=moves.redo),
    CorrectionWord(
        name="change",
        group="Correct",
        help={"change 3 to yes": "Replace answer 3, and keep all the others."},
        forms=[
            rf"(?:change|correct|replace)\s+{NUMBER}\b[\s:,]*(?:(?:to|with)\b\s*)?(?P<text>.*)",
            rf"i was wrong (?:about|on|in)\s+{NUMBER}\b[\s:,;]+(?:it(?:'s| is| should be)\s+)?(?P<text>.+)",
        ],
        complete=completion.answer_numbers,
        plan=moves.change,
    ),
    CorrectionWord(
        name="retract",
        group="Correct",
        help={"retract 3": "Withdraw answer 3, and keep all the others."},
        forms=[rf"(?:retract|withdraw|forget|take back|i was wrong (?:about|on|in))\s+{NUMBER}[.!]*"],
        complete=completion.answer_numbers,
        plan=moves.retract,
    ),
    LookupWord(
        name="wrong",
        group="Correct",
        help={"wrong every A is a B": "Find the answers that lead to a wrong consequence."},
        forms=_followed("wrong"),
        complete=completion.expressions,
        look=reasons.wrong,
    ),
    LookupWord(
        name="why",
        group="Look",
        help={
            "why": "Why this is asked, or why your last answer was refused.",
            "why 3": "What rests on answer 3.",
            "why every A is a B": "Why that holds or was decided. `why A` tells why a class is empty.",
        },
        alone="explain",
        forms=_followed("why"),
        complete=completion.expressions,
        look=reasons.why,
    ),
    LookupWord(
        name="more",
        group="Look",
        help={"more": "Another reason, or the rest of a shortened list."},
        alone="more|why more|why else|another|another reason|show more",
        look=reasons.more,
    ),
    LookupWord(
        name="what if",
        group="Look",
        help={"what if yes": "What an answer or a correction would do, without giving it."},
        forms=[r"what\s*if\b\s*(?P<text>.*)"],
        look=reasons.what_if,
    ),
    LookupWord(
        name="what is",
        group="Look",
        help={
            "what is NAME": "Its definition, synonyms, ID, parents and examples. Alone: those of the question's names."
        },
        forms=[r"what\s+is(?:\s+(?P<text>.+))?"],
        complete=completion.expressions,
        look=definitions.what_is,
    ),
    LookupWord(
        name="rephrase",
        group="Look",
        help={"rephrase": "The question in other words, with an example."},
        alone=r"rephrase|what\?*",
        look=definitions.rephrase,
    ),
    LookupWord(
        name="history",
        group="Look",
        help={"history": "Every answer, with its number. `history TEXT` shows those with that text."},
        forms=[r"history\s+(?P<text>.+)"],
        alone="(?:show (?:the |my )?)?(?:history|answers|log)",
        look=lookups.history,
    ),
    LookupWord(
        name="status",
        group="Look",
        help={"status": "All that is known so far."},
        alone="(?:show )?status|save|progress|summary|where are we",
        look=lookups.status,
    ),
    LookupWord(
        name="table",
        group="Look",
        help={"table": "The cross table, or the lists of the side panel."},
        alone="table|panel",
        look=lookups.table,
    ),
    LookupWord(
        name="formal",
        group="Look",
        help={"formal": "The question as an axiom, in Manchester syntax."},
        alone="formal|axiom|manchester|show (?:the )?axiom",
        look=lookups.formal,
    ),
    LookupWord(
        name="find",
        group="Look",
        help={"find limb bone": "Search the labels, synonyms and IDs."},
        forms=_followed("find|search for|search|look up|look for"),
        look=finding.find,
    ),
    LookupWord(
        name="ask",
        group="Look",
        help={"ask A and not B": "Who is in a class. A SPARQL query works too."},
        forms=_followed("ask"),
        complete=completion.expressions,
        look=lookups.ask,
    ),
    LookupWord(
        name="lattice",
        group="Look",
        help={"lattice": "The concepts that the individuals form."},
        forms=_followed("lattice"),
        look=lookups.lattice,
    ),
    LookupWord(
        name="again",
        group="Look",
        alone="|again|repeat|question|cancel|never ?mind|sorry|wait",
        look=lookups.again,
    ),
    LookupWord(
        name="help",
        group="Look",
        help={"help": "These words. `help why` shows one of them."},
        forms=[r"(?:help|h|\?)(?:\s+(?P<text>.*))?"],
        look=lookups.help_on,
    ),
    LookupWord(
        name="export",
        group="Finish",
        help={
            "export result.patch": "Write the changes as a patch for your files.",
            "export result.owl": "Write the result. --keep-syntax keeps the input's, --changes-only just what is new.",
        },
        forms=_followed("export"),
        complete=completion.paths,
        look=lookups.export,
    ),
    LookupWord(
        name="transcript",
        group="Finish",
        help={"transcript log.html": "Write the audit log: .html, .md, .csv, .jsonl or .ttl."},
        forms=_followed("transcript"),
        complete=completion.paths,
        look=lookups.transcript,
    ),
    LookupWord(
        name="expert",
        group="Finish",
        help={"expert NAME": "Hand over to another expert."},
        forms=_followed("expert"),
        look=lookups.expert,
    ),
    LookupWord(name="repair", group="Finish", alone="repair|repair (?:it )?first|repair it", look=lookups.repair_first),
    LookupWord(name="go on", group="Finish", alone="go on|continue", look=lookups.go_on),
    LookupWord(
        name="quit",
        group="Finish",
        help={"quit": "Leave. Every answer is already saved."},
        alone="q|quit|exit|bye|goodbye|stop",
        look=lookups.leave,
    ),
]
