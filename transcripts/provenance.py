"""The transcript as W3C PROV-O in Turtle: events are activities, and inputs, decisions and the result are entities.

The triples are written here, in a fixed order, because the bytes must not change with a library's release.
"""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from urllib.parse import quote

from assistant.conversation.events import Event
from transcripts.account import Account, Change, Entry, Ruling

PREFIXES = {
    "prov": "http://www.w3.org/ns/prov#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "ot": "urn:ontotalk:terms:",
}

Properties = Iterator[tuple[str, str]]


def render(account: Account) -> bytes:
    prefixes = PREFIXES | {"": f"urn:ontotalk:session:{account.start.digest()}:"}
    head = "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in prefixes.items())
    return "\n".join([head, *(_described(*subject) for subject in _subjects(account))]).encode("utf-8", "replace")


def _described(subject: str, properties: Iterable[tuple[str, str]]) -> str:
    return f"{subject} " + " ;\n    ".join(f"{key} {value}" for key, value in dict.fromkeys(properties)) + " .\n"


def _text(value: object) -> str:
    return json.dumps(str(value), ensure_ascii=False)  # JSON's escapes are all Turtle's too.


def _time(event: Event) -> str:
    return f'"{event.time}"^^xsd:dateTime'


def _agent(kind: str, name: str) -> str:
    escaped = quote(name, safe="", errors="surrogatepass").replace(".", "%2E").replace("~", "%7E")
    return f":{kind}-{escaped}"


def _event(event: Event) -> str:
    return f":event-{event.seq}"


def _subjects(account: Account) -> Iterator[tuple[str, Iterable[tuple[str, str]]]]:
    for name in account.experts:
        yield _agent("expert", name), [("a", "prov:Agent, prov:Person"), ("rdfs:label", _text(name))]
    for kind in ("program", "reasoner"):
        for name in account.versions(kind):
            yield _agent(kind, name), [("a", "prov:Agent, prov:SoftwareAgent"), ("rdfs:label", _text(name))]
    for place, source in enumerate(account.start.data["inputs"], 1):
        described = [("rdfs:label", source["name"]), ("ot:role", source["role"]), ("ot:sha256", source["sha256"])]
        yield f":input-{place}", [("a", "prov:Entity, ot:Input"), *((key, _text(value)) for key, value in described)]
    yield ":session", _session(account)
    yield ":result", _result(account)
    for place, change in enumerate(account.changes, 1):
        yield f":change-{place}", _change(account, change)
    for entry in account.entries:
        yield _event(entry.event), _activity(entry)
        for ruling in filter(
            None, (entry.answer, *(entry.answer.members.values() if entry.answer else ()), *entry.decided)
        ):
            yield f":{ruling.key}", _decision(account, ruling)
        if entry.event.kind == "note":
            yield f":note-{entry.event.seq}", _note(entry.event)


def _inputs(account: Account, key: str) -> Properties:
    return ((key, f":input-{place + 1}") for place in range(len(account.start.data["inputs"])))


def _session(account: Account) -> Properties:
    yield "a", "prov:Activity, ot:Session"
    yield "rdfs:label", _text(account.title)
    yield "ot:kind", _text(account.kind)
    yield "ot:head", _text(account.last.hash)
    yield "ot:done", json.dumps(account.last.data["reply"]["done"])
    yield "prov:startedAtTime", _time(account.start)
    yield "prov:endedAtTime", _time(account.last)
    yield from _inputs(account, "prov:used")
    yield from (("prov:wasAssociatedWith", _agent("expert", name)) for name in account.experts)
    for kind in ("program", "reasoner"):
        yield from (("prov:wasAssociatedWith", _agent(kind, name)) for name in account.versions(kind))


def _result(account: Account) -> Properties:
    yield "a", "prov:Entity, prov:Collection, ot:Result"
    yield "prov:wasGeneratedBy", ":session"
    yield from _inputs(account, "prov:wasDerivedFrom")
    yield from (("prov:hadMember", f":change-{place + 1}") for place in range(len(account.changes)))
    yield from (("ot:open", _text(axiom)) for axiom in account.outcome.open)
    if account.doubt:
        yield "ot:undetermined", _text(account.doubt)


def _change(account: Account, change: Change) -> Properties:
    yield "a", f"prov:Entity, ot:{'Addition' if change.verb == 'added' else 'Removal'}"
    yield "rdfs:label", _text(account.position.renderer.line(change.axiom).text)
    yield "ot:axiom", _text(change.axiom)
    yield from (("ot:restsOn", f":{answer.key}") for answer in change.basis)
    if change.ruling:
        yield "prov:wasDerivedFrom", f":{change.ruling.key}"
        yield "prov:wasAttributedTo", _author(change.ruling)
    else:
        yield "ot:because", _text(change.UNANNOUNCED)
        yield "prov:wasAttributedTo", _agent("reasoner", account.last.data["reasoner"])


def _activity(entry: Entry) -> Properties:
    event = entry.event
    yield "a", "prov:Activity, ot:Event"
    yield "ot:seq", str(event.seq)
    yield "ot:kind", _text(event.kind)
    yield "ot:hash", _text(event.hash)
    yield "prov:endedAtTime", _time(event)
    yield "prov:wasAssociatedWith", _agent("expert", event.expert)
    yield "prov:wasAssociatedWith", _agent("program", event.data["program"])
    yield "prov:wasInformedBy", f":event-{event.seq - 1}" if event.seq > 1 else ":session"
    if event.seq > 1:
        yield "ot:line", _text(event.typed)
    if "read" in event.data:
        yield "ot:read", _text(event.data["read"])
    if (coming := event.data["reply"]["next"]) and coming["undetermined"]:
        yield "ot:undetermined", _text(f"{coming['text']} {coming['undetermined']}")
    for ruling, fate in entry.touched:
        yield "ot:restored" if fate.what == "restored" else "ot:withdrew", f":{ruling.key}"


def _author(ruling: Ruling) -> str:
    event = ruling.event
    return _agent("expert", event.expert) if ruling.answer else _agent("reasoner", event.data["reasoner"])


def _decision(account: Account, ruling: Ruling) -> Properties:
    kind = "GroupMember" if ruling.group else "Answer" if ruling.answer else "AutomaticDecision"
    yield "a", f"prov:Entity, ot:{kind}"
    if ruling.group:
        yield "ot:memberOf", f":{ruling.group.key}"
    if ruling.decided_by == "group":
        yield "ot:unseen", "true"
    yield "rdfs:label", _text(ruling.text)
    for key in ("axiom", "verdict", "standing", "said", "because", "undetermined"):
        if value := getattr(ruling, key):
            yield f"ot:{key}", _text(value)
    yield "prov:wasGeneratedBy", _event(ruling.event)
    yield "prov:generatedAtTime", _time(ruling.event)
    yield "prov:wasAttributedTo", _author(ruling)
    earlier = (other for other in account.about[ruling.axiom] if other.event.seq < ruling.event.seq)
    for other in earlier:
        if account.successor(other) is ruling or ruling in (fate.successor for fate in other.fates):
            yield "prov:wasRevisionOf", f":{other.key}"
    # PROV lets an entity end once only, so an answer that came back is not invalidated.
    if ruling.end:
        yield "prov:wasInvalidatedBy", _event(ruling.end.event)
        yield "prov:invalidatedAtTime", _time(ruling.end.event)
    if successor := account.successor(ruling):
        yield "ot:replacedBy", f":{successor.key}"


def _note(event: Event) -> Properties:
    yield "a", "prov:Entity, ot:Note"
    yield "prov:value", _text(event.data["text"])
    yield "ot:about", f":answer-{event.data['number']}"
    yield "prov:wasGeneratedBy", _event(event)
    yield "prov:wasAttributedTo", _agent("expert", event.expert)
