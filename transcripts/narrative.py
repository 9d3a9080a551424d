"""What the Markdown and HTML transcripts say: a summary, and then the whole conversation."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator

from assistant.conversation.events import Event
from assistant.owl import english
from assistant.owl.model import LogicalAxiom
from assistant.session import options
from transcripts.account import Account, Change, Entry, Fate, Ruling
from transcripts.layout import Block, Break, Bullets, Code, Link, Prose, Section, Strong, Table, Text

EVENT_NAMES = {"retract": "retraction", "add": "new attributes"}


def page(account: Account) -> Section:
    summary = [_facts(account), _inputs(account), _changes(account), _open(account), _undetermined(account)]
    conversation: list[Block] = [_entry(account, entry) for entry in account.entries]
    return Section(account.title, [Section("Summary", summary), Section("Conversation", conversation)])


def _when(event: Event) -> str:
    return f"{event.time[:10]} {event.time[11:19]} UTC"


def _heading(event: Event) -> str:
    what = f"answer {event.data['number']}" if event.kind in ("answer", "change") else event.kind
    return f"Event {event.seq}: {EVENT_NAMES.get(what, what)}"


def _to_event(event: Event) -> Link:
    return Link(f"event {event.seq}", _heading(event))


def _to_ruling(ruling: Ruling) -> Link:
    name = f"answer {ruling.answer.number}" if ruling.answer else f"logic at event {ruling.event.seq}"
    name = f"a member of {name}" if ruling.group else name
    return Link(name, _heading(ruling.event))


def _joined(parts: Iterable[Text], between: str | Break = " ") -> Text:
    return [span for part in parts for span in (between, *part)][1:]


def _facts(account: Account) -> Block:
    answers = account.answers.values()
    given = Counter(ruling.event.expert for ruling in answers)
    experts = ", ".join(f"{name} ({english.count(given[name], 'answer')})" for name in account.experts)
    used, usual = options.encode(account.position.setting.options), options.encode(options.choose(account.kind))
    chosen = [f"{key} = {value}" for key, value in used.items() if value != usual[key] and key != "greeting"]
    added = Counter(change.verb for change in account.changes)
    result = ", ".join(f"{english.count(added[verb], 'axiom')} {verb}" for verb in sorted(added)) or "no change"
    state = "Finished" if account.last.data["reply"]["done"] else "In progress"
    facts: dict[str, Text] = {
        "State": [f"{state}: {'result undetermined' if account.doubt else result}, {len(account.outcome.open):,} open"],
        "Experts": [experts],
        "Period": [f"{_when(account.start)} to {_when(account.last)}"],
        "Answers": [_tally(answers)],
        "Confirmed in groups": [_members(account, "expert")],
        "Adopted unseen in groups": [_members(account, "group")],
        "Automatic decisions": [_tally(ruling for ruling in account.rulings if not ruling.answer)],
        "Attributes": [", ".join(attribute.name for attribute in account.position.state.attributes)],
        "Options": [", ".join(chosen)],
        "Program": [_versions(account, "program")],
        "Reasoner": [_versions(account, "reasoner")],
        "Events": [f"{len(account.entries):,}"],
        "Head hash": [Code(account.last.hash)],
    }
    return Table(["Item", "Value"], [[[Strong(key)], text] for key, text in facts.items() if text != [""]], "facts")


def _tally(rulings: Iterable[Ruling]) -> str:
    counts = Counter(ruling.standing for ruling in rulings)
    return ", ".join([f"{counts.pop('live', 0):,} live", *(f"{counts[key]:,} {key}" for key in sorted(counts))])


def _members(account: Account, decided_by: str) -> str:
    members = [ruling for ruling in account.rulings if ruling.group and ruling.decided_by == decided_by]
    return _tally(members) if members else ""


def _versions(account: Account, of: str) -> str:
    return ", ".join(name + f" from event {seq}" * (seq > 1) for name, seq in account.versions(of).items())


def _inputs(account: Account) -> Block:
    rows: list[list[Text]] = [
        [[source["name"]], [source["role"]], [Code(source["sha256"])]] for source in account.start.data["inputs"]
    ]
    return Section("Inputs", [Table(["File", "Role", "SHA-256"], rows, "inputs")])


def _changes(account: Account) -> Block:
    rows = [_change(account, change) for change in account.changes]
    blocks: list[Block] = [Table(["Axiom", "Decided by", "Grounds", "Ever changed?"], rows, "changes")]
    if not rows:
        blocks = [Prose([f"This could not be worked out. {account.doubt}" if account.doubt else "Nothing."])]
    return Section("What changed in the ontology", blocks)


def _axiom(account: Account, axiom: LogicalAxiom) -> Text:
    return [account.position.renderer.line(axiom).text, Break(), Code(str(axiom))]


def _change(account: Account, change: Change) -> list[Text]:
    ruling = change.ruling
    grounds: list[Text] = []
    if ruling is None:
        grounds.append([change.UNANNOUNCED])
    elif ruling.answer:
        grounds.append([_lead(ruling), _to_ruling(ruling), "."])
        grounds.extend(map(_note, ruling.notes))
    else:
        grounds.append([f"{ruling.because} See ", _to_event(ruling.event), "."])
    if change.basis:
        basis: list[Text] = [[_to_ruling(answer), f" ({answer.event.expert})"] for answer in change.basis]
        grounds.append(["It rests on ", *_joined(basis, ", "), "."])
    who = ruling.event.expert if ruling and ruling.answer else "the reasoner"
    return [
        [Strong(f"{change.verb.title()}:"), " ", *_axiom(account, change.axiom)],
        [
            who + ", unseen" * bool(ruling and ruling.decided_by == "group"),
            Break(),
            _when(ruling.event if ruling else account.last),
        ],
        _joined(grounds, Break()),
        _history(account, ruling.axiom if ruling else change.axiom, ruling),
    ]


def _lead(ruling: Ruling) -> str:
    if ruling.group:
        return f"{ruling.verdict.title()}{' unseen,' * (ruling.decided_by == 'group')} as "
    return f"Said “{ruling.said}” in " if ruling.answer else f"{ruling.verdict.title()} by "


def _history(account: Account, axiom: LogicalAxiom | None, ruling: Ruling | None) -> Text:
    """Every other word on the same question, and every time that this one was taken back."""
    told: list[Text] = []
    for other in account.about.get(axiom, ()):
        if other is not ruling or other.fates:
            told.append([*_joined([[_lead(other), _to_ruling(other)], *map(_fate, other.fates)], ", "), "."])
    return _joined(told, Break()) or ["No."]


def _fate(fate: Fate) -> Text:
    if fate.successor is None:
        return [f"{fate.what} at ", _to_event(fate.event)]
    text: Text = [f"{fate.what} by ", _to_ruling(fate.successor)]
    return text if fate.successor.event is fate.event else [*text, " at ", _to_event(fate.event)]


def _note(note: Event) -> Text:
    return [f"Note by {note.expert} (", _to_event(note), f"): {note.data['text']}"]


def _open(account: Account) -> Block:
    items = []
    for axiom in account.outcome.open:
        live = [ruling for ruling in account.about.get(axiom, ()) if ruling.answer and not ruling.end]
        told: Text = [f" Said “{live[-1].said}” in ", _to_ruling(live[-1]), "."] if live else []
        sentence, *formal = _axiom(account, axiom)
        items.append([sentence, *told, *formal])
    blocks: list[Block] = [Bullets(items)] if items else []
    if waiting := account.last.data["reply"]["next"]:
        blocks.insert(0, Prose([f"The dialogue is not finished. It last asked: {waiting['text']}"]))
    return Section("Left open", blocks or [Prose(["Nothing."])])


def _undetermined(account: Account) -> Block:
    items: list[Text] = [
        [f"{ruling.text} (", _to_ruling(ruling), f", {ruling.standing}) {ruling.undetermined}"]
        for ruling in account.answers.values()
        if ruling.undetermined
    ]
    if (waiting := account.last.data["reply"]["next"]) and waiting["undetermined"]:
        items.append([f"{waiting['text']} (not answered yet) {waiting['undetermined']}"])
    lead = Prose(["The reasoner gave no answer here, which never counts as “no”."])
    return Section("Left undetermined", [lead, Bullets(items)] if items else [Prose(["Nothing."])])


def _entry(account: Account, entry: Entry) -> Block:
    event, ruling = entry.event, entry.answer
    blocks: list[Block] = [Prose([f"{event.expert}, {_when(event)}, hash ", Code(event.hash[:12])], "byline")]
    if ruling:
        formal: Text = [Break(), Code(account.position.renderer.line(ruling.axiom).formal)] if ruling.axiom else []
        blocks.append(Prose([Strong("Question:"), f" {ruling.text}", *formal], "question"))
    if event.kind != "start":
        line, read = event.typed, event.data.get("read", ruling.said if ruling else event.data["line"])
        meaning = f" (taken as “{read}”)" if read != line else ""
        blocks.append(Prose([Strong(f"{event.expert}:"), f" {line}{meaning}"], "said"))
    blocks += _reply(account, entry)
    blocks += (Prose(text, "link") for text in _links(account, entry))
    if ruling:
        blocks += (Prose(_note(note), "note") for note in ruling.notes)
    return Section(_heading(event), blocks, "event withdrawn" if ruling and ruling.end else "event")


def _reply(account: Account, entry: Entry) -> Iterator[Block]:
    reply = entry.event.data["reply"]
    for paragraph in reply["say"]:
        warning: Text = [Strong("Warning:"), " "] if paragraph["tone"] == "warning" else []
        yield Prose([*warning, paragraph["text"]], "warning" if warning else "")
        if paragraph["lines"]:
            yield Bullets([line[:1] for line in paragraph["lines"]])
    if entry.answer and entry.answer.undetermined:
        yield Prose([Strong("Undetermined:"), f" {entry.answer.undetermined}"], "warning")
    if entry.answer and entry.answer.members:
        yield Prose(["Adopted unseen:" if entry.answer.decided_by == "group" else "Seen and confirmed:"])
        yield Bullets([_member(account, ruling) for ruling in entry.answer.members.values()])
    if entry.decided:
        yield Prose(["Decided automatically:"])
        yield Bullets([_automatic(account, ruling) for ruling in entry.decided])
    if reply["reopened"]:
        yield Prose(["Open again:"])
        yield Bullets([[item["text"]] for item in reply["reopened"]])
    if (coming := reply["next"]) and coming["undetermined"] and not _is_answered(account, entry.event):
        yield Prose([Strong("Undetermined:"), f" {coming['text']} {coming['undetermined']}"], "warning")


def _is_answered(account: Account, event: Event) -> bool:
    """Whether the next event answers the question that this one put, and so tells of its doubt."""
    return any(entry.event.kind == "answer" for entry in account.entries[event.seq : event.seq + 1])


def _automatic(account: Account, ruling: Ruling) -> Text:
    text: Text = [Strong(f"{ruling.verdict.title()}:"), f" {ruling.text} {ruling.because}"]
    return [*text, " ", *_later(account, ruling)] if ruling.fates else text


def _member(account: Account, ruling: Ruling) -> Text:
    """What befalls the whole group is told once, of the group."""
    text: Text = [Strong(f"{ruling.verdict.title()}:"), f" {ruling.text}"]
    return [*text, " ", *_later(account, ruling)] if ruling.group and ruling.fates != ruling.group.fates else text


def _later(account: Account, ruling: Ruling) -> Text:
    text: Text = [Strong("No longer stands:" if ruling.end else "Stands again:"), " "]
    text += [*_joined(map(_fate, ruling.fates), ", then "), "."]
    if ruling.end and not ruling.end.successor and (successor := account.successor(ruling)):
        text += [" Taken up again by ", _to_ruling(successor), "."]
    return text


def _links(account: Account, entry: Entry) -> Iterator[Text]:
    if entry.event.kind == "note":
        yield ["This is a note on ", _to_ruling(account.answers[entry.event.data["number"]]), "."]
    if entry.touched:
        told: list[Text] = [[_to_ruling(ruling), f" is {fate.what}"] for ruling, fate in entry.touched]
        yield ["With this, ", *_joined(told, ", "), "."]
    if entry.answer and entry.answer.fates:
        yield _later(account, entry.answer)
