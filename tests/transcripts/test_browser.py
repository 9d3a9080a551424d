"""The HTML transcript in a real browser."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

import transcripts
from tests.sessions import accepted
from tests.transcripts.talks import KINDS, eventful

BROWSER = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
pytestmark = pytest.mark.skipif(not BROWSER, reason="chromium is not on the PATH")

OFFLINE = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"]
NOTE = "<script>document.title = 'run'</script><img src=missing.png> " + "unbroken" * 60

# The transcripts forbid scripts, so a page round them does the measuring.
MEASURE = """<script>
addEventListener("load", () => document.body.textContent = JSON.stringify(Array.from(frames, (frame) => {
  const page = frame.document, links = [...page.links];
  return {
    title: page.title,
    text: page.body.innerText,
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    links: links.length,
    broken: links.filter((link) => !page.getElementById(link.hash.slice(1))).length,
    active: page.querySelectorAll("script, img, link, iframe").length,
    struck: frame.getComputedStyle(page.querySelector(".withdrawn h3")).textDecorationLine,
  };
})));
</script>"""


def browse(folder, *arguments):
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    flags = ["--headless", "--disable-gpu", "--no-first-run", f"--user-data-dir={folder / 'profile'}"]
    command = [BROWSER, *flags, *OFFLINE, *as_root, *arguments]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True, timeout=120).stdout


@pytest.fixture(scope="module")
def folder(tmp_path_factory, reasoner):
    folder = tmp_path_factory.mktemp("pages")
    for kind in KINDS:
        session = eventful(kind, reasoner)
        accepted(session, f"note {NOTE}")
        transcripts.write(session, folder / f"{kind}.html")
    return folder


def test_the_pages_fit_the_window_run_nothing_and_have_no_broken_link(folder):
    frames = (f'<iframe src="{kind}.html" width="{width}"></iframe>' for kind in KINDS for width in (400, 1200))
    (folder / "frames.html").write_text("<!DOCTYPE html><body>" + "".join(frames) + MEASURE)
    dumped = browse(folder, "--allow-file-access-from-files", "--dump-dom", (folder / "frames.html").as_uri())
    pages = json.loads(html.unescape(re.search(r"<body>(.*)</body>", dumped, re.S)[1]))
    assert len(pages) == 6
    for page in pages:
        assert page["title"].startswith("Audit log") and NOTE in page["text"] and page["links"] > 5
        assert (page["overflow"], page["broken"], page["active"], page["struck"]) == (0, 0, 0, "line-through")


def test_a_page_prints_on_a_few_sheets(folder):
    browse(folder, f"--print-to-pdf={folder / 'log.pdf'}", (folder / "revise.html").as_uri())
    assert 2 <= len(re.findall(rb"/Type\s*/Page\b", (folder / "log.pdf").read_bytes())) <= 12
