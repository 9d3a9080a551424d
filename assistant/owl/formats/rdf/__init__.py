"""The RDF syntaxes. Text becomes triples, triples become axioms, and back, by the W3C mapping of OWL 2 to RDF."""
