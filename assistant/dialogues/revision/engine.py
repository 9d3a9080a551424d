"""What a review gives the session, its words among it."""

from __future__ import annotations

from functools import cache

from assistant.conversation import common_words, completion
from assistant.conversation.answers import AxiomQuestion, No, Question, Response, Yes
from assistant.conversation.context import Context
from assistant.conversation.engine import Engine
from assistant.conversation.replies import Paragraph, Said, numbered
from assistant.conversation.words import AnswerWord, LookupWord, Statement
from assistant.dialogues.revision import group_words, outlook, rows, wording
from assistant.dialogues.revision.answers import Group, Related, Sample
from assistant.dialogues.revision.dialect import RevisionDialect
from assistant.dialogues.revision.narrator import RevisionNarrator
from assistant.dialogues.revision.position import VERDICTS, Revision
from assistant.errors import Refused
from assistant.owl import candidates
from assistant.owl.model import LogicalAxiom

LISTS = {"accepted": "approved", "rejected": "declined", "guesses": "open"}


def _out_of_turn(context: Context[Revision], axiom: LogicalAxiom, response: Yes | No) -> Statement:
    """It corrects logic and groups, but not the expert's own answer to the same candidate."""
    position = context.position
    earlier = position.given.by.get(axiom)
    corrects = not earlier or isinstance(earlier.question, Group)
    return Statement(AxiomQuestion(axiom), response, wording.question(axiom, position.workload), corrects)


def _relation(relation: candidates.Relation, meaning: str) -> AnswerWord[Context[Revision]]:
    def respond(context: Context[Revision], question: Question, text: str) -> Response:
        workload = context.position.workload
        if not (pair := workload.pairs.get(question.axiom)):
            raise Refused(f"`{relation}` is for mappings, and this is none. Say `yes` or `no`.")
        if pair.relation == wording.SIGNS[relation]:
            return Yes()
        instead = candidates.related(workload.candidates[question.axiom], relation)
        return Related(relation, instead.axiom if instead.logical else None)

    return AnswerWord(
        name=relation,
        group="Answer",
        help={relation: f"A mapping is not as proposed: {meaning}."},
        alone=rf"(?:no,? )?(?:but |only |just )?(?:it(?:'s| is) )?{relation}",
        stores=[Related, Yes],
        respond=respond,
    )


def _list(context: Context[Revision], text: str) -> Said:
    position, (first, _, rest) = context.position, " ".join(text.split()).partition(" ")
    which = LISTS.get(first.lower(), first.lower())
    if which not in (*VERDICTS, "unseen"):
        which, rest = "open", text
    known = cache(lambda entity: rows.searchable(entity, position.names))
    found = [
        row
        for row in rows.rows(position, position.closure.decisions)
        if which in (row.verdict, row.by)
        and (not rest or rows.mentions("\n".join(map(known, rows.terms(position, row.axiom))), rest))
    ]
    title = "Adopted unseen" if which == "unseen" else which.title()
    title += f", with “{rest.strip()[:60]}”" * bool(rest)
    if not found:
        return Said([Paragraph(f"{title}: none. The lists are `open`, `approved`, `declined` and `unseen`.")])
    lines = (rows.line(position, row, verdict=which == "unseen") for row in found)
    hint = "`accept 2` or `reject 2` " + ("decides line 2." if which == "open" else "corrects line 2.")
    if which == "open":
        hint += f" `confirm 1-{min(len(found), 8)}` confirms those guesses, and `flip 2` after it turns one round."
    order = ", the likeliest first" * (which == "open")
    return Said([numbered(f"{title}: {len(found):,}{order}.", lines, fold=True), *[Paragraph(hint)] * (len(found) > 1)])


def _sheet(context: Context[Revision], text: str) -> Said:
    return Said([Paragraph("In the app, the sheet shows every candidate. Elsewhere `list` does.")], action="sheet")


def _doubts(context: Context[Revision], text: str) -> Said:
    return Said(outlook.doubts(context.position) or [Paragraph("None of your answers stands out against the others.")])


ENGINE = Engine(
    position=Revision.begin,
    narrator=RevisionNarrator,
    method="the stated hierarchy",
    dialect=RevisionDialect(),
    questions=(AxiomQuestion, Group, Sample),
    words=[
        *common_words.ANSWERS,
        _relation("narrower", "its first term is a kind of its second"),
        _relation("broader", "its second term is a kind of its first"),
        _relation("close", "its terms are only near in meaning"),
        *group_words.WORDS,
        *common_words.accept_and_reject(
            _out_of_turn, "every A is a B", "Approve a candidate out of turn.", "Decline one out of turn."
        ),
        LookupWord(
            name="list",
            group="Look",
            help={"list open heart": "Candidates that mention a text. Also `list approved`, `declined` or `unseen`."},
            forms=[r"list\b\s*(?P<text>.*)"],
            complete=lambda context, typed: completion.starting((*VERDICTS, "unseen"), typed),
            look=_list,
        ),
        LookupWord(
            name="sheet", group="Look", help={"sheet": "All candidates as a table."}, alone="sheet", look=_sheet
        ),
        LookupWord(
            name="doubts",
            group="Look",
            help={"doubts": "The answers that go most against your others."},
            alone="(?:list |show )?doubts",
            look=_doubts,
        ),
    ],
)
