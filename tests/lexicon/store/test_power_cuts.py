"""The order of syncs and renames. A killed process cannot show it, as the system's cache survives.

By POSIX, bytes outlive a power cut once their file is synced, and a name once its folder is.
"""

import os
from pathlib import Path

import pytest

from lexicon.support import disk
from tests.support import fiche, save, written

pytestmark = pytest.mark.skipif(os.name != "posix", reason="only POSIX syncs a folder")


@pytest.fixture
def calls(path, monkeypatch):
    """What is synced, renamed and removed in the lexicon's folder, once the lexicon is there."""
    written(path, fiche(fr="pont"))
    folder, noted = path.parent, []
    rename, remove = Path.replace, Path.unlink

    def synced(descriptor):
        status = os.fstat(descriptor)
        if os.path.samestat(status, folder.stat()):
            noted.append("sync folder")
        for file in folder.iterdir():
            if os.path.samestat(status, file.stat()):
                noted.append(f"sync {status.st_size} bytes of {file.suffix}")

    def renamed(source, target):
        if target.parent == folder:
            noted.append(f"rename to {target.suffix}")
        return rename(source, target)

    def removed(file, missing_ok=False):
        if file.parent == folder and file.exists():
            noted.append(f"remove {file.suffix}")
        remove(file, missing_ok)

    monkeypatch.setattr(disk, "_sync_descriptor", synced)
    monkeypatch.setattr(Path, "replace", renamed)
    monkeypatch.setattr(Path, "unlink", removed)
    return noted


def test_a_save_returns_only_once_the_journal_and_its_name_are_on_disk(calls, bench, path):
    save(bench, fiche(fr="arc"))
    size = Path(f"{path}.journal").stat().st_size
    assert {"sync folder", f"sync {size} bytes of .journal"} <= set(calls)


def test_the_journal_goes_only_once_the_new_file_and_its_name_are_on_disk(calls, bench, path):
    save(bench, fiche(fr="arc"))
    calls.clear()
    assert bench.fold()
    assert list(dict.fromkeys(calls)) == [
        f"sync {path.stat().st_size} bytes of .tmp",
        "rename to .json",
        "sync folder",
        "remove .journal",
    ]


def test_any_file_is_on_disk_before_it_takes_the_place_of_another(calls, path):
    with disk.replacing(path.with_name("export.csv")) as file:
        file.write(b"pont")
    assert calls == ["sync 4 bytes of .tmp", "rename to .csv", "sync folder"]
