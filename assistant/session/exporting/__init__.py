"""A session's result as a file, or as the input of another command."""

from assistant.session.exporting.guard import require_harmless
from assistant.session.exporting.output import export, syntax_name
from assistant.session.exporting.patches import can_patch
from assistant.session.exporting.sources import as_sources

__all__ = ["as_sources", "can_patch", "export", "require_harmless", "syntax_name"]
