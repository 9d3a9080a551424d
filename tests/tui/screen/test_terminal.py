"""The app in a real pseudo-terminal: how it ends, and what it leaves."""

import os
import re
import signal
import time

import psutil
import pytest

from tests.tui.terminal import CTRL_C, CTRL_Q, answers, terminal

USUAL_SCREEN, CURSOR = "\x1b[?1049l", "\x1b[?25h"


@pytest.mark.parametrize(("how", "code"), [(CTRL_Q, 0), (CTRL_C, 0), (signal.SIGTERM, 143)])
def test_leaving_restores_the_terminal_and_ends_the_worker(how, code):
    with terminal("demo", "--reasoner", "hermit") as child:
        child.expect_exact("Question 1")
        workers = psutil.Process(child.pid).children()
        (child.send if isinstance(how, str) else child.kill)(how)
        assert child.finish() == code
    farewell = child.output.rpartition(USUAL_SCREEN)[2]
    assert CURSOR in farewell
    assert re.search(r"ontotalk resume \S+\.ontotalk\s+$", farewell)
    assert workers
    assert not any(worker.is_running() for worker in workers)


def test_closing_the_terminal_ends_every_process_and_keeps_the_answer():
    with terminal("demo", "--reasoner", "hermit") as child:
        child.expect_exact("your own words, or type")
        child.expect_exact("rules confirmed")
        child.send("y\r")
        child.expect_exact("Question 2")
        program = psutil.Process(child.pid)
        processes = [program, *program.children()]
        with open(os.devnull) as nowhere:
            os.dup2(nowhere.fileno(), child.child_fd)
        deadline = time.monotonic() + 60
        while child.isalive() or any(process.is_running() for process in processes):
            assert time.monotonic() < deadline
            time.sleep(0.05)
    assert answers() == ["yes"]


def test_bad_input_is_one_message_after_the_screen_is_gone(tmp_path):
    with terminal("explore", tmp_path / "missing.cxt") as child:
        assert child.finish() == 2
    farewell = child.output.rpartition(USUAL_SCREEN)[2]
    assert "missing.cxt" in farewell
    assert "Traceback" not in child.output


def test_no_color_sends_no_colour(pets):
    with terminal("explore", pets.files[0], NO_COLOR="1") as child:
        child.expect_exact("robin")
        child.send(CTRL_Q)
        child.finish()
    codes = {code for codes in re.findall(r"\x1b\[([\d;]*)m", child.output) for code in codes.split(";")}
    assert codes <= {"0", "1", "2", "4", "7", "9", "39", "49"}
