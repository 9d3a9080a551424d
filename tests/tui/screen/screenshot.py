"""Remake docs/screenshot.svg from the real app: `python -m tests.tui.screen.screenshot`."""

import asyncio
import os
import re
import tempfile
from pathlib import Path

from tests.tui.screen.driving import demo, running

TARGET = Path(__file__).parents[3] / "docs" / "screenshot.svg"
SIZE = (124, 38)
LINES = ("yes", "no shark", 'change 1 to no penguin: not "can fly"')
FONTS = "'DejaVu Sans Mono', Menlo, Consolas, monospace"


async def screenshot():
    async with running(demo(), SIZE) as user:
        await user.say(*LINES)
        svg = user.app.export_screenshot(simplify=True)
    # The export would fetch its font from the web, and its ids differ from run to run.
    svg = re.sub(r"\s*@font-face \{.*?\}|\s*<!--.*?-->", "", svg, flags=re.DOTALL)
    return re.sub(r"terminal-\d+", "terminal", svg).replace("Fira Code, monospace", FONTS)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["ONTOTALK_HOME"] = home
        for name in ("NO_COLOR", "COLORFGBG", "TEXTUAL_THEME"):
            os.environ.pop(name, None)
        TARGET.write_text(asyncio.run(screenshot()), encoding="utf-8")
    print(f"Wrote {TARGET}")
