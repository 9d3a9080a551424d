"""The most that ontotalk takes. Each limit is far above real files, and is there to refuse a hopeless one quickly."""

MEGABYTE = 1_000_000

MAX_FILE_BYTES = 500 * MEGABYTE
"""One file on disk."""

MAX_UNPACKED_BYTES = 500 * MEGABYTE
"""One gzipped file or workbook once it is unpacked."""

MAX_ENTITY_CHARACTERS = 100_000
"""What one DOCTYPE entity stands for. Real ones abbreviate a namespace."""

MAX_ENTITY_GROWTH = 20
"""How many times its own size an XML file may become through DOCTYPE entities, once it is past ten megabytes."""

MAX_NESTING = 64
"""Expressions inside expressions. Terms are handled by recursion, and this leaves Python's stack room to spare."""

MAX_MARKUP_NESTING = 2_000
"""XML elements inside one another. A list spelled out cell by cell takes two levels an item."""

MAX_JSON_NESTING = 300
"""JSON brackets inside one another."""

MAX_EXPRESSION_PARTS = 200_000
"""The triples that writing out shared blank nodes may add to a file, beyond ten times its own."""

MAX_IMPORTS = 1_000
"""Files reached through imports."""

MAX_COLUMNS = 5_000
"""Columns of a cross table. A wide one can be queried, and explored a few columns at a time."""

MAX_ATTRIBUTES = 500
"""Attributes of one exploration."""

MAX_CANDIDATES = 200_000
"""Candidate axioms of a revision."""


def megabytes(size: int) -> str:
    return f"{size / MEGABYTE:,.0f} MB"
