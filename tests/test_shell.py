"""Windows is imitated by its platform name and environment. No Windows shell is run."""

import subprocess
import sys

import pytest

from assistant import shell
from assistant.conversation.quoting import quoted

AWKWARD = ["Application Support/s.ontotalk", "it's $HOME `x` (1) & *.owl", r"\\server\my share\out.owl", 'a"b', "Möwe"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs sh")
@pytest.mark.parametrize("path", AWKWARD)
def test_sh_gives_back_a_quoted_path(path):
    assert subprocess.check_output(["sh", "-c", f"printf %s {shell.quote(path)}"], encoding="utf-8") == path


@pytest.mark.parametrize(
    ("variable", "path", "written"),
    [
        ("PROMPT", r"C:\Users\ann\s.ontotalk", r"C:\Users\ann\s.ontotalk"),
        ("PROMPT", r"\\server\my share\c$\s", r'"\\server\my share\c$\s"'),
        ("PROMPT", r"C:\%OS%\s", r'"C:\\"^%"OS"^%"\s"'),
        ("", r"C:\Ann's files\s", '"C:\\Ann\'s files\\s"'),
        ("", r"\\server\c$\Ann's", r"'\\server\c$\Ann''s'"),
        ("SHELL", r"C:\Users\s", r"'C:\Users\s'"),
    ],
)
def test_windows_has_the_quoting_of_cmd_powershell_or_git_bash(variable, path, written, monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    for name in ("PROMPT", "SHELL"):
        monkeypatch.delenv(name, raising=False)
    if variable:
        monkeypatch.setenv(variable, {"PROMPT": "$P$G", "SHELL": r"C:\Git\usr\bin\bash.exe"}[variable])
    assert shell.command("resume", path) == f"ontotalk resume {written}"


@pytest.mark.parametrize(
    ("platform", "typed", "path"),
    [
        ("linux", r'"\\server\my share\out.owl"', r"\\server\my share\out.owl"),
        ("linux", r"C:\new\(old).owl", r"C:\new\(old).owl"),
        ("darwin", r"/My\ files/a\ \(1\).owl ", "/My files/a (1).owl"),
        ("linux", r"'/tmp/it'\''s.owl'", "/tmp/it's.owl"),
        ("win32", r"results\(old).owl", r"results\(old).owl"),
        ("win32", r"& 'C:\My files\a.owl'", r"C:\My files\a.owl"),
        ("darwin", "“my file.owl”", "my file.owl"),
    ],
)
def test_a_path_is_read_as_it_is_typed_pasted_or_dropped(platform, typed, path, monkeypatch):
    monkeypatch.setattr(sys, "platform", platform)
    assert shell.typed_path(typed) == path


@pytest.mark.parametrize("path", AWKWARD)
def test_a_path_that_is_typed_for_the_user_comes_back(path):
    assert shell.typed_path(quoted(path)) == path
