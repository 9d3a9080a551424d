"""What the plain look-ups say: history, status, help, and the words that write a file or end the sitting."""

from __future__ import annotations

import re
from pathlib import Path

from assistant import shell
from assistant.conversation.quoting import unquote
from assistant.conversation.replies import Paragraph, Said, listing, panel_paragraphs
from assistant.conversation.sentences.phrases import phrase
from assistant.dialogues.table import DIALOGUES
from assistant.errors import Refused
from assistant.owl import english
from assistant.session import chaining, exporting, reading
from assistant.session.context import SessionContext


def history(context: SessionContext, text: str) -> Said:
    records, key = list(context.ledger.records.values()), set(phrase(text[:200]).key)
    if not records:
        return Said([Paragraph("Nothing is answered yet.")])
    wanted = unquote(text).casefold()
    found = [r.entry for r in records if wanted in r.entry.casefold() or (key and key <= set(phrase(r.entry).key))]
    about = f" about “{unquote(text)[:100]}”" * bool(text)
    return Said([listing(f"Your answers{about}:" if found else f"You have said nothing{about}.", found)])


def status(context: SessionContext, text: str) -> Said:
    paragraphs, state = context.narrator.status()
    path = context.journal.path
    return Said([*paragraphs, *[Paragraph(f"Saved in {path}")] * bool(path)], state=state)


def table(context: SessionContext, text: str) -> Said:
    return Said(panel_paragraphs(context.narrator.panel()))


def formal(context: SessionContext, text: str) -> Said:
    prompt = context.narrator.prompt
    return Said([Paragraph(prompt.formal if prompt and prompt.formal else "No axiom is waiting.")], action="formal")


def again(context: SessionContext, text: str) -> Said:
    context.recent.half = None
    return Said([] if context.narrator.prompt else context.narrator.closing())


def help_on(context: SessionContext, topic: str) -> Said:
    """The words that start with the topic, or all if none does."""
    groups = context.planner.vocabulary.help()
    chosen = {
        title: [entry for entry in group if entry[0].startswith(topic.lower())] for title, group in groups.items()
    }
    shown = chosen if any(chosen.values()) else groups
    lists = [listing(f"{title}:", (f"`{a}`  {b}" for a, b in entries)) for title, entries in shown.items() if entries]
    examples = [] if topic else context.dialect.examples(reading.scene(context))
    ways = english.join([f"`{example}`" for example in examples], "or")
    plain = Paragraph(f"Answer in your own words, such as {ways}. I read them as one of these standard words.")
    return Said([*[plain] * bool(examples), *lists])


def ask(context: SessionContext, text: str) -> Said:
    from assistant.session import queries  # Most sessions never query.

    return Said(queries.ask(context.position, text))


def lattice(context: SessionContext, text: str) -> Said:
    from assistant.session import queries

    return Said(queries.lattice(context.position, text), action=None if text else "lattice")


def export(context: SessionContext, text: str) -> Said:
    flags = {flag: f"--{flag.replace('_', '-')}" for flag in ("changes_only", "keep_syntax", "no_examples")}
    given = {word for word in re.findall(r'"[^"]*"|\S+', text) if word.startswith("--")}
    if unknown := given - set(flags.values()):
        raise Refused(f"`export` has no {min(unknown)}. It takes {', '.join(flags.values())}.")
    path = _path(re.sub(rf"(?<!\S)(?:{'|'.join(flags.values())})(?!\S)", "", text), "export result.patch")
    return Said(exporting.export(context, path, **{name: flag in given for name, flag in flags.items()}))


def transcript(context: SessionContext, text: str) -> Said:
    path = _path(text, "transcript log.html")
    if context.sitting.write_transcript is None:
        raise Refused("Write the audit log with `transcripts.write(session, path)`.")
    context.sitting.write_transcript(path)
    return Said([Paragraph(f"Wrote the audit log to {path}. Head hash: {context.journal.events[-1].hash}")])


def expert(context: SessionContext, text: str) -> Said:
    name = context.sitting.expert = unquote(text) or context.sitting.expert
    return Said([Paragraph(f"Answers are recorded as given by {name}. `expert NAME` hands over.")])


def repair_first(context: SessionContext, text: str) -> Said:
    setting, launch = context.position.setting, context.sitting.launch
    if DIALOGUES[setting.options.kind].mends:
        raise Refused("This is the repair. Answer its question, or say `status`.")
    if not setting.health.unsatisfiable:
        raise Refused("There is nothing to repair: every class of the loaded ontology can have members.")
    if launch and launch.options and not context.ledger.records:
        return Said([Paragraph("Starting the repair.")], launch=chaining.repair_first(launch, context.ledger.state))
    files = [source.path or source.name for source in setting.sources if source.role == "input"]
    repair = shell.command("repair", *files, "--session", "fix.ontotalk")
    begun = "This session has begun on the ontology as it is, and its answers belong to that. " * bool(launch)
    how = f"Run `{repair}`, then start again with fix.ontotalk as the file."
    return Said([Paragraph(begun + how)])


def go_on(context: SessionContext, text: str) -> Said:
    following = chaining.after_repair(context.sitting.launch, context.journal.path)
    if context.narrator.prompt or not following:
        return again(context, text)
    return Said([Paragraph("Going on with the repaired ontology.")], launch=following)


def leave(context: SessionContext, text: str) -> Said:
    path = context.journal.path
    saved = f"Everything is saved. `{shell.command('resume', path or '')}` goes on from here."
    return Said([Paragraph(saved if path else "Goodbye.")], action="quit")


def _path(text: str, example: str) -> Path:
    name = shell.typed_path(re.sub(r"^(?:to|-o)\s+", "", text.strip()))
    if not name or "\0" in name:
        raise Refused(f"Name the file to write, as in `{example}`. Its extension picks the format.")
    return Path(name)
