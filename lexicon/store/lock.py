"""One writer at a time. The system frees the lock when its process dies."""

import os
import platform
from contextlib import suppress
from pathlib import Path

import filelock

from lexicon.errors import FichierError, explain
from lexicon.store.author import author

_POLL_SECONDS = 0.02


class CannotWriteError(FichierError):
    """The lexicon can be read, but not changed now."""


class WriterLock:
    """The right to write a lexicon. Making one takes it, waiting up to `wait` seconds."""

    def __init__(self, lexicon: Path, wait: float) -> None:
        self._lock = filelock.FileLock(f"{lexicon}.lock", thread_local=False)
        # A file of its own, because Windows lets nobody read a locked one.
        self._holder = Path(f"{lexicon}.holder")
        if not lexicon.parent.is_dir():
            raise FichierError(f"There is no folder {lexicon.parent}.")
        if lexicon.exists() and not os.access(lexicon, os.W_OK):
            raise CannotWriteError(f"{lexicon.name} is a read-only file.")
        try:
            self._lock.acquire(timeout=wait, poll_interval=_POLL_SECONDS)
        except filelock.Timeout:
            raise CannotWriteError(f"{lexicon.name} is locked by {self._who()}.") from None
        except OSError as error:
            raise CannotWriteError(f"Cannot write in {lexicon.parent}: {explain(error)}.") from None
        with suppress(OSError):
            holder = f"{author(lexicon.parent)} on {platform.node()}, process {os.getpid()}"
            self._holder.write_text(holder, encoding="utf-8")

    def release(self) -> None:
        with suppress(OSError):
            self._holder.unlink()
        self._lock.release()

    def _who(self) -> str:
        with suppress(OSError):
            holder = self._holder.read_text(encoding="utf-8", errors="replace")
            if holder:
                return holder
        return "another Fichier"
