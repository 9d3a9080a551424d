"""A change made in a file's own bytes, so that it can be committed as a small diff.

Each syntax has a module with `remove` and `add`. They cut the text into pieces with a light scanner, and leave it to
the syntax's reader to say what the few pieces in question mean. Nothing is trusted until it has been read back.
"""

from assistant.owl.editing.file import Change, File, NotInPlace
from assistant.owl.editing.in_place import edit

__all__ = ["Change", "File", "NotInPlace", "edit"]
