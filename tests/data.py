"""The public data in ../shared/data, read in place. Tests that need it are skipped where it is absent."""

import json
from pathlib import Path

import pytest

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
EXPECTED = json.loads((DATA / "expected.json").read_text()) if (DATA / "expected.json").exists() else {}
needs_data = pytest.mark.skipif(not EXPECTED, reason="../shared/data is absent")
