"""What Windows and macOS document, played here by stand-ins."""

import os
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from lexicon.support import disk
from tests.support import edited_copy, fiche, save, stored


@pytest.fixture
def blocked(monkeypatch):
    """Make a `Path` method fail once for one name, as a virus scanner does on Windows."""
    monkeypatch.setattr(disk, "RETRIES", 3)

    def block(method, name, meanwhile=lambda: None):
        real, attempts = getattr(Path, method), []

        def attempt(path, *arguments, **options):
            if Path(arguments[0] if arguments else path).name == name and not attempts:
                attempts.append(path)
                meanwhile()
                raise PermissionError(13, "Access is denied")
            return real(path, *arguments, **options)

        monkeypatch.setattr(Path, method, attempt)
        return attempts

    return block


def test_a_rename_that_is_retried_spares_a_file_that_has_changed_meanwhile(
    bench, path, tmp_path, blocked
):
    save(bench, fiche("a", fr="pont"))
    their_file = edited_copy(
        path, tmp_path / "t.json", lambda other: save(other, fiche("t", fr="arc"))
    )
    attempts = blocked("replace", path.name, lambda: os.replace(their_file, path))  # noqa: PTH105
    assert not bench.fold()
    bench.close()
    assert attempts and {entry.id for entry in stored(path)} == {"a", "t"}


def test_clearing_the_journal_is_retried(bench, path, blocked):
    save(bench, fiche("a", fr="pont"))
    attempts = blocked("unlink", "lexicon.json.journal")
    assert bench.fold() and attempts and not attempts[0].exists()


@pytest.mark.parametrize("offered", [True, False])
def test_on_macos_a_write_is_flushed_through_the_drives_cache(tmp_path, monkeypatch, offered):
    calls = []

    def control(_, command):
        calls.append(command)
        if not offered:
            raise OSError(45, "Operation not supported")

    monkeypatch.setattr(disk, "sys", SimpleNamespace(platform="darwin"))
    monkeypatch.setitem(sys.modules, "fcntl", SimpleNamespace(fcntl=control, F_FULLFSYNC="full"))
    monkeypatch.setattr(os, "fsync", lambda _: calls.append("plain"))
    with (tmp_path / "file").open("wb") as file:
        disk.sync(file)
    assert calls == (["full"] if offered else ["full", "plain"])
