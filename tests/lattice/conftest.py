import pytest

from tests.data import DATA
from tests.lattice.worlds import from_file


@pytest.fixture(scope="package")
def university(reasoner):
    return from_file(reasoner, DATA / "ontologies/university0-0.owl")
