import re

from tests.tui.screen.screenshot import screenshot


async def test_the_screenshot_shows_a_correction_and_fetches_nothing(one_jvm):
    svg = await screenshot()
    assert "replaced" in svg
    assert re.findall(r"https?://[^\s\"]+", svg) == ["http://www.w3.org/2000/svg"]
