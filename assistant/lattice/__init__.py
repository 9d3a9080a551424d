"""Concept lattices and queries (Chekol and Napoli, "A Study on the Correspondence between FCA and ELI Ontologies")."""
