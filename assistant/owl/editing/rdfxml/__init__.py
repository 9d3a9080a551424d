"""RDF/XML: a node element for each subject, with a property element for each triple. Old editors nest the subjects."""

from assistant.owl.editing.rdfxml.adding import add
from assistant.owl.editing.rdfxml.outline import pieces
from assistant.owl.editing.rdfxml.removing import remove

__all__ = ["add", "pieces", "remove"]
