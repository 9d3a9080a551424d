"""The demos: small ontologies about things that everyone knows."""

from pathlib import Path

FOLDER = Path(__file__).parent
