"""HermiT, the complete reasoner for OWL 2 DL, in a worker process."""
