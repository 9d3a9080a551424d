"""The transcript as CSV: a row for each decision, whether an expert's or the reasoner's."""

from __future__ import annotations

from collections import defaultdict

from assistant.owl.formats.cells import safe_row, spreadsheet_bytes
from transcripts.account import Account, Change, Ruling
from transcripts.layout import visible

COLUMNS = (
    "id",
    "event",
    "time",
    "decided_by",
    "expert",
    "answer",
    "verdict",
    "text",
    "said",
    "because",
    "rests_on",
    "notes",
    "standing",
    "replaced_by",
    "history",
    "undetermined",
    "axiom",
    "added",
    "removed",
    "hash",
    "typed",
)


def render(account: Account) -> bytes:
    changes: dict[Ruling | None, list[Change]] = defaultdict(list)
    for change in account.changes:
        changes[change.ruling].append(change)
    rows = [_row(account, ruling, changes[ruling]) for ruling in account.rulings]
    rows += [_unannounced(account, place, change) for place, change in enumerate(changes[None], 1)]
    lines = (safe_row(visible(str(row.get(column, ""))) for column in COLUMNS) for row in rows)
    return spreadsheet_bytes(safe_row(COLUMNS) + "".join(lines))


def _row(account: Account, ruling: Ruling, changes: list[Change]) -> dict[str, object]:
    event, successor = ruling.event, account.successor(ruling)
    return {
        "id": ruling.key,
        "event": event.seq,
        "time": event.time,
        "decided_by": ruling.decided_by,
        "expert": event.expert if ruling.answer else "",
        "answer": ruling.answer.number if ruling.answer else "",
        "verdict": ruling.verdict,
        "text": ruling.text,
        "said": ruling.said,
        "typed": event.typed if ruling.answer else "",
        "because": ruling.because,
        "rests_on": " ".join(answer.key for change in changes for answer in change.basis),
        "notes": "\n".join(f"{note.data['text']} ({note.expert})" for note in ruling.notes),
        "standing": ruling.standing,
        "replaced_by": successor.key if successor else "",
        "history": "\n".join(f"{f.what} at event {f.event.seq} ({f.event.expert})" for f in ruling.fates),
        "undetermined": ruling.undetermined,
        "axiom": ruling.axiom or "",
        **{verb: "\n".join(str(c.axiom) for c in changes if c.verb == verb) for verb in ("added", "removed")},
        "hash": event.hash,
    }


def _unannounced(account: Account, place: int, change: Change) -> dict[str, object]:
    return {
        "id": f"result-{place}",
        "event": account.last.seq,
        "time": account.last.time,
        "decided_by": "reasoner",
        "verdict": "approved" if change.verb == "added" else "declined",
        "text": account.position.renderer.line(change.axiom).text,
        "because": change.UNANNOUNCED,
        "rests_on": " ".join(answer.key for answer in change.basis),
        "standing": "live",
        "axiom": change.axiom,
        change.verb: change.axiom,
        "hash": account.last.hash,
    }
