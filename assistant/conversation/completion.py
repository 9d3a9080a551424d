"""Ways in which what follows a word could go on. These serve as `Word.complete`."""

from __future__ import annotations

import glob
import os
import re
from collections.abc import Iterable
from typing import Any

from assistant.conversation.context import Context
from assistant.conversation.quoting import quote, unquote

MOST = 20
MANCHESTER = ("SubClassOf", "EquivalentTo", "DisjointWith", "Type", "some", "only", "and", "or", "not")
# Whole quoted names and other words, and then the name or word that is being typed.
EXPRESSION = re.compile(r"""((?:"[^"]*"|[^"])*?)("[^"]*|[^\s,("]+)""")


def starting(names: Iterable[str], typed: str) -> list[str]:
    prefix = typed.lstrip('"').casefold()
    return [name for name in dict.fromkeys(names) if name.casefold().startswith(prefix)][:MOST]


def expressions(context: Context[Any], typed: str) -> list[str]:
    if not (hit := EXPRESSION.fullmatch(typed)):
        return []
    labels = context.position.names.complete(hit[2].lstrip("\"'"), limit=MOST)
    keywords = starting(MANCHESTER, hit[2]) if not hit[2].startswith('"') else []
    return [hit[1] + name for name in (*(quote(unquote(label)) for label in labels), *keywords)]


def answer_numbers(context: Context[Any], typed: str) -> list[str]:
    return starting((str(answer.number) for answer in reversed(context.position.state.answers)), typed)


def paths(context: Context[Any], typed: str) -> list[str]:
    found = glob.glob(glob.escape(os.path.expanduser(typed)) + "*") if typed and "\0" not in typed else []
    return [path + os.sep * os.path.isdir(path) for path in sorted(found)[:MOST]]
