"""Repair: the conflicts of an ontology, its minimal repairs, and the dialogue that picks one."""
