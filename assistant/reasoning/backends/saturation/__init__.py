"""Consequence-based reasoning: one set of consequences for each class, worked out on demand, over integers.

The calculus is that of ELK (Kazakov, Krötzsch and Simančík, 2014), widened as for Horn-SHIQ (Kazakov, 2009) to
inverses, `only` and at-most-one restrictions. Transitivity and chains become automata.
"""
