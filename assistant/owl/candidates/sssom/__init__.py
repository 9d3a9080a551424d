"""SSSOM: each of its forms is read into one `MappingSet`, whose rows give the candidates and are written back."""
