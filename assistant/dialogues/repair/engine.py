"""What a repair gives the session, its words among it."""

from __future__ import annotations

from assistant.conversation import common_words, completion
from assistant.conversation.answers import AxiomQuestion, Yes
from assistant.conversation.engine import Engine
from assistant.conversation.words import LookupWord, StatementWord
from assistant.dialogues.repair import lookups, statements
from assistant.dialogues.repair.answers import LossesQuestion, Replace, Wrong
from assistant.dialogues.repair.dialect import RepairDialect
from assistant.dialogues.repair.narrator import RepairNarrator
from assistant.dialogues.repair.position import Repair

_ALONE = "|".join([*(word.alone or "" for word in common_words.ANSWERS), "always|never|it (?:is|does) ?n'?o?t"])
_AN_ANSWER = _ALONE.replace("'", "['’]").replace(" ", r"\s")
# `replace 3 with no` corrects answer 3.
_A_CHANGE = (
    rf"answer\b|#?\d+\b[\s:,]*(?!\s|with\b|by\b)|#?\d+\s+with\s+(?:(?:{_AN_ANSWER})[.!]*\s*$|(?:yes|no|nope)\b[\s,:])"
)

ENGINE = Engine(
    position=Repair.begin,
    narrator=RepairNarrator,
    method="hitting sets of the conflicts",
    questions=(AxiomQuestion, LossesQuestion),
    dialect=RepairDialect(),
    words=[
        *common_words.ANSWERS,
        *common_words.accept_and_reject(
            statements.out_of_turn,
            "2",
            "Line 2 of the list, or any axiom, is true and stays. `keep` says the same.",
            "It is false and goes. `remove` says the same.",
        ),
        StatementWord(
            name="keep all",
            group="Answer",
            help={"keep all": "At the end: state all that would no longer follow, but could stay."},
            alone="(?:keep|accept) (?:them all|all(?: of them)?|them|both)",
            stores=[Yes],
            state=statements.keep_all,
        ),
        LookupWord(
            name="weaken",
            group="Answer",
            help={"weaken 2": "List the strongest weaker axioms that could stand in the place of line 2."},
            forms=[r"weaken\b:?\s*(?P<text>.*)"],
            complete=completion.expressions,
            look=lookups.weaken,
        ),
        StatementWord(
            name="replace",
            group="Answer",
            help={"replace 2 with A SubClassOf B": "Put an axiom, or a line that `weaken` listed, in its place."},
            forms=[rf"replace\s+(?!\s|{_A_CHANGE})(?P<text>.+)"],
            complete=completion.expressions,
            stores=[Replace],
            state=statements.replacement,
        ),
        StatementWord(
            name="wrong",
            group="Answer",
            help={"wrong Cup EquivalentTo Mug": "That must not follow: repair it too."},
            forms=[r"wrong\b[?:]?\s*(?P<text>.*)"],
            complete=completion.expressions,
            stores=[Wrong],
            state=statements.wrong,
        ),
        LookupWord(
            name="ids",
            group="Look",
            help={
                "ids": "The files of the lines shown, and the IDs and IRIs of their terms. `ids 2` shows one line's."
            },
            alone=r"(?:show |with )?(?:me )?(?:the |their )?(?:ids?|iris?|identifiers|curies|files)\??",
            forms=[r"ids\s+(?:of\s+)?(?P<text>.+)"],
            complete=completion.expressions,
            look=lookups.ids,
        ),
        LookupWord(
            name="losses",
            group="Look",
            help={"losses": "All that the class hierarchy loses by the changes so far."},
            alone=r"(?:show )?losses|what (?:is|would be) lost\??",
            look=lookups.losses,
        ),
        LookupWord(
            name="repairs",
            group="Look",
            help={"repairs": "The smallest ways to resolve the conflicts that are left."},
            alone="repairs",
            look=lookups.repairs,
        ),
    ],
)
