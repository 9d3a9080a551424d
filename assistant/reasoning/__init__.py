"""OWL 2 DL reasoning: HermiT in a worker process, behind modules and caches."""
