"""Drive the real app as a user would, and read what is on its screen."""

import asyncio
import contextlib
import time

from textual import events

from assistant.conversation.options import Launch
from assistant.session.options import choose
from tests.sessions import ontology_text
from tui import launching
from tui.screen.app import OntotalkApp
from tui.screen.chat import ChatScreen
from tui.screen.loading import LoadingScreen
from tui.screen.opening import Opening

PATIENCE = 90
SMALL, WIDE = (80, 24), (140, 40)


def demo(kind="explore"):
    return launching.demo(kind, Launch(expert="Ada"))


def on_file(path, text, kind="explore", **options):
    path.write_text(ontology_text(text) if path.suffix == ".ofn" else text, encoding="utf-8")
    return Launch(choose(kind, **options), (str(path),), expert="Ada")


class User:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    @property
    def chat(self):
        return next(screen for screen in self.app.screen_stack if isinstance(screen, ChatScreen))

    @property
    def session(self):
        return self.chat.session

    @property
    def answers(self):
        return [(record.said, record.standing) for record in self.session.ledger.records.values()]

    @property
    def strips(self):
        return self.app.screen._compositor.render_strips()

    @property
    def text(self):
        return "\n".join(strip.text.rstrip() for strip in self.strips) + "\n"

    def styled(self, attribute):
        """The text on the screen that is bold, struck through or the like."""
        return "".join(s.text for strip in self.strips for s in strip if s.style and getattr(s.style, attribute))

    async def until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            assert time.monotonic() < deadline, self.text
            await asyncio.sleep(0.02)

    async def sees(self, text):
        await self.until(lambda: text in self.text)

    async def rest(self):
        """Wait until nothing is being worked out or drawn."""
        calm = 0
        while calm < 2 and self.app.is_running and not self.app._exit:
            await self.until(lambda: self.app._exit or not self._is_working())
            await self.pilot.pause(0.005)
            calm = 0 if self._is_working() else calm + 1

    def _is_working(self):
        chats = [screen for screen in self.app.screen_stack if isinstance(screen, ChatScreen)]
        waiting = [w for w in self.app.workers if w.name not in ("_converse", "_open_file") and not w.is_finished]
        loading = isinstance(self.app.screen, LoadingScreen) and not self.app.screen.query("Chip")
        screen = self.app.screen
        queued = any(node.message_queue_size for node in (self.app, *screen.walk_children(with_self=True)))
        drawing = queued or not screen.is_mounted or screen._layout_required or not self.text.strip()
        return loading or drawing or bool(waiting) or any(not chat.dispatcher.idle for chat in chats)

    def burst(self, text):
        """Keys as they come from a terminal, with no pause between them."""
        for character in text:
            key = {"\n": "enter", " ": "space"}.get(character, character)
            self.app.post_message(events.Key(key, "\r" if key == "enter" else character))

    async def type(self, text):
        self.burst(text)
        await self.rest()

    async def say(self, *lines):
        """A line that brings a new name comes back as it is, and is confirmed."""
        for line in lines:
            await self.type(f"{line}\n")
            chat = self.app.screen if self.app.is_running and self.app.screen_stack else None
            proposal = isinstance(chat, ChatScreen) and chat.session.context.recent.proposal
            if proposal and proposal.line == line:
                await self.type("\n")

    async def press(self, *keys):
        for key in keys:
            self.app.post_message(events.Key(key, " " if key == "space" else key if len(key) == 1 else None))
            await self.rest()

    async def click(self, text, times=1):
        """On the last place where this text shows."""
        y, line = [(y, line) for y, line in enumerate(self.text.splitlines()) if text in line][-1]
        await self.pilot.click(offset=(line.index(text), y), times=times)
        await self.rest()


@contextlib.asynccontextmanager
async def running(launch, size=SMALL, *, wait=True):
    app = OntotalkApp(Opening(launch) if launch else None)
    try:
        async with app.run_test(size=size) as pilot:
            user = User(pilot)
            if wait:
                await user.rest()
            yield user
    finally:
        app.close()
