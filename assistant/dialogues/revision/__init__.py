"""Reviewing proposed axioms with as few questions as logic allows (Nikitina, Rudolph and Glimm, 2011)."""
