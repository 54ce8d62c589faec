import os
from contextlib import contextmanager
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import HealthCheck, Phase, settings

from lexicon.store import Lexicon
from lexicon.support import cache
from lexicon.support.progress import holding
from sessions.sample import write_sample
from sessions.workbench import Workbench

ROOT = Path(__file__).parent.parent

settings.register_profile(
    "quick",
    derandomize=True,
    deadline=None,
    max_examples=60,
    database=None,
    # Shrinking a failed fiche takes minutes, and the first failure says enough.
    phases=[Phase.explicit, Phase.generate],
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")
# The word tables take a while to build, so runs share them, apart from the user's own cache.
os.environ["FICHIER_CACHE"] = str(ROOT / ".words_cache")
os.environ.pop("FICHIER_LEXICON", None)


@contextmanager
def _one_worker_at_a_time(lock, doing):
    """Workers that want the same word table would each build it, on the same two cores."""
    name = next(name for name, held in list(cache._building.items()) if held is lock)
    with holding(lock, doing), FileLock(ROOT / ".words_cache" / "locks" / name, is_singleton=True):
        yield


cache.holding = _one_worker_at_a_time


@pytest.fixture(autouse=True)
def _own_home(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("FICHIER_HOME", str(tmp_path_factory.mktemp("home")))


@pytest.fixture
def data():
    folder = (ROOT / os.environ.get("FICHIER_DATA", "../shared/data")).resolve()
    if not folder.is_dir():
        pytest.skip(f"no real data at {folder}; set FICHIER_DATA")
    return folder


@pytest.fixture
def path(tmp_path):
    return tmp_path / "lexicon.json"


@pytest.fixture
def lexicon(path):
    with Lexicon(path, write=True) as opened:
        yield opened


@pytest.fixture
def bench(path):
    with Workbench(path, write=True) as opened:
        yield opened


@pytest.fixture
def sample_path(tmp_path):
    return write_sample(tmp_path)


@pytest.fixture
def sample(sample_path):
    with Workbench(sample_path, write=True) as opened:
        yield opened
