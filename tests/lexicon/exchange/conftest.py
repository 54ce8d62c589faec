from pathlib import Path

import pytest

from lexicon.exchange.formats import read_entries
from lexicon.exchange.source import Source

MISREAD = Path(__file__).parent / "misread"


@pytest.fixture
def read(tmp_path):
    """The fiches of some text or bytes. `read.source` then has the remarks."""

    def read(data, *languages, name="t.csv", **options):
        (tmp_path / name).write_bytes(data if isinstance(data, bytes) else data.encode())
        read.source = Source(tmp_path / name, languages, **options)
        return [entry.fiche for entry in read_entries(read.source)]

    return read


@pytest.fixture
def sample(read):
    def sample(name, *languages, **options):
        return read((MISREAD / name).read_bytes(), *languages, name=name, **options)

    return sample
