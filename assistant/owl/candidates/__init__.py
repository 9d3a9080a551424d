"""Files of proposed axioms and mappings, and the files that say what was decided about them."""

from assistant.owl.candidates.decisions import is_decision_file, left_out, write_decisions
from assistant.owl.candidates.items import Candidate, Candidates, Correspondence, Verdict
from assistant.owl.candidates.reading import read_candidates

__all__ = [
    "Candidate",
    "Candidates",
    "Correspondence",
    "Verdict",
    "is_decision_file",
    "left_out",
    "read_candidates",
    "write_decisions",
]
