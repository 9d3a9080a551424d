"""The dialogue over standard input and output: bare lines, or one JSON object for each line."""

from __future__ import annotations

import contextlib
import json
import signal
import sys
from collections.abc import Iterator

from assistant.conversation.options import Launch
from assistant.conversation.replies import Reply
from assistant.session.session import Session
from tui.launching import open_session
from tui.progress import progress_line
from tui.text import printable


def run(launch: Launch, *, as_json: bool) -> int:
    def show(reply: Reply) -> None:
        extra = {"session": str(session.journal.path)}
        print(json.dumps(reply.to_json() | extra) if as_json else as_text(reply) + "\n", flush=True)

    with progress_line(reasoner := launch.reasoner()):
        session = open_session(launch, reasoner, relaunches=False)
    with session, contextlib.suppress(KeyboardInterrupt):
        show(session.greeting)
        for line in sys.stdin:
            with interruptible(session):
                with progress_line(reasoner):
                    reply = session.send(line)
                show(reply)
            if reply.action == "quit":
                break
    return 0


def as_text(reply: Reply, *, formal: bool = False) -> str:
    """A reply and the waiting question, in plain sentences."""
    parts = [paragraph.plain(formal=formal) for paragraph in reply.paragraphs]
    if (prompt := reply.prompt) and reply.action not in ("quit", "rest") and not reply.proposal:
        parts += [*[""] * bool(parts), f"Question: {prompt.formal if formal and prompt.formal else prompt.text}"]
        if reply.changed or reply.greets or not reply.paragraphs:
            parts += [paragraph.plain(formal=formal, unfold=True) for paragraph in prompt.details]
            parts.append(f"Answer with: {', '.join(choice.words.strip() for choice in prompt.choices) or 'add'}.")
    return printable("\n".join(parts))


@contextlib.contextmanager
def interruptible(session: Session) -> Iterator[None]:
    """Ctrl-C cancels the work at a safe point, rather than raising wherever it happens to be."""
    previous = signal.signal(signal.SIGINT, lambda *_: session.cancel())
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
