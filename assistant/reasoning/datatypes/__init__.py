"""The OWL 2 datatype map: what literals and data ranges mean, by XML Schema 1.1."""
