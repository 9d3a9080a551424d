import tempfile
from pathlib import Path

import transcripts
from transcripts.verification import verify


def require_verified(session, reasoner):
    with tempfile.TemporaryDirectory() as folder:
        transcripts.write(session, Path(folder, "log.html"))
        transcripts.write(session, Path(folder, "log.jsonl"))
        report = verify(Path(folder, "log.jsonl"), reasoner=reasoner)
    assert report.ok, report.problem
