"""Who makes a change, and when."""

import getpass
import subprocess
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from functools import cache
from pathlib import Path

_GIT_TIMEOUT_SECONDS = 5
_TICK = timedelta(microseconds=1)
_latest = datetime.min.replace(tzinfo=UTC)


@cache
def author(folder: Path) -> str:
    """git's user name in that folder, else the login."""
    with suppress(OSError, subprocess.SubprocessError):
        command = ["git", "config", "user.name"]
        done = subprocess.run(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_GIT_TIMEOUT_SECONDS,
        )
        name = done.stdout.decode(errors="replace").strip()
        if name:
            return name
    try:
        return getpass.getuser()
    except (OSError, KeyError):
        return "unknown"


def now() -> str:
    """The time, never the same twice: creation times also give the order of entry."""
    global _latest
    _latest = max(datetime.now(UTC), _latest + _TICK)
    return _latest.isoformat(timespec="microseconds").replace("+00:00", "Z")
