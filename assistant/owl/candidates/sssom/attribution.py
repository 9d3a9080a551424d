"""Writes a decision into a row, so that the row says who decided and credits nobody with what they did not say."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from assistant.owl.candidates.items import Verdict
from assistant.owl.formats.cells import safe_cell
from assistant.owl.formats.rows import tidy

UNSPECIFIED = "semapv:UnspecifiedMatching"
_MANUAL = "semapv:ManualMappingCuration"
_REVIEW = ("reviewer_id", "reviewer_label", "review_date", "reviewer_agreement")
_CLAIM = ("confidence", "author_id", "author_label", "mapping_date")


def decided(cells: Mapping[str, str], row: Verdict, columns: Collection[str]) -> dict[str, str]:
    """The cells with the decision in them. Whatever it displaces moves to the comment."""
    negated = bool(tidy(cells.get("predicate_modifier", "")))
    if negated and row.verdict == "declined" and row.candidate.negated and row.automatic:
        return dict(cells)  # The file itself decided that.
    overruled = negated != (row.verdict == "declined")
    changes = {
        "mapping_justification": _justification(row, "" if overruled else cells.get("mapping_justification", ""))
    }
    if overruled:
        changes |= dict.fromkeys((*_CLAIM, *_REVIEW), "") | _authorship(row, columns)
    if row.seen:
        # An agreement is one reviewer's figure, and cannot be shared with the next.
        if overruled or cells.get("reviewer_agreement"):
            changes |= dict.fromkeys(_REVIEW, "")
        changes |= _review(row, changes.get("reviewer_label", cells.get("reviewer_label", "")), columns)
    displaced = [
        f"{slot} {tidy(old)}"
        for slot, new in sorted(changes.items(), key=lambda change: change[0] != "confidence")
        if tidy(old := cells.get(slot, "")) not in ("", UNSPECIFIED) and not {*old.split("|")} <= {*new.split("|")}
    ]
    lead = "The opposite was proposed with" if overruled else "Before, the row had"
    remarks = [_account(row, row.verdict.capitalize()), f"{lead} {', '.join(displaced)}." if displaced else ""]
    comment = " ".join(filter(None, (_sentence(cells.get("comment", "")), *remarks)))
    return {**cells, **changes, "predicate_modifier": "Not" if row.verdict == "declined" else "", "comment": comment}


def asserted(row: Verdict, columns: Collection[str]) -> dict[str, str]:
    """The cells of a new row, for a mapping that the expert gave in place of the proposed one."""
    return {
        "mapping_justification": _justification(row, ""),
        **_authorship(row, columns),
        **(_review(row, "", columns) if row.seen else {}),
        "comment": _account(row, "Given in place of the proposed mapping"),
    }


def _justification(row: Verdict, proposed: str) -> str:
    if row.automatic:
        return "semapv:LogicalReasoning"
    if row.seen:
        return _MANUAL
    # What was adopted unseen rests on the matcher's grounds alone.
    by_hand = any(word in proposed.casefold() for word in ("manual", "review"))
    return UNSPECIFIED if by_hand or not proposed.strip() else proposed


def _authorship(row: Verdict, columns: Collection[str]) -> dict[str, str]:
    cells = {"mapping_date": row.time[:10]} if "mapping_date" in columns else {}
    return cells | ({"author_label": _person(row)} if row.seen and "author_label" in columns else {})


def _review(row: Verdict, earlier: str, columns: Collection[str]) -> dict[str, str]:
    reviewers = "|".join(dict.fromkeys(filter(None, (*earlier.split("|"), _person(row)))))
    dated = {"review_date": row.time[:10]} if _person(row) and "review_date" in columns else {}
    return {"reviewer_label": reviewers, **dated}


def _sentence(text: str) -> str:
    return f"{text}." if text[-1:].isalnum() and "://" not in text.rpartition(" ")[2] else text


def _person(row: Verdict) -> str:
    return safe_cell(tidy(row.expert).replace("|", "/"))


def _account(row: Verdict, verb: str) -> str:
    answer = f" in answer {row.answer}" if row.answer else ""
    if row.automatic:
        how = " automatically"
    elif row.unseen:
        how = f" unseen, as one of a group, by {row.expert or 'the expert'}{answer}"
    else:
        how = answer or " by the reviewer"
    return tidy(f"{verb}{how}{f' at {row.time}' if row.time else ''}. {row.because}")
