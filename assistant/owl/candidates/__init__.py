"""Files of proposed axioms and mappings, and the files that say what was decided about them."""

from assistant.owl.candidates.decisions import is_decision_file, left_out, write_decisions
from assistant.owl.candidates.files import gather, metadata_of
from assistant.owl.candidates.items import Candidate, Candidates, Correspondence, Relation, Verdict
from assistant.owl.candidates.mappings import correspondence_of, related
from assistant.owl.candidates.pairs import EQUIVALENCES, Pair, pair_of, rivalries
from assistant.owl.candidates.reading import read_candidates
from assistant.owl.candidates.sssom.absent import namespace

__all__ = [
    "EQUIVALENCES",
    "Candidate",
    "Candidates",
    "Correspondence",
    "Pair",
    "Relation",
    "Verdict",
    "correspondence_of",
    "gather",
    "is_decision_file",
    "left_out",
    "metadata_of",
    "namespace",
    "pair_of",
    "read_candidates",
    "related",
    "rivalries",
    "write_decisions",
]
