"""Manchester syntax files. The grammar is shared with the one-line forms, in `assistant.owl.manchester`."""

from assistant.owl.manchester.file_reader import read
from assistant.owl.manchester.file_writer import write

__all__ = ["read", "write"]
