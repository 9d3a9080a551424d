"""The ontotalk engine. The names in `__all__` are its public API, which docs/python.md describes."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from assistant.errors import InputError, NotSaved, OntotalkError
from assistant.version import __version__ as __version__

if TYPE_CHECKING:
    from assistant.api import Dialogue, Report, check
    from assistant.conversation.replies import Reply

__all__ = ["Dialogue", "InputError", "NotSaved", "OntotalkError", "Reply", "Report", "check"]


def __getattr__(name: str) -> Any:
    # Loaded on first use: `ontotalk --help` and the reasoner's worker import this package, and need none of it.
    if name in __all__:
        return getattr(import_module("assistant.api"), name)
    raise AttributeError(f"module 'assistant' has no attribute {name!r}")
