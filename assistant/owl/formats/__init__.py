"""The syntaxes of OWL, a file for each."""
