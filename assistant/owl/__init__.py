"""OWL as immutable values: reading, writing, names and renderings."""
