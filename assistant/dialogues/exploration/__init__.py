"""Completing an ontology or a table by attribute exploration (Baader, Ganter, Sertkaya and Sattler, 2007)."""
