"""Manchester syntax files. The grammar is shared with the one-line forms."""

from assistant.owl.formats.manchester.file_reader import read
from assistant.owl.formats.manchester.file_writer import write

__all__ = ["read", "write"]
